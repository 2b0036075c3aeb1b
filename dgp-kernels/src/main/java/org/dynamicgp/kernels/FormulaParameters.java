package org.dynamicgp.kernels;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.kernels.internal.equation.NamedConstants;

/** Reads the formulas in a catalog entry, and the named constants that they may use. */
final class FormulaParameters {
  static final Parameter<NamedConstants> CONSTANTS =
      Parameter.of(
              "constants",
              "named numbers that the formulas may use and that can be fitted, such as `{a: 0.1}`",
              FormulaParameters::read)
          .optional();

  private FormulaParameters() {}

  /** Returns the constants that a model file gives, which may be none. */
  static NamedConstants constants(Entry.Arguments given) {
    return given.find(CONSTANTS).orElseGet(() -> new NamedConstants(Map.of()));
  }

  private static NamedConstants read(Parameter.Value section) {
    Map<String, Double> values = new LinkedHashMap<>();
    section.entries().forEach((name, value) -> values.put(name, value.number(Range.ANY)));
    return new NamedConstants(values);
  }

  /**
   * Returns a formula that may use the constants, as a function of the variables alone.
   *
   * @param compiler returns the formula as a function of some names
   */
  static Field formula(
      NamedConstants constants, Function<List<String>, Field> compiler, List<String> variables) {
    constants.requireApartFrom(variables);
    Map<String, Double> values = constants.values();
    Field formula =
        compiler.apply(Stream.concat(variables.stream(), values.keySet().stream()).toList());
    if (values.isEmpty() || formula instanceof Field.Constant) {
      return formula;
    }
    double[] numbers = values.values().stream().mapToDouble(Double::doubleValue).toArray();
    return x -> {
      double[] all = Arrays.copyOf(x, x.length + numbers.length);
      System.arraycopy(numbers, 0, all, x.length, numbers.length);
      return formula.value(all);
    };
  }

  /** Returns whether a formula has a name in it. */
  static boolean mentions(String formula, String name) {
    String edge = "[\\p{L}\\p{N}_]";
    return Pattern.compile("(?iu)(?<!" + edge + ")" + Pattern.quote(name) + "(?!" + edge + ")")
        .matcher(formula)
        .find();
  }
}
