package org.dynamicgp.core.internal.tiled;

import java.util.Arrays;

/** Weighted means of what overlapping tiles say about each of some cells or readings. */
final class Blend {
  private final double[] sums;
  private final double[] weights;

  Blend(int count) {
    sums = new double[count];
    weights = new double[count];
  }

  void add(int index, double weight, double value) {
    sums[index] += weight * value;
    weights[index] += weight;
  }

  double weight(int index) {
    return weights[index];
  }

  /** Returns the means, of which those that no tile has spoken of are not numbers. */
  double[] means() {
    double[] means = new double[sums.length];
    Arrays.setAll(means, i -> sums[i] / weights[i]);
    return means;
  }
}
