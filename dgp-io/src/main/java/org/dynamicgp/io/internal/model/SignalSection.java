package org.dynamicgp.io.internal.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.time.UnknownSignal;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.yaml.YamlNode;

/** Reads the key {@code signals} of a model file, which names functions of time. */
public final class SignalSection {
  /** Names that already mean something in a formula. */
  private static final List<String> RESERVED = List.of("t", "dt", "pi", "e");

  private static final List<String> TYPES =
      List.of("known", "constant", "random-walk", "autoregressive", "seasonal", "sum");

  /** The names of the signals whose values come with the inputs. */
  public final List<String> known = new ArrayList<>();

  public final Map<String, UnknownSignal> unknown = new LinkedHashMap<>();
  private final ModelParts parts;

  /** Reads the section of a file, if it has one. */
  public SignalSection(YamlNode root, ModelParts parts) {
    this.parts = parts;
    Set<String> taken = new HashSet<>(RESERVED);
    parts.domain.names().forEach(axis -> taken.add(axis.toLowerCase(Locale.ROOT)));
    root.optional("signals")
        .map(YamlNode::entries)
        .orElse(Map.of())
        .forEach(
            (name, signal) -> {
              if (!Names.isIdentifier(name)) {
                throw signal.error(
                    "a signal's name starts with a letter, and has only letters, digits and _");
              }
              if (!taken.add(name.toLowerCase(Locale.ROOT))) {
                throw signal.error(
                    "a signal cannot share its name with another, with an axis, or with "
                        + String.join(", ", RESERVED));
              }
              if (type(signal).equals("known")) {
                signal.allow(List.of("type"));
                known.add(name);
              } else {
                unknown.put(name, unknown(signal));
              }
            });
  }

  /** Returns the names of the known signals, followed by those of the unknown ones. */
  List<String> names() {
    List<String> all = new ArrayList<>(known);
    all.addAll(unknown.keySet());
    return all;
  }

  private static String type(YamlNode signal) {
    if (signal.isText() || signal.isList()) {
      throw signal.error("expected keys with values, as in {type: known}");
    }
    return signal.required("type").choice(TYPES);
  }

  private UnknownSignal unknown(YamlNode node) {
    return node.blame(
        () ->
            switch (type(node)) {
              case "constant" -> {
                node.allow(List.of("type", "mean", "sd"));
                yield UnknownSignal.constant(mean(node), sd(node));
              }
              case "random-walk" -> {
                node.allow(List.of("type", "mean", "sd", "variance"));
                yield UnknownSignal.randomWalk(
                    mean(node),
                    sd(node),
                    parts.number(node.required("variance"), Range.NON_NEGATIVE));
              }
              case "autoregressive" -> {
                node.allow(List.of("type", "mean", "sd", "time-scale"));
                yield UnknownSignal.autoregressive(
                    mean(node),
                    sd(node),
                    parts.number(node.required("time-scale"), Range.POSITIVE));
              }
              case "seasonal" -> {
                node.allow(List.of("type", "period", "harmonics", "sd", "variance"));
                yield UnknownSignal.seasonal(
                    parts.number(node.required("period"), Range.POSITIVE),
                    new ModelValue(node.optional("harmonics", "1"), parts)
                        .wholeNumber(Range.POSITIVE),
                    sd(node),
                    parts.number(node.optional("variance", "0"), Range.NON_NEGATIVE));
              }
              case "sum" -> {
                node.allow(List.of("type", "terms"));
                yield node.required("terms").oneOrMore().stream()
                    .map(this::unknown)
                    .reduce(UnknownSignal::plus)
                    .orElseThrow();
              }
              default ->
                  throw node.error(
                      "the terms of a sum are unknown signals; add a known one in the formula that"
                          + " uses the sum");
            });
  }

  private double mean(YamlNode node) {
    return parts.number(node.optional("mean", "0"), Range.ANY);
  }

  private double sd(YamlNode node) {
    return parts.number(node.required("sd"), Range.NON_NEGATIVE);
  }
}
