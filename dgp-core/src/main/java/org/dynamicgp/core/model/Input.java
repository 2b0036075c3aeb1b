package org.dynamicgp.core.model;

import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.space.Field;

/**
 * A known cause, such as a heater: each step of length dt adds gain · shape(x) · u to the field,
 * where u is the input's value during that step.
 *
 * @param shape one field for each component, or one for all
 */
public record Input(String name, List<Field> shape, double gain) {
  /** Checks the name and the gain. */
  public Input {
    if (name.isBlank()) {
      throw new InputException("an input needs a name");
    }
    shape = List.copyOf(shape);
    Require.finite("gain", gain);
  }

  /** Returns an input with the gain 1. */
  public static Input of(String name, Field... shape) {
    return new Input(name, List.of(shape), 1);
  }

  /** Returns the same input with another gain. */
  public Input withGain(double gain) {
    return new Input(name, shape, gain);
  }
}
