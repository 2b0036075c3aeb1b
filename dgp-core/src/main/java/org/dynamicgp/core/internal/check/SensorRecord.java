package org.dynamicgp.core.internal.check;

import java.util.Optional;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.internal.Text;
import org.jspecify.annotations.Nullable;

/** What the checks remember of one sensor. */
final class SensorRecord {
  /** A mean error of this many deviations is worth a warning. */
  private static final double BIAS = 0.7;

  /** So is this mean square, if it is also some times that of the typical sensor. */
  private static final double ERRATIC = 6;

  /** A sensor that varies this many times as much as the typical one has another gain. */
  private static final double AMPLIFIED = 20;

  private static final int FEW_LEAPS = 5;

  final Reading first;
  final Stillness stillness = new Stillness();

  /** Its last value from before any far reading had disturbed the estimate. */
  double trustedValue = Double.NaN;

  double lastValue = Double.NaN;

  /** Its last error in deviations. */
  double lastError;

  /** The far reading near which its values still are, if any. */
  @Nullable FarReading away;

  /**
   * The number of its readings that were far both from their prediction and from the one before.
   */
  long leaps;

  private long count;
  private double sum;
  private double squares;
  private double rawSum;

  SensorRecord(Reading first) {
    this.first = first;
  }

  /** Adds an error, in deviations and in the readings' unit. */
  void add(double error, double raw) {
    double clipped = Chance.clipped(error);
    count++;
    sum += clipped;
    squares += clipped * clipped;
    rawSum += raw;
  }

  double meanError() {
    return count == 0 ? 0 : sum / count;
  }

  double meanSquare() {
    return count == 0 ? 1 : squares / count;
  }

  /**
   * Describes errors that keep to one side. One sensor's errors are independent under the model.
   */
  Optional<String> biased(double evidence) {
    double mean = meanError();
    double ratio = mean * mean / Math.max(1, meanSquare() - mean * mean);
    return ratio > BIAS * BIAS && count * ratio / 2 > evidence
        ? Optional.of(
            first
                + " is the first of a sensor whose "
                + count
                + " readings are on average "
                + Text.number(Math.abs(rawSum / count), 2)
                + (mean > 0 ? " above" : " below")
                + " their predictions")
        : Optional.empty();
  }

  /** Describes readings that vary far more than the other sensors', and than their predictions. */
  Optional<String> amplified(double typicalActivity) {
    double ratio = Math.sqrt(stillness.activity() / typicalActivity);
    return ratio > AMPLIFIED
            && Double.isFinite(ratio)
            && leaps >= Math.max(FEW_LEAPS, 0.3 * stillness.changes())
        ? Optional.of(
            first
                + " is the first of a sensor whose readings vary "
                + Text.number(ratio, 2)
                + " times as much as the others'")
        : Optional.empty();
  }

  /** Describes errors that are far larger than the model and the other sensors allow. */
  Optional<String> erratic(double typicalMeanSquare, double evidence) {
    return meanSquare() > Math.max(ERRATIC, 3 * typicalMeanSquare)
            && Chance.ofMeanSquare(meanSquare(), (double) count) > 3 * evidence
        ? Optional.of(
            first
                + " is the first of a sensor whose "
                + count
                + " readings are mostly far from their predictions")
        : Optional.empty();
  }

  double count() {
    return (double) count;
  }
}
