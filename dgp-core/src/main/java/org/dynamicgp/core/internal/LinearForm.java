package org.dynamicgp.core.internal;

import java.util.function.ToDoubleFunction;
import org.dynamicgp.core.InputException;

/** Finds the value and the slopes of a function that is meant to be linear in some unknowns. */
public final class LinearForm {
  private LinearForm() {}

  /**
   * Returns the value at a point, followed by the slope in each unknown. If the value is not
   * finite, the slopes mean nothing.
   *
   * @throws InputException if the function is not linear
   */
  public static double[] of(ToDoubleFunction<double[]> function, double[] point) {
    double[] form = new double[1 + point.length];
    form[0] = function.applyAsDouble(point);
    if (point.length == 0 || !Double.isFinite(form[0])) {
      return form;
    }
    // A long lever keeps the digits of a slope. A point on the far side tests the plane.
    double[] elsewhere = point.clone();
    double expected = form[0];
    double size = Math.abs(form[0]);
    for (int j = 0; j < point.length; j++) {
      double lever = Math.scalb(1.0, 10 + Math.max(0, Math.getExponent(point[j])));
      double[] moved = point.clone();
      moved[j] += lever;
      form[1 + j] = (function.applyAsDouble(moved) - form[0]) / lever;
      double back = lever * (0.7 + 0.1 * j);
      elsewhere[j] -= back;
      expected -= back * form[1 + j];
      size += Math.abs(back * form[1 + j]);
    }
    if (!(Math.abs(function.applyAsDouble(elsewhere) - expected) <= 1e-9 * size
        && Double.isFinite(size))) {
      throw new InputException(
          "it must be linear in the unknown signals: each may only be multiplied by something"
              + " known, and added");
    }
    return form;
  }
}
