package org.dynamicgp.experiments.start;

import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.operator.Covariance;

/**
 * How the anomalies change in time, from the covariance of readings that are some steps apart. A
 * flow moves the peak of that covariance in space, diffusion widens it, and decay lowers it.
 *
 * @param persistence the correlation of the field at one place with itself a step later
 * @param gain the factor by which a step multiplies a pattern, apart from moving and spreading it
 * @param shift how far a step moves the field along each axis, in length scales
 * @param spread what a step adds to the square of the width of a pattern of one length scale, as a
 *     share
 */
@SuppressWarnings("ArrayRecordComponent")
record Autocorrelation(double persistence, double gain, double[] shift, double spread) {
  /** The lag is doubled until the correlation is below this, so that the change is plain to see. */
  private static final double HIGHEST_CORRELATION = 0.8;

  private static final int MOST_PAIRS = 1_000_000;

  /** Pairs are collected in cells of this width, in length scales, up to this distance. */
  private static final double CELL_WIDTH = 0.1;

  private static final double MOST_DISTANCE = 3;

  /** The covariance of readings at one lag in time: height · k((h − shift) / width). */
  @SuppressWarnings("ArrayRecordComponent")
  private record Peak(double height, double[] shift, double width, double atZero) {}

  static Autocorrelation of(StationRecord record, double[] anomalies, Variogram variogram) {
    Peak now = peak(cells(record, anomalies, variogram, 0), variogram, false);
    // A few distant sensors leave the height of the peak wide open.
    double height =
        now.height > 0 && now.height < 2 * (variogram.variance() + variogram.nugget())
            ? now.height
            : variogram.variance();
    int lag = 1;
    Peak later = peak(cells(record, anomalies, variogram, lag), variogram, true);
    // Sensors may report at every few steps only, which leaves some lags without pairs.
    while ((Double.isNaN(later.height) || later.atZero > HIGHEST_CORRELATION * now.height)
        && 16 * lag < record.stepCount()) {
      lag = Double.isNaN(later.height) ? lag + 1 + lag / 16 : 2 * lag;
      later = peak(cells(record, anomalies, variogram, lag), variogram, true);
    }
    double widening = Math.max(1, later.width / now.width);
    double root = 1.0 / lag;
    return new Autocorrelation(
        Math.pow(share(later.atZero / height), root),
        Math.pow(share(later.height / height * Math.pow(widening, record.dimension())), root),
        Arrays.stream(later.shift).map(distance -> distance * root).toArray(),
        (widening * widening - 1) * root);
  }

  private static double share(double ratio) {
    return Double.isNaN(ratio) ? 0.5 : Math.max(0.05, Math.min(0.95, ratio));
  }

  /**
   * Returns for each cell the sums over its pairs of 1, of their products, and of their lags in
   * space.
   */
  private static Collection<double[]> cells(
      StationRecord record, double[] anomalies, Variogram variogram, int lag) {
    Map<Long, double[]> cells = new TreeMap<>();
    Random random = new Random(1);
    double[] h = new double[record.dimension()];
    double cell = CELL_WIDTH * Math.pow(2, h.length - 2);
    int each = Math.max(1, MOST_PAIRS / record.size());
    for (int i = 0; i < record.size() && record.steps[i] + lag < record.stepCount(); i++) {
      int from = record.starts[record.steps[i] + lag];
      int count = record.starts[record.steps[i] + lag + 1] - from;
      for (int n = 0; n < Math.min(each, count); n++) {
        int j = from + (count <= each ? n : random.nextInt(count));
        long key = 0;
        boolean near = i != j;
        for (int k = 0; k < h.length; k++) {
          h[k] = (record.place(j)[k] - record.place(i)[k]) / variogram.lengths()[k];
          near &= Math.abs(h[k]) < MOST_DISTANCE;
          key = 1000 * key + Math.round(h[k] / cell);
        }
        if (near) {
          double[] sums = cells.computeIfAbsent(key, unused -> new double[2 + h.length]);
          sums[0]++;
          sums[1] += anomalies[i] * anomalies[j];
          Dense.axpy(1, h, 0, sums, 2, h.length);
        }
      }
    }
    return cells.values();
  }

  /**
   * Fits a peak by least squares. Its parameters are the logarithm of the width, and then the
   * shift.
   */
  private static Peak peak(Collection<double[]> cells, Variogram variogram, boolean moves) {
    int axes = variogram.lengths().length;
    Covariance correlation = Variogram.correlation(variogram.smoothness(), 1);
    double[] origin = new double[axes];
    double total = cells.stream().mapToDouble(sums -> sums[1] * sums[1] / sums[0]).sum();
    if (!(total > 0)) {
      return new Peak(Double.NaN, origin, 1, Double.NaN);
    }
    Function<double[], LeastSquares> fit =
        parameters -> {
          LeastSquares height = new LeastSquares(1);
          double[] h = new double[axes];
          for (double[] sums : cells) {
            Arrays.setAll(
                h, k -> (sums[2 + k] / sums[0] - shift(parameters, k, moves)) / width(parameters));
            double weight = Math.sqrt(sums[0]);
            height.add(new double[] {weight * correlation.value(h, origin)}, sums[1] / weight);
          }
          return height;
        };
    ToDoubleFunction<double[]> quality =
        parameters -> -fit.apply(parameters).residualSquares() / total;
    // A fast flow may have carried the peak too far for a local search from rest.
    double[] start = new double[1 + axes];
    for (int k = 0; moves && k < axes; k++) {
      for (double distance = -2; distance <= 2; distance += 0.5) {
        double[] other = start.clone();
        other[1 + k] = distance;
        start = quality.applyAsDouble(other) > quality.applyAsDouble(start) ? other : start;
      }
    }
    double[] best = NelderMead.maximise(quality, start, 1e-6);
    double height = fit.apply(best).coefficients()[0];
    double[] shift = IntStream.range(0, axes).mapToDouble(k -> shift(best, k, moves)).toArray();
    double[] back = Arrays.stream(shift).map(distance -> distance / width(best)).toArray();
    return new Peak(height, shift, width(best), height * correlation.value(back, origin));
  }

  private static double width(double[] parameters) {
    return Math.exp(Math.max(-1.5, Math.min(1.5, parameters[0])));
  }

  private static double shift(double[] parameters, int axis, boolean moves) {
    return moves ? Math.max(-MOST_DISTANCE, Math.min(MOST_DISTANCE, parameters[1 + axis])) : 0;
  }
}
