package org.dynamicgp.core.time;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.internal.Text;

/**
 * A function of time that is given by a table, such as a measured wind. It is linear between the
 * rows, and constant before the first and after the last. Immutable.
 *
 * <p>Users need it to supply a measured signal from Java, through {@code Inputs.withSignal}, to
 * dynamics that change in time.
 */
public final class KnownSignal {
  private final double[] times;
  private final double[] values;

  private KnownSignal(double[] times, double[] values) {
    this.times = times;
    this.values = values;
  }

  /**
   * Returns the signal that has these values at these times, which rise and are on the readings'
   * clock.
   */
  public static KnownSignal of(double[] times, double[] values) {
    if (times.length == 0 || times.length != values.length) {
      throw new InputException("a signal needs at least one time, and one value for each");
    }
    for (int row = 0; row < times.length; row++) {
      Require.finite("a signal's time", times[row]);
      Require.finite("a signal's value", values[row]);
      if (row > 0 && times[row] <= times[row - 1]) {
        throw new InputException(
            "a signal's times must rise, but "
                + Text.number(times[row])
                + " follows "
                + Text.number(times[row - 1]));
      }
    }
    return new KnownSignal(times.clone(), values.clone());
  }

  /**
   * Returns the value at a time t after a start. The two are kept apart, as their sum would lose
   * digits.
   */
  double at(double start, double t) {
    int next = firstAfter(start, t);
    if (next == 0 || next == times.length) {
      return values[Math.max(0, next - 1)];
    }
    double share = (t - (times[next - 1] - start)) / (times[next] - times[next - 1]);
    return values[next - 1] + share * (values[next] - values[next - 1]);
  }

  /** Returns the times since the start of the rows that lie within a span of such times. */
  DoubleStream kinks(double start, double from, double to) {
    return Arrays.stream(times, firstAfter(start, from), firstAfter(start, to))
        .map(time -> time - start);
  }

  private int firstAfter(double start, double t) {
    int low = 0;
    for (int high = times.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (times[middle] - start > t) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
