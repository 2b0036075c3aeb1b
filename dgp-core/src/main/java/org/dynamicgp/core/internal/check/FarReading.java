package org.dynamicgp.core.internal.check;

import org.dynamicgp.core.filter.PredictedFrame;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Transform;

/** A reading far from its prediction, and what its sensor read next. */
final class FarReading {
  /** A sensor that stays near the far value for this many readings has not merely spiked. */
  private static final int LASTING = 5;

  /** After a spike, the next error has the other sign by more than this many deviations. */
  private static final double REBOUND = 2.5;

  final Reading reading;
  final SensorRecord sensor;

  /** The reading and its prediction on the model's scale. */
  private final double level;

  private final double mean;

  /** The prediction in the reading's unit. */
  private final double median;

  /** The error in deviations, and that over the error from which a reading counted as far. */
  final double error;

  final double excess;

  /** Whether most sensors of its time were far too. */
  boolean shared;

  /**
   * The readings from this one on that were nearer to it than to its prediction, and equal to it.
   */
  long near = 1;

  long equal = 1;

  FarReading(
      PredictedFrame frame, int index, SensorRecord sensor, double limit, Transform transform) {
    this.sensor = sensor;
    reading = frame.readings().get(index);
    level = transform.apply(reading.value());
    mean = frame.mean(index);
    median = transform.invert(mean);
    error = frame.standardisedError(index);
    excess = Math.abs(error) / limit;
  }

  /** Notes the sensor's next reading, and returns whether that is still near this one. */
  boolean continues(double value, double nextError) {
    boolean stays =
        value == level
            || (Math.abs(value - level) < Math.abs(value - mean)
                && Math.abs(value - level) < Math.abs(mean - level)
                && (near > 1 || nextError * Math.signum(error) > -REBOUND));
    if (stays) {
      near++;
      equal += value == level ? 1 : 0;
    }
    return stays;
  }

  boolean isMissingCode() {
    return UsualCodes.include(reading.value());
  }

  /** Returns whether the sensor went on measuring at the new level. */
  boolean lasts() {
    return near >= LASTING && !isMissingCode();
  }

  @Override
  public String toString() {
    return reading
        + " is "
        + Text.number(Math.abs(error), 2)
        + " sds from its prediction of "
        + Text.number(median, 4);
  }
}
