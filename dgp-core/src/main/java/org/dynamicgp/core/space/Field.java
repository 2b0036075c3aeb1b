package org.dynamicgp.core.space;

import org.dynamicgp.core.Require;

/**
 * A scalar function of position, such as a prior mean. It may have jumps.
 *
 * <p>Users need it, usually as a lambda, to give a prior mean, the shape of an input or a
 * coefficient that varies in space.
 */
@FunctionalInterface
public interface Field {
  /** Returns the value at x. The array belongs to the caller: do not keep or change it. */
  double value(double[] x);

  /** Returns the field that has one value everywhere. */
  static Field constant(double value) {
    return new Constant(value);
  }

  /** A field that has one value everywhere, and so needs no search for jumps. */
  record Constant(double level) implements Field {
    /** Checks that the value is finite. */
    public Constant {
      Require.finite("a constant field", level);
    }

    @Override
    public double value(double[] x) {
      return level;
    }
  }
}
