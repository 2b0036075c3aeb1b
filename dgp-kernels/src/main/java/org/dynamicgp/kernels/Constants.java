package org.dynamicgp.kernels;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.space.Field;

/** Named numbers that formulas and equations may use, and that can be fitted. */
record Constants(Map<String, Double> values) {
  static final Parameter<Constants> KEY =
      Parameter.of(
              "constants",
              "named numbers for the formulas, such as `{a: 0.1}`; they can be fitted",
              Constants::read)
          .optional();

  Constants {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    Set<String> taken = new HashSet<>();
    values.forEach(
        (name, value) -> {
          if (!name.matches("\\p{L}[\\p{L}\\p{N}_]*")
              || !taken.add(name.toLowerCase(Locale.ROOT))) {
            throw new InputException(
                "the constant "
                    + Words.quote(name)
                    + " needs a name of its own, in any letter case: a letter, then letters, digits"
                    + " or _");
          }
          Require.finite(name, value);
        });
  }

  static Constants of(Entry.Arguments given) {
    return given.find(KEY).orElseGet(() -> new Constants(Map.of()));
  }

  private static Constants read(Parameter.Value section) {
    Map<String, Double> values = new LinkedHashMap<>();
    section.entries().forEach((name, value) -> values.put(name, value.number(Range.ANY)));
    return new Constants(values);
  }

  /** Refuses a constant that would hide one of these names. */
  void requireApartFrom(List<String> names) {
    for (String name : names) {
      if (find(name).isPresent()) {
        throw new InputException(
            "a constant cannot be named " + Words.quote(name) + ", which has a meaning here");
      }
    }
  }

  Optional<Double> find(String name) {
    return values.entrySet().stream()
        .filter(e -> e.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  /** Returns a formula that may use the constants, as a function of the variables alone. */
  Field formula(Parameter.Value text, List<String> variables) {
    requireApartFrom(variables);
    Field formula =
        text.formula(Stream.concat(variables.stream(), values.keySet().stream()).toList());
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
