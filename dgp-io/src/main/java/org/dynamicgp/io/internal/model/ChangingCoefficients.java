package org.dynamicgp.io.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.io.internal.Decimals;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.formula.Formula;
import org.dynamicgp.io.internal.yaml.YamlNode;

/**
 * Reads the coefficients in a section of dynamics that use the time or a known signal. A catalog
 * entry asks for numbers and formulas as it always does, and gets their means over one step. So any
 * entry, a plug-in's too, can change in time without knowing of it.
 */
final class ChangingCoefficients {
  static final String TIME = "t";

  /** The time and the signals. */
  private final List<String> names;

  private final Map<List<String>, Compiled> compiled;
  private final TimeAverage average;

  /** A formula of its caller's variables, followed by the changing ones that it uses. */
  private record Compiled(Field formula, List<String> changing, Set<String> used) {}

  private ChangingCoefficients(
      List<String> names, Map<List<String>, Compiled> compiled, TimeAverage average) {
    this.names = names;
    this.compiled = compiled;
    this.average = average;
  }

  /**
   * Returns the dynamics of a section, which are fixed unless a coefficient changes.
   *
   * @param first reads the section while the file is read
   * @param again reads it for a step, on any thread
   */
  static Dynamics dynamics(
      YamlNode section,
      List<String> signals,
      double dt,
      Function<ChangingCoefficients, Dynamics> first,
      Function<ChangingCoefficients, Dynamics> again) {
    List<String> names = Stream.concat(Stream.of(TIME), signals.stream()).toList();
    Map<List<String>, Compiled> compiled = new ConcurrentHashMap<>();
    List<InputException> complaints = new ArrayList<>();
    // A coefficient may be invalid at the invented moment, and yet be valid in every real step.
    for (OptionalDouble placeholder :
        List.of(OptionalDouble.empty(), OptionalDouble.of(1), OptionalDouble.of(0))) {
      TimeAverage.Typical moment = new TimeAverage.Typical(names, dt, placeholder);
      try {
        Dynamics typical = first.apply(new ChangingCoefficients(names, compiled, moment));
        return moment.asked()
            ? Dynamics.changing(
                typical,
                step ->
                    again.apply(
                        new ChangingCoefficients(names, compiled, new TimeAverage.OverStep(step))),
                definition(section))
            : typical;
      } catch (InputException e) {
        if (!moment.asked()) {
          throw e;
        }
        complaints.add(e);
      }
    }
    // The first complaint may be about the invented moment, and the last about a coefficient of
    // zero.
    throw complaints.get(1);
  }

  /**
   * Returns a section as text that does not depend on the order of keys, on spaces or letter case,
   * or on how a number is spelt. It is part of the format of saved states.
   */
  private static String definition(YamlNode node) {
    if (node.isText()) {
      OptionalDouble number = Decimals.parse(node.text());
      return number.isPresent()
          ? Double.toHexString(number.getAsDouble() + 0.0)
          : node.text().replaceAll("\\s", "").toLowerCase(Locale.ROOT);
    }
    Stream<String> parts =
        node.isList()
            ? node.items().stream().map(ChangingCoefficients::definition)
            : node.entries().entrySet().stream()
                .map(entry -> entry.getKey() + ":" + definition(entry.getValue()))
                .sorted();
    return parts.collect(Collectors.joining(",", "(", ")"));
  }

  /**
   * Returns whether text that stands where a number belongs is meant as a formula of the time or
   * the signals.
   */
  boolean isFormula(String text) {
    if (compiled.containsKey(List.of(text))) {
      return true;
    }
    try {
      Set<String> used = Formula.names(text);
      // With signals about, an unknown name is better reported as a misspelt one.
      return used.contains(TIME) || (names.size() > 1 && !Set.of("pi", "e").containsAll(used));
    } catch (InputException unreadable) {
      // If it is meant as a formula, the parser's complaint is the one to show.
      return Arrays.stream(text.split("[^\\p{L}\\p{N}_]+", -1))
          .anyMatch(word -> names.stream().anyMatch(word::equalsIgnoreCase));
    }
  }

  /**
   * Returns the mean of a formula that has no other variables, and refuses one that leaves a range.
   */
  double number(String key, String text, Range range) {
    return range.check(
        key, average.within(range, formula(text, List.of(), List.of()).value(new double[0])));
  }

  /**
   * Returns the mean of a formula, as a function of its other variables.
   *
   * @param axes the names by which a formula of position is recognised
   */
  Field formula(String text, List<String> variables, List<String> axes) {
    Compiled source = compiled(text, variables);
    if (source.changing.isEmpty()) {
      return source.formula;
    }
    DoubleUnaryOperator[] changing =
        source.changing.stream().map(average::variable).toArray(DoubleUnaryOperator[]::new);
    boolean ofPosition =
        axes.stream().anyMatch(axis -> source.used.contains(axis.toLowerCase(Locale.ROOT)));
    int count = variables.size();
    return x -> {
      double[] all = Arrays.copyOf(x, count + changing.length);
      DoubleUnaryOperator atTime =
          t -> {
            for (int k = 0; k < changing.length; k++) {
              all[count + k] = changing[k].applyAsDouble(t);
            }
            return source.formula.value(all);
          };
      double mean = ofPosition ? average.quickMean(atTime) : average.mean(atTime);
      // For a formula of position, its user reports the place where it has no value.
      if (!ofPosition && !Double.isFinite(mean)) {
        throw new InputException(
            "the formula "
                + Names.quote(text)
                + " has no finite mean, or is too singular to average");
      }
      return mean;
    };
  }

  /** Returns a formula in which the time and each signal stand for their own means. */
  Field formulaAtMeans(String text, List<String> variables) {
    Compiled source = compiled(text, variables);
    double[] means =
        source.changing.stream().map(average::variable).mapToDouble(average::mean).toArray();
    int count = variables.size();
    return means.length == 0
        ? source.formula
        : x -> {
          double[] all = Arrays.copyOf(x, count + means.length);
          System.arraycopy(means, 0, all, count, means.length);
          return source.formula.value(all);
        };
  }

  private Compiled compiled(String text, List<String> variables) {
    return compiled.computeIfAbsent(
        Stream.concat(Stream.of(text), variables.stream()).toList(),
        key -> compile(text, variables));
  }

  private Compiled compile(String text, List<String> variables) {
    Set<String> used = Formula.names(text);
    List<String> visible = new ArrayList<>();
    for (String name : names) {
      if (variables.stream().noneMatch(name::equalsIgnoreCase)) {
        visible.add(name);
      } else if (!name.equals(TIME)) {
        throw new InputException(
            "the signal "
                + Names.quote(name)
                + " shares its name with a constant or a variable; rename it");
      }
    }
    List<String> changing =
        visible.stream().filter(name -> used.contains(name.toLowerCase(Locale.ROOT))).toList();
    // The unused names come last, where they need no values. They are listed if a name is unknown.
    List<String> all =
        Stream.of(variables, changing, visible).flatMap(List::stream).distinct().toList();
    return new Compiled(Formula.compile(text, all), changing, used);
  }

  /** Returns the means of coefficients that their reader works out itself for each moment. */
  double[] means(Function<Function<String, OptionalDouble>, double[]> atOneTime) {
    Map<Double, double[]> known = new HashMap<>();
    DoubleFunction<double[]> at =
        t -> known.computeIfAbsent(t, unused -> atOneTime.apply(name -> value(name, t)));
    double[] means = new double[at.apply(average.quickMean(t -> t)).length];
    Arrays.setAll(means, k -> average.quickMean(t -> at.apply(t)[k]));
    return means;
  }

  private OptionalDouble value(String name, double t) {
    return names.stream()
        .filter(name::equalsIgnoreCase)
        .mapToDouble(found -> average.variable(found).applyAsDouble(t))
        .findFirst();
  }
}
