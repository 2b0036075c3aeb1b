package org.dynamicgp.io.internal.table;

import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.space.Axis;

/** Recovers the times and positions that were meant by numbers in single precision. */
final class SinglePrecision {
  /** The round-off of storing a number and of one operation on it, in units in the last place. */
  private static final int ULPS = 2;

  private SinglePrecision() {}

  /** Returns the short decimal that a number stands for, such as 0.3 for 0.30000001192. */
  static double decimal(double stored) {
    return Double.parseDouble(Float.toString((float) stored));
  }

  /** Returns a position, which is the end of its axis if only round-off puts it outside. */
  static double position(double stored, Axis axis) {
    double x = decimal(stored);
    double inside = Math.max(axis.lower(), Math.min(axis.upper(), x));
    return Double.isFinite(x) && Math.abs(x - inside) <= ULPS * ulp(x) ? inside : x;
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
