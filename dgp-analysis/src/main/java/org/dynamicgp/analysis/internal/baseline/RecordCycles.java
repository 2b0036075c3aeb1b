package org.dynamicgp.analysis.internal.baseline;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.analysis.internal.spectrum.Periodogram;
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
    double[] candidates = Periodogram.peaks(anomaly, CANDIDATES);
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
}
