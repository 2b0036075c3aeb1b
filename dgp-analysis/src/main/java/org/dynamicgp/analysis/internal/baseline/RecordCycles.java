package org.dynamicgp.analysis.internal.baseline;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.series.Frame;

/**
 * Finds the cycles of a record, such as the day and the year. The candidates are the peaks in the
 * spectrum of the sensors' mean anomaly. One is kept if it clearly improves the prediction of that
 * anomaly from its own past, which the peaks of mere noise do not.
 */
public final class RecordCycles {
  private static final int MOST_CYCLES = 2;
  private static final int CANDIDATES = 5;
  private static final int FEWEST_TIMES = 16;
  private static final int MOST_BINS = 1 << 15;

  /** A cycle lasts at least this many bins. */
  private static final int SHORTEST = 4;

  /** The record must hold a cycle this often, so that there is time both to learn and to use it. */
  private static final double FEWEST_REPEATS = 1.5;

  /** A cycle must leave less than this share of the squared error. */
  private static final double GAIN = 0.9;

  /** The anomaly in equal bins of time, with NaN where there is none. */
  private final double[] anomaly;

  private RecordCycles(double[] anomaly) {
    this.anomaly = anomaly;
  }

  /** Returns the periods of up to two cycles, the shorter first. */
  public static double[] periods(List<Frame> frames) {
    if (frames.size() < FEWEST_TIMES) {
      return new double[0];
    }
    double[] times = frames.stream().mapToDouble(Frame::time).toArray();
    double span = times[times.length - 1] - times[0];
    double[] gaps = new double[times.length - 1];
    Arrays.setAll(gaps, i -> times[i + 1] - times[i]);
    Arrays.sort(gaps);
    double usual = gaps[gaps.length / 2];
    double width = usual * Math.ceil(span / usual / (MOST_BINS - 1));
    if (!(width > 0)) {
      return new double[0];
    }
    double[] anomaly = anomaly(frames, width, (int) Math.round(span / width) + 1);
    return Arrays.stream(new RecordCycles(anomaly).search()).map(bins -> bins * width).toArray();
  }

  /** Averages, in each bin, the readings of the first component less their sensors' means. */
  private static double[] anomaly(List<Frame> frames, double width, int bins) {
    Map<SensorIdentity, DoubleSummaryStatistics> levels = new HashMap<>();
    for (Frame frame : frames) {
      for (Reading reading : Reading.present(frame.readings())) {
        SensorIdentity sensor = new SensorIdentity(reading.sensor());
        if (reading.sensor().component() == 0
            && (levels.size() < SensorIdentity.limit(0) || levels.containsKey(sensor))) {
          levels
              .computeIfAbsent(sensor, unused -> new DoubleSummaryStatistics())
              .accept(reading.value());
        }
      }
    }
    double[] sums = new double[bins];
    int[] counts = new int[bins];
    double start = frames.get(0).time();
    for (Frame frame : frames) {
      int bin = (int) Math.round((frame.time() - start) / width);
      for (Reading reading : Reading.present(frame.readings())) {
        DoubleSummaryStatistics level = levels.get(new SensorIdentity(reading.sensor()));
        if (level != null && level.getCount() > 1) {
          sums[bin] += reading.value() - level.getAverage();
          counts[bin]++;
        }
      }
    }
    Arrays.setAll(sums, i -> sums[i] / counts[i]);
    return sums;
  }

  private double[] search() {
    double[] candidates = peaks();
    double[] chosen = {};
    double error = error(chosen);
    for (int round = 0; round < MOST_CYCLES && chosen.length == round; round++) {
      double[] before = chosen;
      error *= GAIN;
      for (double candidate : candidates) {
        double[] more = Arrays.copyOf(before, round + 1);
        more[round] = candidate;
        Arrays.sort(more);
        double trial = error(more);
        if (trial < error) {
          error = trial;
          chosen = more;
        }
      }
    }
    return chosen;
  }

  /** Returns the squared error of a climate that predicts each bin from the earlier ones. */
  private double error(double[] periods) {
    Climate climate = new Climate(periods);
    double squares = 0;
    for (int i = 0; i < anomaly.length; i++) {
      if (!Double.isNaN(anomaly[i])) {
        double[] terms = Climate.terms(periods, i);
        double error = anomaly[i] - climate.at(terms);
        squares += Double.isNaN(error) ? 0 : error * error;
        climate.add(i, terms, anomaly[i]);
      }
    }
    return squares;
  }

  /** Returns the periods, in bins, of the highest peaks of the periodogram. */
  private double[] peaks() {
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
        .limit(CANDIDATES)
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
