package org.dynamicgp.core.internal.statespace;

import java.util.List;
import org.dynamicgp.core.internal.Text;

/**
 * A sensor as the owner of an offset. One with a name is the same wherever it stands, and one
 * without is known by its component and its position.
 */
public record Instrument(String name, int component, List<Double> position) {
  /** Returns what tells it from others. */
  Object identity() {
    return name.isEmpty() ? this : List.of(name, component);
  }

  double[] point() {
    return position.stream().mapToDouble(x -> x).toArray();
  }

  /** Returns the name of its offset among the estimated signals. */
  String label() {
    return "offset "
        + (name.isEmpty() ? "at " + Text.point(point()) : name)
        + (component == 0 ? "" : " of component " + component);
  }
}
