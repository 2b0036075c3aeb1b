package org.dynamicgp.core.space;

import java.util.function.ObjDoubleConsumer;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.internal.Text;

/**
 * A parameter that has one value for each axis, or one for all.
 *
 * <p>Users need it only to write a kernel with such a parameter, because the built-in kernels take
 * plain numbers.
 */
public final class PerAxis {
  private final String name;
  private final double[] values;

  private PerAxis(String name, double[] values) {
    this.name = name;
    this.values = values;
  }

  /** Returns a parameter with finite values. Errors give its name. */
  public static PerAxis of(String name, double... values) {
    Require.atLeast("the number of values of " + name, values.length, 1);
    for (double value : values) {
      Require.finite(name, value);
    }
    return new PerAxis(name, values.clone());
  }

  /** Returns this parameter if it passes a check, such as {@code Require::positive}, throughout. */
  public PerAxis checked(ObjDoubleConsumer<String> check) {
    for (double value : values) {
      check.accept(name, value);
    }
    return this;
  }

  /** Returns the value for one axis of a domain that has this many. */
  public double get(int axis, int dimension) {
    if (values.length != 1 && values.length != dimension) {
      throw new InputException(
          name
              + " has "
              + values.length
              + " values, but the domain has "
              + dimension
              + (dimension == 1 ? " axis" : " axes")
              + "; give one for each axis or one for all");
    }
    return values[values.length == 1 ? 0 : axis];
  }

  @Override
  public String toString() {
    return Text.point(values);
  }
}
