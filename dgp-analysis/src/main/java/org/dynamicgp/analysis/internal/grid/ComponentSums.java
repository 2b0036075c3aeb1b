package org.dynamicgp.analysis.internal.grid;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Sums over the coefficients of each component. */
public final class ComponentSums {
  private ComponentSums() {}

  /** Returns the sums of this many consecutive runs of entries. */
  static double[] byRuns(int runs, int length, IntToDoubleFunction entry) {
    double[] sums = new double[runs];
    for (int i = 0; i < runs * length; i++) {
      sums[i / length] += entry.applyAsDouble(i);
    }
    return sums;
  }

  /** Returns the sum of the magnitudes of those numbers that are finite. */
  public static double ofKnown(double... values) {
    return Arrays.stream(values).filter(Double::isFinite).map(Math::abs).sum();
  }

  /** Returns this many numbers that do not exist. */
  public static double[] unknown(int count) {
    double[] values = new double[count];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
