package org.dynamicgp.analysis.internal.spectrum;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** Finds the periods at which a series with equal steps has most of its variance. */
public final class Periodogram {
  /** A cycle lasts at least this many steps. */
  private static final int SHORTEST = 4;

  /** The series must hold a cycle this often, so that there is time both to learn and to use it. */
  private static final double FEWEST_REPEATS = 1.5;

  private final double[] anomaly;

  private Periodogram(double[] anomaly) {
    this.anomaly = anomaly;
  }

  /**
   * Returns the periods, in steps, of the highest peaks, the highest first.
   *
   * @param anomaly a series with a mean near zero, and NaN where it has no value
   */
  public static double[] peaks(double[] anomaly, int count) {
    return new Periodogram(anomaly).peaks(count);
  }

  private double[] peaks(int count) {
    int size = 4 * Integer.highestOneBit(2 * anomaly.length - 1);
    double[][] parts = new double[2][size];
    for (int i = 0; i < anomaly.length; i++) {
      parts[0][i] = Double.isNaN(anomaly[i]) ? 0 : anomaly[i];
    }
    FastFourierTransformer.transformInPlace(
        parts, DftNormalization.STANDARD, TransformType.FORWARD);
    double[] power = new double[size / 2];
    Arrays.setAll(power, k -> parts[0][k] * parts[0][k] + parts[1][k] * parts[1][k]);
    return IntStream.rangeClosed(
            (int) Math.ceil(FEWEST_REPEATS * size / anomaly.length), size / SHORTEST)
        .filter(k -> power[k] > power[k - 1] && power[k] >= power[k + 1])
        .boxed()
        .sorted(Comparator.comparingDouble(k -> -power[k]))
        .limit(count)
        .mapToDouble(k -> 1 / refined((double) k / size, 1.0 / size))
        .toArray();
  }

  /** Moves a frequency to where a sinusoid fits best. With few cycles, that is not the peak. */
  private double refined(double peak, double spacing) {
    double frequency = peak;
    double best = explained(frequency);
    for (double step = spacing; step > spacing / 200; step /= 2) {
      for (double trial : new double[] {frequency - step, frequency + step}) {
        double explained = explained(trial);
        if (explained > best) {
          best = explained;
          frequency = trial;
        }
      }
    }
    return frequency;
  }

  /** Returns the sum of squares that a sinusoid explains beside a constant. */
  private double explained(double frequency) {
    double turnCos = Math.cos(2 * Math.PI * frequency);
    double turnSin = Math.sin(2 * Math.PI * frequency);
    // The sums of products of 1, cos, sin and the anomaly.
    double[][] sums = new double[3][4];
    double[] row = {1, 1, 0, 0};
    for (double value : anomaly) {
      row[3] = value;
      for (int i = 0; i < 3 && !Double.isNaN(value); i++) {
        for (int j = i; j < 4; j++) {
          sums[i][j] += row[i] * row[j];
        }
      }
      double cos = row[1] * turnCos - row[2] * turnSin;
      row[2] = row[2] * turnCos + row[1] * turnSin;
      row[1] = cos;
    }
    double explained = 0;
    for (int k = 0; k < 3; k++) {
      explained += k == 0 ? 0 : sums[k][3] * sums[k][3] / sums[k][k];
      for (int i = k + 1; i < 3; i++) {
        for (int j = i; j < 4; j++) {
          sums[i][j] -= sums[k][i] * sums[k][j] / sums[k][k];
        }
      }
    }
    return explained;
  }
}
