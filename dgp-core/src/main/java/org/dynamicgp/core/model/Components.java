package org.dynamicgp.core.model;

import java.util.Collections;
import java.util.List;
import org.dynamicgp.core.operator.StateCovariance;

/** Gives the parts of a model one entry for each component of its state. */
final class Components {
  private Components() {}

  static <T> List<T> each(String name, List<T> entries, int count) {
    if (entries.size() == 1) {
      return Collections.nCopies(count, entries.get(0));
    }
    Model.requireCount(name, entries.size(), count);
    return entries;
  }

  static StateCovariance each(String name, StateCovariance covariance, int count) {
    if (covariance.parts().size() == 1 && count > 1) {
      return StateCovariance.independent(each(name, covariance.parts(), count));
    }
    Model.requireCount(name, covariance.components(), count);
    return covariance;
  }

  static Input each(Input input, int count) {
    return new Input(
        input.name(),
        each("the shape of the input " + input.name(), input.shape(), count),
        input.gain());
  }
}
