package org.dynamicgp.core.series;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.dynamicgp.core.filter.Reading;

/**
 * A time at which the filter stops: one of the grid, or one with readings.
 *
 * @param position the time since the start in units of dt, a whole number on the grid
 * @param share the length of the step that leads here, in units of dt; 0 at the start
 */
record Event(double time, double position, double share, List<Reading> readings) {
  /** Returns a step's length, rounded so that steps which differ by round-off share a kernel. */
  static double share(double from, double to) {
    double exact = to - from;
    return exact == 1 ? 1 : Math.min(1, new BigDecimal(exact, new MathContext(11)).doubleValue());
  }
}
