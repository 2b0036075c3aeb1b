package org.dynamicgp.core.series;

import java.util.Arrays;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;

/** Inputs that are constant between the times of a table. */
final class HeldInputs implements Inputs {
  private final double[] times;
  private final double[][] values;

  HeldInputs(double[] times, double[][] values) {
    if (times.length == 0 || times.length != values.length) {
      throw new InputException("inputs need at least one time, and one row of values for each");
    }
    this.times =
        Arrays.stream(times).map(t -> Require.finite("an input's time", t) + 0.0).toArray();
    this.values = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
    for (int row = 0; row < times.length; row++) {
      if (row > 0 && times[row] <= times[row - 1]) {
        throw new InputException(
            "the inputs' times must rise, but "
                + Text.number(times[row])
                + " follows "
                + Text.number(times[row - 1]));
      }
      if (values[row].length != values[0].length || !Matrices.finite(values[row])) {
        throw new InputException(
            "at t = " + Text.number(times[row]) + " each input needs one finite value");
      }
    }
  }

  @Override
  public double[] mean(double from, double to) {
    int found = Arrays.binarySearch(times, from + 0.0);
    int first = found >= 0 ? found : -found - 2;
    double[] mean = new double[values[0].length];
    if (first + 1 == times.length || times[first + 1] >= to) {
      return first < 0 ? mean : values[first].clone();
    }
    for (int row = Math.max(0, first); row < times.length && times[row] < to; row++) {
      double end = row + 1 < times.length ? Math.min(to, times[row + 1]) : to;
      double share = (end - Math.max(from, times[row])) / (to - from);
      Dense.axpy(share, values[row], 0, mean, 0, mean.length);
    }
    return mean;
  }
}
