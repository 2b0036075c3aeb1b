package org.dynamicgp.core.internal.statespace;

import java.util.List;
import java.util.Map;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;

/**
 * A sensor as the owner of an offset and of covariates. One with a name is the same wherever it
 * stands, and one without is known by its component and its position.
 */
public record Instrument(
    String name, int component, List<Double> position, Map<String, Double> covariates) {
  /** Returns what tells it from others. */
  Object identity() {
    return List.of(name.isEmpty() ? position : name, component);
  }

  double[] point() {
    return position.stream().mapToDouble(x -> x).toArray();
  }

  /** Returns the value of a covariate, which it must have. */
  double covariate(String key) {
    Double value = covariates.get(key);
    if (value == null) {
      throw new InputException(
          "it uses the covariate " + key + ", which has no value at " + Text.point(point()));
    }
    return value;
  }

  /** Returns the name of its offset among the estimated signals. */
  String label() {
    return "offset "
        + (name.isEmpty() ? "at " + Text.point(point()) : name)
        + (component == 0 ? "" : " of component " + component);
  }
}
