package org.dynamicgp.core.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.PredictedFrame;
import org.dynamicgp.core.model.Transform;
import org.jspecify.annotations.Nullable;

/**
 * Finds the readings that are far from their predictions. The filter believes such a reading, so
 * the good ones after it are far from their predictions too. Those are told apart here, and are
 * kept out of all statistics until the estimate has recovered.
 */
final class FarReadings {
  private static final int MOST_KEPT = 64;
  private static final int RECOVERY = 8;

  /** A few other readings say little of the errors' size, so the first frame needs this margin. */
  private static final double CLEARLY = 1.5;

  /** If a fit has widened the model to hold a reading, it is still this many deviations away. */
  private static final double ABSORBED = 2;

  private final PriorityQueue<FarReading> worst =
      new PriorityQueue<>(Comparator.comparingDouble(far -> far.excess));

  /** The excesses of those that did not fit in the queue. */
  private final MagnitudeHistogram others = new MagnitudeHistogram();

  /** The reading with the largest error among those that were not far. */
  private @Nullable FarReading nearest;

  /**
   * The only far reading of the first frame. A sensor that is off from the start spoils all later
   * errors, so those cannot judge it.
   */
  private @Nullable FarReading opening;

  /** The errors of the predictions that no far reading had disturbed, and those of the others. */
  private final ErrorSpread soundErrors = new ErrorSpread();

  private final ErrorSpread disturbedErrors = new ErrorSpread();

  /**
   * The changes between readings while the estimate was disturbed. A far reading spoils only two.
   */
  private final MagnitudeHistogram changes = new MagnitudeHistogram();

  private long count;
  private double lastValue;

  /** How many more readings must be near their predictions before the estimate counts as sound. */
  private int recovering;

  /** Readings are compared on the scale of this transform, as their predictions are. */
  private final Transform transform;

  FarReadings(Transform transform) {
    this.transform = transform;
  }

  /** Takes a frame, and adds to each sensor's record the errors that are its own. */
  void add(PredictedFrame frame, double[] errors, SensorRecord[] sensors) {
    count += errors.length;
    double limit = Chance.far(count);
    double largest = 0;
    for (double error : errors) {
      largest = Math.max(largest, Math.abs(error));
    }
    recovering =
        recovering > 0 && largest > limit ? RECOVERY : Math.max(0, recovering - errors.length);
    boolean sound = recovering == 0;
    (sound ? soundErrors : disturbedErrors).add(frame, errors);
    List<FarReading> found = new ArrayList<>(0);
    for (int i = 0; i < errors.length; i++) {
      SensorRecord sensor = sensors[i];
      double read = frame.readings().get(i).value();
      double value = transform.apply(read);
      boolean far = Math.abs(errors[i]) > limit && isOwnFault(frame, i, sensor, sound);
      recovering = far ? RECOVERY : recovering;
      if (sensor.away != null) {
        sensor.away = sensor.away.continues(value, errors[i]) ? sensor.away : null;
      } else if (far) {
        sensor.away = new FarReading(frame, i, sensor, limit, transform);
        found.add(sensor.away);
      } else if (sound
          && Math.abs(errors[i]) > (nearest == null ? ABSORBED : Math.abs(nearest.error))) {
        nearest = new FarReading(frame, i, sensor, limit, transform);
      }
      if (sound || far) {
        sensor.add(errors[i], read - transform.invert(frame.mean(i)));
      }
      if (sound) {
        sensor.trustedValue = far ? frame.mean(i) : value;
      } else {
        changes.add(
            (value - (Double.isNaN(sensor.lastValue) ? lastValue : sensor.lastValue))
                / frame.sd(i));
      }
      if (Math.min(Math.abs(errors[i]), Math.abs(value - sensor.lastValue) / frame.sd(i)) > limit) {
        sensor.leaps++;
      }
      lastValue = value;
      sensor.lastValue = value;
      sensor.lastError = errors[i];
    }

    if (count == errors.length
        && count > 1
        && found.size() == 1
        && standsOut(found.get(0), errors)) {
      opening = found.get(0);
    }
    for (FarReading far : found) {
      far.shared = errors.length > 1 && 2 * found.size() > errors.length;
      keep(far);
    }
  }

  /** Returns whether a reading is also far for errors of the size of the others of its frame. */
  private static boolean standsOut(FarReading far, double[] errors) {
    double others = Arrays.stream(errors).map(error -> error * error).sum() - far.error * far.error;
    return far.excess > Math.max(CLEARLY, Math.sqrt(Math.max(0, others) / (errors.length - 1)));
  }

  /**
   * Returns whether the readings as a whole, and not a few of them, keep the estimate disturbed.
   */
  boolean allAreWild() {
    return disturbedErrors.size() > soundErrors.size() && changes.quantile(0.5) > 1.5;
  }

  /** Returns the errors that are typical of the run. */
  ErrorSpread spread() {
    return allAreWild() ? disturbedErrors : soundErrors;
  }

  /**
   * Returns whether it is the reading that has left the expected course, and not the prediction.
   */
  private boolean isOwnFault(PredictedFrame frame, int i, SensorRecord sensor, boolean sound) {
    double error = frame.standardisedError(i);
    if (sound) {
      // An error like the last one is a steady offset, which the sensor's record will show.
      return Math.abs(error - sensor.lastError) > 0.5 * Math.abs(error);
    }
    double read = frame.readings().get(i).value();
    double value = transform.apply(read);
    return UsualCodes.include(read)
        || (Math.abs(value - sensor.trustedValue) > Math.abs(frame.mean(i) - sensor.trustedValue)
            && Math.abs(value - sensor.lastValue) > 0.7 * Math.abs(frame.error(i)));
  }

  private void keep(FarReading far) {
    worst.add(far);
    if (worst.size() > MOST_KEPT) {
      others.add(worst.remove().excess);
    }
  }

  /**
   * Returns the worst of those that also stand out from the run's errors, the likeliest cause
   * first.
   */
  List<FarReading> reportable() {
    double tolerance = spread().tolerance();
    List<FarReading> far =
        worst.stream()
            .filter(each -> each.excess > tolerance)
            .sorted(Comparator.comparingDouble((FarReading each) -> -each.excess))
            .toList();
    if (opening != null && opening.lasts()) {
      return Stream.concat(Stream.of(opening), far.stream()).distinct().toList();
    }
    double scale = spread().scale();
    return far.isEmpty() && nearest != null && scale < 1 && nearest.excess > 5 * scale
        ? List.of(nearest)
        : far;
  }

  /** Returns how many there are besides those of {@link #reportable}. */
  long countOthers() {
    return others.above(spread().tolerance());
  }

  /** Describes the errors of a run in most of which the estimate has not recovered. */
  Optional<Warning> lastingDisturbance() {
    return disturbedErrors.size() > soundErrors.size()
        ? disturbedErrors.tooLarge()
        : Optional.empty();
  }
}
