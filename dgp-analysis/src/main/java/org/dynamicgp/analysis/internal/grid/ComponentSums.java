package org.dynamicgp.analysis.internal.grid;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;

/** Sums over the coefficients of each component. */
public final class ComponentSums {
  private ComponentSums() {}

  /** Returns the sums of this many consecutive runs of entries. */
  public static double[] byRuns(int runs, int length, IntToDoubleFunction entry) {
    double[] sums = new double[runs];
    for (int i = 0; i < runs * length; i++) {
      sums[i / length] += entry.applyAsDouble(i);
    }
    return sums;
  }

  /**
   * Returns a unit for each entry of a state: the root of its component's trace. Further entries
   * count to the last component, and a component without variance takes the least unit.
   */
  public static double[] units(double[] traces, int functions, int size) {
    double least = Arrays.stream(traces).filter(trace -> trace > 0).min().orElse(1);
    double[] units = new double[size];
    Arrays.setAll(
        units, i -> Math.sqrt(Math.max(least, traces[Math.min(traces.length - 1, i / functions)])));
    return units;
  }

  /**
   * Returns such units from what a disturbance Q gives each component, directly or through others.
   */
  public static double[] units(Transition a, DMatrixRMaj q, int components, int functions) {
    DMatrixRMaj reached = q;
    for (int step = 1; step < components; step++) {
      reached = Algebra.sum(a.propagate(reached), q);
    }
    DMatrixRMaj covariance = reached;
    return units(byRuns(components, functions, i -> covariance.get(i, i)), functions, q.numRows);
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
