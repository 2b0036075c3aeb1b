package org.dynamicgp.core.internal;

import org.dynamicgp.core.InputException;

/** Refuses a function's value that is infinite or NaN, and says where it arose. */
public final class Finite {
  private Finite() {}

  public static double require(double value, double... x) {
    if (!Double.isFinite(value)) {
      throw new InputException("it has no finite value at " + Text.point(x));
    }
    return value;
  }

  public static double require(double value, double[] x, double[] s) {
    if (!Double.isFinite(value)) {
      throw new InputException(
          "it has no finite value between " + Text.point(x) + " and " + Text.point(s));
    }
    return value;
  }
}
