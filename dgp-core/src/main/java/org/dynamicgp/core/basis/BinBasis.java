package org.dynamicgp.core.basis;

import java.util.Arrays;
import java.util.Optional;
import org.dynamicgp.core.space.Axis;

/** Indicators of equal bins. */
record BinBasis(Axis axis, int size) implements AxisBasis {
  @Override
  public void evaluate(double x, double[] values) {
    Arrays.fill(values, 0, size, 0);
    // A decimal that names an edge, such as 0.3, belongs to the upper bin however it was rounded.
    int bin = (int) ((x - axis.lower() + axis.roundOff()) / axis.length() * size);
    values[Math.max(0, Math.min(size - 1, bin))] = 1;
  }

  @Override
  public double[] breakpoints() {
    return axis.grid(size + 1);
  }

  @Override
  public Optional<BasisType> type() {
    return Optional.of(BasisType.BINS);
  }
}
