package org.dynamicgp.core.basis;

import java.util.Arrays;
import java.util.Optional;
import org.dynamicgp.core.space.Axis;

/** Piecewise linear interpolation between equally spaced nodes. */
record HatBasis(Axis axis, int size) implements AxisBasis {
  @Override
  public void evaluate(double x, double[] values) {
    Arrays.fill(values, 0, size, 0);
    double position = (x - axis.lower()) / axis.length() * (size - 1);
    int left = Math.max(0, Math.min(size - 2, (int) position));
    values[left + 1] = position - left;
    values[left] = 1 - values[left + 1];
  }

  @Override
  public double[] breakpoints() {
    return axis.grid(size);
  }

  @Override
  public Optional<BasisType> type() {
    return Optional.of(BasisType.HAT);
  }
}
