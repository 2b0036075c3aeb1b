package org.dynamicgp.io.internal.time;

import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** A model's step and its unit of time, which every time has once it has been read. Immutable. */
public final class TimeScale {
  /** No run counts this many minutes or longer units, and Unix time passed it in 1979. */
  private static final double LEAST_UNIX_SECONDS = 3e8;

  public final TimeSpan unit;

  /** The length of a step in that unit. */
  public final double dt;

  /** Whether the model says how long a step is in seconds, as timestamps require. */
  public final boolean hasUnit;

  final TimeSpan step;
  private final boolean dtIsNumber;
  private final double unitSeconds;
  private final double unitsPerSecond;

  /**
   * Takes a model's keys.
   *
   * @param step null if {@code dt} is a plain number
   * @param unit null if the model names none
   */
  public TimeScale(double number, @Nullable TimeSpan step, @Nullable TimeSpan unit) {
    this.unit = unit == null ? TimeSpan.SECOND : unit;
    this.step = step == null ? this.unit.times(number) : step;
    dtIsNumber = step == null;
    hasUnit = step != null || unit != null;
    dt = step == null ? number : inUnits(step.seconds());
    unitSeconds = this.unit.seconds().doubleValue();
    unitsPerSecond = inUnits(BigDecimal.ONE);
  }

  private double inUnits(BigDecimal seconds) {
    return seconds.divide(unit.seconds(), MathContext.DECIMAL128).doubleValue();
  }

  /** Converts seconds with one rounding, because the factor that is used is exact. */
  public double inUnits(double seconds) {
    return unitSeconds >= 1 ? seconds / unitSeconds : seconds * unitsPerSecond;
  }

  public double inSeconds(double t) {
    return unitSeconds >= 1 ? t * unitSeconds : t / unitsPerSecond;
  }

  public boolean countsSeconds() {
    return unitSeconds == 1;
  }

  boolean stepsAreMonths() {
    return step.isWholeMonths();
  }

  boolean stepsAreDays() {
    return hasUnit && !step.calendar() && step.isMultipleOf(TimeSpan.DAY);
  }

  /** Returns whether 2023 is a date. Among years with fractions, it is a number like them. */
  boolean yearsAreDates() {
    long year = 12 * TimeSpan.MONTH;
    return stepsAreMonths()
        && !dtIsNumber
        && (step.isMultipleOf(year) || unitSeconds != (double) year);
  }

  /** Returns whether a plain number is far too large to count the model's units. */
  boolean isUnixTime(double number) {
    return unitSeconds >= 60 && number >= LEAST_UNIX_SECONDS;
  }

  /** Returns a number of microseconds whose multiples include the times of day of all steps. */
  long stepMicros() {
    return stepsAreMonths()
        ? TimeSpan.DAY * 1_000_000
        : Math.round(step.seconds().doubleValue() * 1e6);
  }
}
