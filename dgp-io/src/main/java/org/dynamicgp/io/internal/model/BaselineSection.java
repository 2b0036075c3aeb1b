package org.dynamicgp.io.internal.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.dynamicgp.core.model.Drive;
import org.dynamicgp.core.model.Effects;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.formula.Formula;
import org.dynamicgp.io.internal.yaml.YamlNode;

/** Reads the keys {@code covariates} and {@code baseline} of a model file. */
final class BaselineSection {
  /** Names that already mean something in a formula, or as a column of a data file. */
  private static final List<String> RESERVED =
      List.of("t", "dt", "pi", "e", "value", "component", "sd", "mean", "sensor", "aggregate");

  private BaselineSection() {}

  /** Returns the names of the covariates. */
  static List<String> covariates(YamlNode root, SignalSection signals, Box domain) {
    Set<String> taken = new HashSet<>(RESERVED);
    Stream.concat(domain.names().stream(), signals.names().stream())
        .forEach(name -> taken.add(lowerCase(name)));
    domain.names().forEach(axis -> taken.add(lowerCase(axis) + "_width"));
    List<String> names = new ArrayList<>();
    for (YamlNode node : root.optional("covariates").map(YamlNode::oneOrMore).orElse(List.of())) {
      if (!Names.isIdentifier(node.text())) {
        throw node.error(
            "a covariate's name starts with a letter, and has only letters, digits and _");
      }
      if (!taken.add(lowerCase(node.text()))) {
        throw node.error(
            "a covariate cannot share its name with another, with a signal, with an axis or its"
                + " width, or with "
                + String.join(", ", RESERVED));
      }
      names.add(node.text());
    }
    return names;
  }

  /** Gives a model its baseline, as a fixed field if that depends on the position alone. */
  static void read(
      YamlNode node,
      List<String> covariates,
      SignalSection signals,
      ModelParts parts,
      Model.Builder builder) {
    Set<String> mentioned =
        node.isText() && !new ModelValue(node, parts).isNumber()
            ? new HashSet<>(node.blame(() -> Formula.names(node.text())))
            : new HashSet<>();
    parts.domain.names().forEach(axis -> mentioned.remove(lowerCase(axis)));
    mentioned.removeAll(Set.of("pi", "e"));
    if (mentioned.isEmpty()) {
      builder.baseline(parts.field(node));
      return;
    }
    List<String> names = Stream.concat(covariates.stream(), signals.names().stream()).toList();
    builder.effects(
        new FormulaEffects(
            node.blame(() -> SignalFormula.compile(node.text(), parts.domain, Map.of(), names)),
            mentioned,
            mentioned.contains(ChangingCoefficients.TIME)
                || signals.known.stream().anyMatch(name -> mentioned.contains(lowerCase(name)))));
  }

  private static String lowerCase(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  private record FormulaEffects(Drive formula, Set<String> mentioned, boolean changesInTime)
      implements Effects {
    @Override
    public double at(double[] x, double t, ToDoubleFunction<String> values) {
      return formula.at(x, t, values);
    }

    @Override
    public boolean uses(String covariate) {
      return mentioned.contains(lowerCase(covariate));
    }
  }
}
