package org.dynamicgp.core.internal.check;

import java.util.Optional;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.model.Transform;
import org.jspecify.annotations.Nullable;

/** Tells whether one sensor's readings change less than its noise alone would make them. */
final class Stillness {
  private static final int SHORTEST_RUN = 5;

  /** A sensor hardly varies if its changes have less than this share of the noise's variance. */
  private static final double QUIET = 0.01;

  /** Consecutive readings of one value, with the deviation of the last one's prediction. */
  private record Repeats(Reading first, long length, double sd) {}

  private @Nullable Reading runStart;
  private long runLength;
  private @Nullable Repeats longest;
  private long changes;
  private long ties;
  private double resolution = Double.POSITIVE_INFINITY;

  /** The sum of the squared changes, each over the variance that the noise gives it. */
  private double squares;

  private long noisyChanges;

  void add(Reading reading, Transform transform, double sd, double noiseVariance) {
    if (runStart != null) {
      double change = Math.abs(reading.value() - runStart.value());
      changes++;
      if (noiseVariance > 0) {
        double step = transform.apply(reading.value()) - transform.apply(runStart.value());
        squares += step * step / (2 * noiseVariance);
        noisyChanges++;
      }
      if (change == 0) {
        ties++;
        if (++runLength >= SHORTEST_RUN && (longest == null || runLength > longest.length)) {
          // A sensor rounds in its own unit, so that is where the chance of a tie is judged.
          longest = new Repeats(runStart, runLength, sd / transform.slope(reading.value()));
        }
        return;
      }
      resolution = Math.min(resolution, change);
    }
    runStart = reading;
    runLength = 1;
  }

  boolean restsAtZero() {
    return longest != null && longest.first.value() == 0;
  }

  long changes() {
    return changes;
  }

  /** Returns the smallest change other than none, which is infinite before the first. */
  double resolution() {
    return resolution;
  }

  /** Returns the mean squared change in units of the noise, which the model puts at 1 or more. */
  double activity() {
    return noisyChanges == 0 ? 1 : squares / noisyChanges;
  }

  /**
   * Describes a run of equal readings that rounding does not explain.
   *
   * @param otherResolution stands for the sensor's own, if it has never changed
   * @param zeroIsFloor whether the field rests at zero, as rain does, so that a run of zeros is no
   *     fault
   * @param evidence the −log of the chance that it must be below
   */
  Optional<String> stuck(double otherResolution, boolean zeroIsFloor, double evidence) {
    if (longest == null || (zeroIsFloor && longest.first.value() == 0)) {
      return Optional.empty();
    }
    // The chance of a tie is at most the resolution times the peak of the prediction's density. A
    // sensor that often repeats itself anyway is judged by that habit.
    double step = Math.min(resolution, otherResolution);
    double repeats = longest.length - 1.0;
    double chance = Math.max(step / (2.5 * longest.sd), (ties - repeats) / (changes - repeats + 1));
    return -repeats * Math.log(chance) > evidence
        ? Optional.of(
            longest.first
                + " is the first of "
                + longest.length
                + " equal ones in a row, so that sensor seems to be stuck")
        : Optional.empty();
  }

  /** Describes a sensor that varies far less than the noise, although the typical one does not. */
  Optional<String> quiet(double typicalActivity, double evidence) {
    // Consecutive changes share a reading, so only every other one counts as independent.
    boolean quiet =
        ties < 0.5 * changes
            && activity() < QUIET * Math.min(1, typicalActivity)
            && Chance.ofMeanSquare(activity(), noisyChanges / 2.0) > evidence;
    return quiet
        ? Optional.of(
            runStart
                + " is the last of "
                + (changes + 1)
                + " that vary far less than noise would, so that sensor seems to be stuck or to"
                + " have another unit")
        : Optional.empty();
  }
}
