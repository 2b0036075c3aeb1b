package org.dynamicgp.core.series;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.DoubleFunction;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.time.TimeStep;

/**
 * The times start, start + dt, start + 2 dt, ... of the filter's whole steps.
 *
 * <p>Users do not need it unless they convert between times and step numbers themselves, because a
 * {@link Series} or a {@link Run} places each reading among the steps.
 */
public record TimeGrid(double start, double dt) {
  /** The most steps of one run, so that a mistyped time does not start an endless one. */
  public static final int MOST_STEPS = 10_000_000;

  /** Checks the numbers. */
  public TimeGrid {
    Require.finite("start", start);
    Require.positive("dt", dt);
  }

  /** Returns the time of a step in decimal arithmetic, so that step 3 of 0.1 is 0.3. */
  public double time(long step) {
    if (start == (int) start && dt == (int) dt) {
      return start + step * dt;
    }
    BigDecimal elapsed =
        BigDecimal.valueOf(dt).multiply(BigDecimal.valueOf(step), new MathContext(15));
    return BigDecimal.valueOf(start).add(elapsed).doubleValue();
  }

  /** Returns whether two times are within round-off, or a millionth of dt, of each other. */
  public boolean same(double a, double b) {
    double size = Math.max(Math.abs(start), Math.max(Math.abs(a), Math.abs(b)));
    return Math.abs(a - b) <= 1e-6 * dt + 4 * Math.ulp(size);
  }

  /** Returns the time since the start in units of dt: a whole number for a time on the grid. */
  public double position(double t) {
    double position = (t - start) / dt;
    double nearest = Math.rint(position);
    return same(t, start + nearest * dt) ? nearest + 0.0 : position;
  }

  /**
   * Returns the step between two times that are at most dt apart, with the inputs' means over it
   * and their signals.
   */
  public TimeStep step(double from, double to, Inputs inputs) {
    return step(Stop.at(this, from), Stop.at(this, to), inputs);
  }

  TimeStep step(Stop from, Stop to, Inputs inputs) {
    TimeStep step =
        TimeStep.of(Math.max(0, from.position()) * dt, to.share(from), dt)
            .withInputs(inputs.mean(from.time(), to.time()));
    return inputs.signals().isEmpty() ? step : step.withSignals(inputs.signals(), start);
  }

  /**
   * Checks that a run which has come to one time can go on to another.
   *
   * @param format writes a time for the message
   * @throws InputException if t is before the start, too many steps on, or between the steps of
   *     dynamics that have no continuous time
   */
  public void requireReachable(
      double from, double t, Dynamics dynamics, DoubleFunction<String> format) {
    double position = position(t);
    String reason;
    if (position < 0) {
      reason = "is before the model's start, " + format.apply(start);
    } else if (!(position - position(from) < MOST_STEPS)) {
      reason =
          "is "
              + MOST_STEPS
              + " or more steps after "
              + format.apply(from)
              + "; check the times and dt";
    } else if (position != Math.rint(position) && !dynamics.continuousTime()) {
      reason =
          "falls between steps, which are "
              + Text.number(dt)
              + " apart from "
              + format.apply(start)
              + " on, and this kernel has no continuous time: it is defined for a whole step alone;"
              + " choose a dt that divides the intervals, or other dynamics";
    } else {
      return;
    }
    throw new InputException("t = " + format.apply(t) + " " + reason);
  }
}
