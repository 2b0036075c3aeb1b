package org.dynamicgp.experiments.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.moment.Skewness;
import org.dynamicgp.core.model.Transform;

/**
 * Chooses the transform under which the readings are most nearly Gaussian, as Box and Cox do: by a
 * likelihood with the transform's Jacobian. Here that is the likelihood of each reading given its
 * neighbours in space and time, whose errors are close to independent where the readings are not.
 */
final class TransformChoice {
  private static final int NEIGHBOURS = 3;
  private static final int MOST_ROWS = 10_000;

  /** The gain of log-likelihood for each reading, and in all, that is worth a transform. */
  private static final double GAIN_EACH = 0.01;

  private static final double GAIN = 15;

  /** Readings with a sign need more, because a later one may be too low for the transform. */
  private static final double GAIN_EACH_IF_SIGNED = 0.1;

  /** The shifts that are tried, as shares of the typical reading. */
  private static final double[] SHIFTS = {0, 0.01, 0.03, 0.1, 0.2, 0.3, 0.5, 1};

  /** With this share of the readings at their lowest value, as for rain, they have no density. */
  private static final double PILED_UP = 0.05;

  /** A skewness that calls for a transform by itself. */
  private static final double VERY_SKEWED = 3;

  private final StationRecord record;

  /** For some readings: itself and its nearest neighbours. */
  private final List<int[]> rows = new ArrayList<>();

  /** For each reading, the one of its sensor a step earlier, or −1. */
  private final int[] previous;

  private TransformChoice(StationRecord record) {
    this.record = record;
    previous = new int[record.size()];
    int[] last = new int[record.sensors.size()];
    Arrays.fill(last, -1);
    for (int i = 0; i < previous.length; i++) {
      int before = last[record.sites[i]];
      previous[i] = before >= 0 && record.steps[before] == record.steps[i] - 1 ? before : -1;
      last[record.sites[i]] = i;
    }
    // The search for neighbours passes over a whole step.
    long affordable = 2_000L * MOST_ROWS * record.stepCount() / record.size();
    int count = (int) Math.min(record.size(), Math.min(MOST_ROWS, Math.max(500, affordable)));
    new Random(1)
        .ints(0, record.size())
        .distinct()
        .limit(count)
        .forEach(i -> rows.add(record.nearest(i, 1 + NEIGHBOURS)));
  }

  static Transform of(StationRecord record) {
    double[] sorted = Arrays.stream(record.values).sorted().toArray();
    double floor = Math.min(0, record.lowest);
    if (sorted[(int) (PILED_UP * sorted.length)] == sorted[0] && floor == 0) {
      return skewness(sorted) > 1 ? Transform.sqrt(0) : Transform.NONE;
    }
    TransformChoice choice = new TransformChoice(record);
    Transform best = Transform.NONE;
    double highest =
        choice.logLikelihood(best)
            + Math.max(GAIN, (floor < 0 ? GAIN_EACH_IF_SIGNED : GAIN_EACH) * choice.rows.size());
    double typical = sorted[sorted.length / 2] - floor;
    for (Transform.Type type : List.of(Transform.Type.LOG, Transform.Type.SQRT)) {
      for (double share : SHIFTS) {
        double shift = RoundNumbers.rounded(share * typical - floor, 2);
        // Readings that can be negative need room below the lowest so far.
        if (record.lowest + shift > (floor < 0 ? 0.15 * typical : 0)) {
          Transform transform = new Transform(type, shift);
          double height = choice.logLikelihood(transform);
          best = height > highest ? transform : best;
          highest = Math.max(highest, height);
        }
      }
    }
    return best;
  }

  /**
   * Chooses by the skewness alone, for readings that are too many to compare each with its
   * neighbours. Only those that are never negative get a transform.
   */
  static Transform bySkewness(double[] values) {
    double lowest = Arrays.stream(values).min().orElseThrow();
    if (lowest < 0 || !(skewness(values) > VERY_SKEWED)) {
      return Transform.NONE;
    }
    Transform root = Transform.sqrt(0);
    if (Arrays.stream(values).filter(value -> value == lowest).count() > PILED_UP * values.length) {
      return root;
    }
    // The shift leaves room for a later reading of zero.
    double shift = RoundNumbers.rounded(0.01 * Arrays.stream(values).average().orElseThrow(), 2);
    Transform log = Transform.log(shift);
    ToDoubleFunction<Transform> left =
        transform -> Math.abs(skewness(Arrays.stream(values).map(transform::apply).toArray()));
    return left.applyAsDouble(log) < left.applyAsDouble(root) ? log : root;
  }

  static double skewness(double[] values) {
    return new Skewness().evaluate(values);
  }

  private double logLikelihood(Transform transform) {
    double[] anomalies =
        record.anomalies(Arrays.stream(record.values).map(transform::apply).toArray());
    IntToDoubleFunction earlier = i -> previous[i] < 0 ? 0 : anomalies[previous[i]];
    // Readings with and without a predecessor have different errors.
    List<LeastSquares> fits = List.of(new LeastSquares(4), new LeastSquares(4));
    double sum = 0;
    for (int[] row : rows) {
      double[] regressors = {
        1,
        Arrays.stream(row).skip(1).mapToDouble(i -> anomalies[i]).average().orElse(0),
        earlier.applyAsDouble(row[0]),
        Arrays.stream(row).skip(1).mapToDouble(earlier).average().orElse(0)
      };
      fits.get(previous[row[0]] < 0 ? 0 : 1).add(regressors, anomalies[row[0]]);
      sum += Math.log(transform.slope(record.values[row[0]]));
    }
    for (LeastSquares fit : fits) {
      sum -= fit.rows() == 0 ? 0 : 0.5 * fit.rows() * Math.log(fit.residualSquares() / fit.rows());
    }
    return sum;
  }
}
