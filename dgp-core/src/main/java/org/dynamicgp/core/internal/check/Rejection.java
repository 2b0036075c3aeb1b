package org.dynamicgp.core.internal.check;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.PredictedFrame;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Digest;
import org.dynamicgp.core.internal.Text;
import org.jspecify.annotations.Nullable;

/**
 * Skips readings that are far from their predictions, but believes a sensor that keeps reporting
 * them. Otherwise a true jump of the field would lock the sensor out, as the estimate never moved.
 */
public final class Rejection {
  /** A sensor is believed after this many far readings in a row. */
  private static final double PATIENCE = 3;

  /** A reading that equals the one before it may come from a stuck sensor, and counts this much. */
  private static final double REPEAT = 0.25;

  /** An error this many times larger than those before it is a new fault, and not their sequel. */
  private static final double LARGER = 3;

  private static final int MOST_STREAKS = 100_000;

  /** The key of the streak of frames in which most readings are far. It serves moving sensors. */
  private static final long FRAMES = 0;

  /** Consecutive far readings, with their largest error and their last value. */
  private record Streak(double length, double error, double value) {
    static final Streak NONE = new Streak(0, 0, Double.NaN);

    Streak then(double nextError, double nextValue) {
      return new Streak(
          length + (nextValue == value ? REPEAT : 1), Math.max(error, nextError), nextValue);
    }

    boolean confirms(double nextError) {
      return length >= PATIENCE && nextError <= LARGER * error;
    }
  }

  private final Map<Long, Streak> streaks = new LinkedHashMap<>();
  private long skipped;
  private long believed;
  private double limit;
  private @Nullable String first;

  /** Returns an independent one with the same streaks, which has counted nothing yet. */
  public Rejection copy() {
    Rejection copy = new Rejection();
    copy.streaks.putAll(streaks);
    return copy;
  }

  /**
   * Returns the frame without the readings to skip.
   *
   * @param sds the error, in deviations, beyond which a reading is far
   */
  public PredictedFrame screen(PredictedFrame frame, double sds) {
    limit = sds;
    Streak frames = streaks.getOrDefault(FRAMES, Streak.NONE);
    boolean[] skip = new boolean[frame.size()];
    long before = skipped;
    int far = 0;
    int worst = -1;
    for (int i = 0; i < skip.length; i++) {
      Reading reading = frame.readings().get(i);
      if (Math.abs(frame.standardisedError(i)) <= sds) {
        if (!streaks.isEmpty()) {
          streaks.remove(key(reading.sensor()));
        }
        continue;
      }
      double error = Math.abs(frame.error(i));
      skip[i] = true;
      if (!UsualCodes.include(reading.value())) {
        Streak own = streaks.getOrDefault(key(reading.sensor()), Streak.NONE);
        skip[i] = !own.confirms(error) && !frames.confirms(error);
        streaks.put(key(reading.sensor()), own.then(error, reading.value()));
        worst = worst < 0 || error > Math.abs(frame.error(worst)) ? i : worst;
        far++;
      }
      count(reading, skip[i]);
    }
    streaks.remove(FRAMES);
    if (2 * far > skip.length) {
      streaks.put(
          FRAMES, frames.then(Math.abs(frame.error(worst)), frame.readings().get(worst).value()));
    }
    while (streaks.size() > MOST_STREAKS) {
      streaks.remove(streaks.keySet().iterator().next());
    }
    return skipped == before
        ? frame
        : frame.select(IntStream.range(0, skip.length).filter(i -> !skip[i]).toArray());
  }

  private void count(Reading reading, boolean skip) {
    skipped += skip ? 1 : 0;
    believed += skip ? 0 : 1;
    if (skip && first == null) {
      first = reading.toString();
    }
  }

  /**
   * Returns an odd number that tells a sensor from others. It is part of the format of saved
   * states.
   */
  private static long key(Sensor sensor) {
    long key = sensor.component();
    for (double coordinate : sensor.position()) {
      key = Digest.mix(key, coordinate);
    }
    // A box is another sensor than the point or the other boxes at its centre.
    if (!sensor.isPointwise()) {
      for (double coordinate : sensor.lower()) {
        key = Digest.mix(key, coordinate);
      }
    }
    return key << 1 | 1;
  }

  /** Returns whether it has let far readings through, since their sensors kept reporting them. */
  public boolean hasBelieved() {
    return believed > 0;
  }

  public Optional<Warning> warning() {
    String jumps =
        believed == 0
            ? ""
            : "; " + Text.count(believed, "far reading") + " after them counted as a true jump";
    return skipped == 0
        ? Optional.empty()
        : Optional.of(
            Warning.Kind.REJECTED.with(
                first
                    + (skipped == 1 ? " is" : " is the first of " + skipped + " that are")
                    + " over "
                    + Text.number(limit)
                    + " sds from the prediction; rejected "
                    + Text.count(skipped, "reading")
                    + jumps));
  }

  /** Returns whether a later run needs anything of it. */
  public boolean hasStreaks() {
    return !streaks.isEmpty();
  }

  public void write(DataOutput out) throws IOException {
    out.writeInt(streaks.size());
    for (Map.Entry<Long, Streak> entry : streaks.entrySet()) {
      out.writeLong(entry.getKey());
      out.writeDouble(entry.getValue().length);
      out.writeDouble(entry.getValue().error);
      out.writeDouble(entry.getValue().value);
    }
  }

  public static Rejection read(DataInput in) throws IOException {
    Rejection rejection = new Rejection();
    for (int left = in.readInt(); left > 0; left--) {
      rejection.streaks.put(
          in.readLong(), new Streak(in.readDouble(), in.readDouble(), in.readDouble()));
    }
    return rejection;
  }
}
