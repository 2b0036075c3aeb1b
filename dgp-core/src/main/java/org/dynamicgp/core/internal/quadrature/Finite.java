package org.dynamicgp.core.internal.quadrature;

import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;

/** Refuses an integrand's value that is infinite or NaN, and says where it arose. */
final class Finite {
  private Finite() {}

  static double require(double value, double... x) {
    if (!Double.isFinite(value)) {
      throw new InputException("it has no finite value at " + Text.point(x));
    }
    return value;
  }

  static double require(double value, double[] x, double[] s) {
    if (!Double.isFinite(value)) {
      throw new InputException(
          "it has no finite value between " + Text.point(x) + " and " + Text.point(s));
    }
    return value;
  }
}
