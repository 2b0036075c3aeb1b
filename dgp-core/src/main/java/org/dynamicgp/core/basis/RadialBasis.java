package org.dynamicgp.core.basis;

import java.util.Optional;
import org.dynamicgp.core.space.Axis;

/** Gaussians on equally spaced nodes, optionally divided by their sum. */
record RadialBasis(boolean normalised, Axis axis, int size) implements AxisBasis {
  /** Beyond this many standard deviations a Gaussian is below 1e-17, and is taken as zero. */
  private static final double REACH = 9;

  @Override
  public void evaluate(double x, double[] values) {
    double position = (x - axis.lower()) / axis.length() * (size - 1);
    double width = normalised ? 0.6 : 0.8;
    double sum = 0;
    for (int i = 0; i < size; i++) {
      double distance = (position - i) / width;
      values[i] = Math.abs(distance) < REACH ? Math.exp(-0.5 * distance * distance) : 0;
      sum += values[i];
    }
    for (int i = 0; normalised && i < size; i++) {
      values[i] /= sum;
    }
  }

  @Override
  public Optional<BasisType> type() {
    return Optional.of(normalised ? BasisType.NRBF : BasisType.RBF);
  }
}
