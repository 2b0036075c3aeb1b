package org.dynamicgp.io;

import java.math.BigDecimal;
import java.math.MathContext;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;

/** The times start, start + dt, start + 2 dt, ... of the filter's steps. */
public record TimeGrid(double start, double dt) {
  /** The most steps of one run, so that a mistyped time does not start an endless one. */
  public static final int MOST_STEPS = 10_000_000;

  /** Returns the time of a step in decimal arithmetic, so that step 3 of 0.1 is 0.3. */
  public double time(long step) {
    BigDecimal elapsed =
        BigDecimal.valueOf(dt).multiply(BigDecimal.valueOf(step), new MathContext(15));
    return BigDecimal.valueOf(start).add(elapsed).doubleValue();
  }

  /**
   * Returns the step of a time that is within round-off, or a millionth of dt, of the grid.
   *
   * @throws InputException if there is no such step
   */
  public int step(double t) {
    double nearest = Math.rint((t - start) / dt);
    double tolerance = 1e-6 * dt + 4 * Math.ulp(Math.max(Math.abs(t), Math.abs(start)));
    if (t < start - tolerance) {
      throw refuse(t, "is before the model's start, " + Text.number(start));
    }
    if (!(nearest < MOST_STEPS)) {
      throw refuse(
          t,
          "is "
              + MOST_STEPS
              + " or more steps after the start, "
              + Text.number(start)
              + "; check the times and dt");
    }
    if (Math.abs(t - start - nearest * dt) > tolerance) {
      throw refuse(
          t,
          "falls between steps, which are "
              + Text.number(dt)
              + " apart from "
              + Text.number(start)
              + " on; choose a dt that divides the intervals");
    }
    return (int) Math.max(0, nearest);
  }

  private static InputException refuse(double t, String reason) {
    return new InputException("t = " + Text.number(t) + " " + reason);
  }
}
