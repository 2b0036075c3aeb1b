package org.dynamicgp.io.internal.model;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.model.Drive;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.formula.Formula;

/** Compiles formulas of the axes, the time and named values, as the ends and the baseline have. */
final class SignalFormula {
  private SignalFormula() {}

  /**
   * Returns a formula as a function.
   *
   * @param constants the names that stand for other formulas, each compiled if it is used
   * @param names the signals and covariates, whose values the function asks for
   */
  static Drive compile(
      String text, Box domain, Map<String, Supplier<Drive>> constants, List<String> names) {
    Set<String> mentioned = Formula.names(text);
    Predicate<String> used = name -> mentioned.contains(name.toLowerCase(Locale.ROOT));
    Map<String, Drive> variables = new LinkedHashMap<>();
    for (String axis : domain.names()) {
      int index = variables.size();
      variables.put(axis, (x, t, values) -> x[index]);
    }
    variables.put(ChangingCoefficients.TIME, (x, t, values) -> t);
    constants.forEach(
        (name, constant) -> {
          if (used.test(name)) {
            variables.put(name, constant.get());
          }
        });
    for (String name : names.stream().filter(used).toList()) {
      if (constants.keySet().stream().anyMatch(name::equalsIgnoreCase)) {
        throw new InputException(
            "the signal " + Names.quote(name) + " shares its name with a constant; rename it");
      }
      variables.put(name, Drive.signal(name));
    }
    // The unused names come last, where they need no values. They are listed if a name is unknown.
    Field formula =
        Formula.compile(
            text,
            Stream.of(variables.keySet(), constants.keySet(), names)
                .flatMap(Collection::stream)
                .distinct()
                .toList());
    Drive[] arguments = variables.values().toArray(Drive[]::new);
    return (x, t, values) -> {
      double[] all = new double[arguments.length];
      for (int k = 0; k < all.length; k++) {
        all[k] = arguments[k].at(x, t, values);
      }
      return formula.value(all);
    };
  }
}
