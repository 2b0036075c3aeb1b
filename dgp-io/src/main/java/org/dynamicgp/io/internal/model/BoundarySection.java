package org.dynamicgp.io.internal.model;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.model.Drive;
import org.dynamicgp.core.model.End;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.yaml.YamlNode;

/**
 * Reads {@code dynamics.boundary} where it says more than the one word that a catalog entry takes:
 * {@code insulated}, or a condition for each end of each axis.
 */
final class BoundarySection {
  private static final String KEY = "boundary";
  private static final String INSULATED = "insulated";
  private static final List<String> WORDS =
      Stream.concat(Arrays.stream(Boundary.values()).map(Boundary::toString), Stream.of(INSULATED))
          .toList();

  /** The section of the dynamics as its catalog entry is to read it. */
  final YamlNode forEntry;

  /** The lower and the upper end of each axis; none if the entry reads the boundary itself. */
  final Map<String, List<End>> ends = new LinkedHashMap<>();

  private final YamlNode dynamics;
  private final ModelParts parts;
  private final SignalSection signals;

  BoundarySection(YamlNode dynamics, ModelParts parts, SignalSection signals) {
    this.dynamics = dynamics;
    this.parts = parts;
    this.signals = signals;
    Optional<YamlNode> boundary = dynamics.optional(KEY);
    Optional<String> word = boundary.flatMap(this::oneWord);
    if (boundary.isEmpty()) {
      forEntry = dynamics;
    } else if (word.isPresent() && !word.get().equals(INSULATED)) {
      forEntry =
          dynamics.with(YamlNode.scalar(boundary.get().place, boundary.get().address, word.get()));
    } else {
      forEntry = dynamics.without(KEY);
      for (String axis : parts.domain.names()) {
        ends.put(
            axis,
            both(
                word.isPresent()
                    ? YamlNode.scalar(dynamics.place, boundary.get().address, INSULATED)
                    : boundary.get().required(axis)));
      }
    }
  }

  /** Returns the word that holds at every end, if there is one. */
  private Optional<String> oneWord(YamlNode boundary) {
    if (boundary.isText()) {
      return Optional.of(word(boundary));
    }
    if (boundary.isList()) {
      throw boundary.error(
          "expected one word, or the axis with its two ends, as in {"
              + parts.domain.names().get(0)
              + ": [{value: 20}, insulated]}");
    }
    boundary.allow(parts.domain.names());
    List<YamlNode> all =
        parts.domain.names().stream()
            .flatMap(axis -> boundary.required(axis).oneOrMore().stream())
            .toList();
    List<String> words =
        all.stream().allMatch(YamlNode::isText)
            ? all.stream().map(BoundarySection::word).distinct().toList()
            : List.of();
    parts.domain.names().forEach(axis -> requireTwo(boundary.required(axis)));
    return words.size() == 1 ? Optional.of(words.get(0)) : Optional.empty();
  }

  private static String word(YamlNode node) {
    if (Set.of("robin", "convective", "newton").contains(node.text().toLowerCase(Locale.ROOT))) {
      throw node.error(
          Names.quote(node.text())
              + " is written {exchange: H, ambient: V} at each end of an axis, as in boundary: {x:"
              + " [insulated, {exchange: 0.05, ambient: 20}]}");
    }
    return node.choice(WORDS);
  }

  private static void requireTwo(YamlNode axis) {
    if (axis.isList() && axis.items().size() != 2) {
      throw axis.error(
          "expected the lower and the upper end, but found a list of " + axis.items().size());
    }
  }

  private List<End> both(YamlNode axis) {
    List<End> given = axis.oneOrMore().stream().map(this::end).toList();
    return List.of(given.get(0), given.get(given.size() - 1));
  }

  private End end(YamlNode node) {
    if (node.isText()) {
      String word = word(node);
      return word.equals(INSULATED)
          ? End.insulated()
          : End.of(Boundary.valueOf(word.toUpperCase(Locale.ROOT)));
    }
    node.allow(List.of("value", "flux", "exchange", "ambient"));
    Set<String> keys = node.entries().keySet();
    if (keys.equals(Set.of("value"))) {
      return End.value(drives(node.required("value")));
    }
    if (keys.equals(Set.of("flux"))) {
      return End.flux(drives(node.required("flux")));
    }
    if (keys.equals(Set.of("exchange", "ambient"))) {
      return End.exchange(
          parts.number(node.required("exchange"), Range.NON_NEGATIVE),
          drives(node.required("ambient")));
    }
    throw node.error("an end has a value, or a flux, or both exchange and ambient");
  }

  private Drive[] drives(YamlNode node) {
    Map<String, YamlNode> constants =
        dynamics.optional("constants").map(YamlNode::entries).orElse(Map.of());
    return node.oneOrMore().stream().map(item -> drive(item, constants)).toArray(Drive[]::new);
  }

  private Drive drive(YamlNode node, Map<String, YamlNode> constants) {
    return new ModelValue(node, parts).isNumber()
        ? Drive.constant(parts.number(node, Range.ANY))
        : node.blame(() -> formula(node.text(), constants));
  }

  private Drive formula(String text, Map<String, YamlNode> constants) {
    // A constant may itself be a formula of the time and the signals.
    Map<String, Supplier<Drive>> named = new LinkedHashMap<>();
    constants.forEach((name, node) -> named.put(name, () -> drive(node, Map.of())));
    return SignalFormula.compile(text, parts.domain, named, signals.names());
  }
}
