package org.dynamicgp.io.internal.table;

import java.util.Arrays;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.space.Axis;

/** Recovers the times and positions that were meant by numbers in single precision. */
public final class SinglePrecision {
  /** The round-off of storing a number and of one operation on it, in units in the last place. */
  private static final int ULPS = 2;

  private SinglePrecision() {}

  /** Returns the short decimal that a number stands for, such as 0.3 for 0.30000001192. */
  public static double decimal(double stored) {
    return Double.parseDouble(Float.toString((float) stored));
  }

  /** Returns a position, which is the end of its axis if only round-off puts it outside. */
  static double position(double stored, Axis axis) {
    double x = decimal(stored);
    double inside = Math.max(axis.lower(), Math.min(axis.upper(), x));
    return Double.isFinite(x) && Math.abs(x - inside) <= roundOff(x) ? inside : x;
  }

  /** Returns how far a number may be from the one that was meant. */
  public static double roundOff(double stored) {
    return ULPS * ulp(stored);
  }

  /** Returns coordinates, which are equally spaced if only round-off keeps them from that. */
  public static double[] grid(double[] stored) {
    double[] decimals = Arrays.stream(stored).map(SinglePrecision::decimal).toArray();
    int last = stored.length - 1;
    if (last < 2 || !Arrays.stream(stored).allMatch(Double::isFinite)) {
      return decimals;
    }
    double largest = Math.max(Math.abs(stored[0]), Math.abs(stored[last]));
    double[] even = new double[stored.length];
    for (int i = 0; i <= last; i++) {
      double x = (decimals[0] * (last - i) + decimals[last] * i) / last;
      if (Math.abs(x - stored[i]) > roundOff(largest)) {
        return decimals;
      }
      even[i] = Math.abs(x - decimals[i]) <= 4 * Math.ulp(largest) ? decimals[i] : x;
    }
    return even;
  }

  /** Returns a time, which is that of a step if only round-off keeps it from one. */
  static double time(double stored, TimeGrid grid) {
    if (!Double.isFinite(stored)) {
      return stored;
    }
    double step = grid.time(Math.round(grid.position(stored)));
    if (ulp(stored) > grid.dt()) {
      throw new InputException(
          ("single precision holds the time " + Text.number(stored) + " only to ")
              + (Text.number(ulp(stored)) + ", which is more than dt; save the times as double"));
    }
    double roundOff = ULPS * Math.max(ulp(stored), ulp(grid.start()));
    return Math.abs(stored - step) <= roundOff ? step : decimal(stored);
  }

  private static double ulp(double value) {
    return Math.ulp((float) value);
  }
}
