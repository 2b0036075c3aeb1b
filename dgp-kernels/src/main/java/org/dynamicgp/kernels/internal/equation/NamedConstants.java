package org.dynamicgp.kernels.internal.equation;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.kernels.internal.MessageText;

/** Named numbers that formulas and equations may use, and that can be fitted. */
public record NamedConstants(Map<String, Double> values) {

  public NamedConstants {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    Set<String> taken = new HashSet<>();
    values.forEach(
        (name, value) -> {
          if (!name.matches("\\p{L}[\\p{L}\\p{N}_]*")
              || !taken.add(name.toLowerCase(Locale.ROOT))) {
            throw new InputException(
                "the constant "
                    + MessageText.quote(name)
                    + " needs a name of its own, in any letter case: a letter, then letters, digits"
                    + " or _");
          }
          Require.finite(name, value);
        });
  }

  /** Refuses a constant that would hide one of these names. */
  public void requireApartFrom(List<String> names) {
    for (String name : names) {
      if (find(name).isPresent()) {
        throw new InputException(
            "a constant cannot be named " + MessageText.quote(name) + ", which has a meaning here");
      }
    }
  }

  public Optional<Double> find(String name) {
    return values.entrySet().stream()
        .filter(e -> e.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .findFirst();
  }
}
