package org.dynamicgp.experiments;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.dynamicgp.core.Require;

/** The quartiles of a sample, interpolated linearly between its values as NumPy and R do. */
public record Quartiles(double lower, double median, double upper) {
  /** Returns the quartiles of finite values. */
  public static Quartiles of(double... values) {
    Require.atLeast("the number of values", values.length, 1);
    Arrays.stream(values).forEach(value -> Require.finite("a value", value));
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    percentile.setData(values);
    return new Quartiles(percentile.evaluate(25), percentile.evaluate(50), percentile.evaluate(75));
  }

  /** Returns the quartiles over the runs at each step, given a series for each run. */
  public static List<Quartiles> byStep(List<double[]> runs) {
    return IntStream.range(0, runs.get(0).length)
        .mapToObj(step -> of(runs.stream().mapToDouble(run -> run[step]).toArray()))
        .toList();
  }
}
