package org.dynamicgp.io.internal.time;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * Converts between seconds since 1970 and the model's time, for all files of one run. It begins at
 * the first time that it is given, which is the run's start.
 */
final class Timeline {
  /** The years 0 to 9999, in seconds since 1970. */
  private static final double EARLIEST = -62_167_219_200.0;

  private static final double LATEST = 253_402_300_800.0;

  final TimeScale scale;

  /** A time of the grid, or NaN before the first time. */
  private double origin = Double.NaN;

  private @Nullable CalendarSteps calendar;

  /** Whether months follow the clock in which each timestamp is written, for want of a zone. */
  private boolean writtenClock;

  Timeline(TimeScale scale) {
    this.scale = scale;
  }

  boolean hasBegun() {
    return !Double.isNaN(origin);
  }

  void startAt(double t) {
    origin = t;
  }

  boolean followsCalendar() {
    return calendar != null;
  }

  /**
   * Lays out calendar steps through a time, if the model has such steps.
   *
   * @param zone that of the run's local days, if it has one
   */
  void layOutCalendar(double second, @Nullable ZoneId zone, ZoneResolver clock) {
    if (scale.stepsAreMonths() || (zone != null && scale.stepsAreDays())) {
      writtenClock = zone == null;
      calendar =
          CalendarSteps.through(
              onCalendarClock(second, clock),
              zone == null ? ZoneOffset.UTC : zone,
              scale.stepsAreMonths());
    }
  }

  /** Returns what {@link #restoreCalendar} needs. */
  String describeCalendar() {
    return calendar == null ? "" : (writtenClock ? "W" : "Z") + calendar.describe();
  }

  void restoreCalendar(String description, @Nullable ZoneId zone) {
    if (!description.isEmpty()) {
      writtenClock = zone == null || description.startsWith("W");
      calendar =
          CalendarSteps.restore(
              description.substring(1),
              zone == null || writtenClock ? ZoneOffset.UTC : zone,
              scale.stepsAreMonths());
    }
  }

  private double onCalendarClock(double second, ZoneResolver clock) {
    return writtenClock ? second + clock.at((long) Math.floor(second)).getTotalSeconds() : second;
  }

  /**
   * Returns the model's time at an instant.
   *
   * @param learn whether the instant may show which day of the month the steps are on
   */
  double time(double second, ZoneResolver clock, boolean learn) {
    if (calendar == null) {
      return scale.inUnits(second);
    }
    double onClock = onCalendarClock(second, clock);
    if (learn) {
      calendar.learn(onClock);
    }
    return scale.inUnits(calendar.nominal(onClock));
  }

  boolean hasDate(double t) {
    return scale.inSeconds(t) >= EARLIEST && scale.inSeconds(t) < LATEST;
  }

  /** Returns the instant and the local time of a time that {@link #hasDate}. */
  Placed place(double t, ZoneResolver clock) {
    if (calendar == null) {
      return Placed.at(scale.countsSeconds() ? micros(t) : convertedMicros(t), clock, false);
    }
    double nominal = scale.inSeconds(t);
    double mark = calendar.localMarkAt(nominal);
    boolean isMark = !Double.isNaN(mark);
    double second = isMark ? calendar.instant(mark) : calendar.second(nominal);
    long micros = rounded(second, 2e-6 + 1e-15 * Math.abs(second));
    if (writtenClock) {
      ZoneOffset offset = clock.atLocal(Math.floorDiv(micros, 1_000_000));
      return new Placed(micros - offset.getTotalSeconds() * 1_000_000L, micros, offset, isMark);
    }
    Placed placed = Placed.at(micros, clock, isMark);
    // A mark keeps its time of day even on the day whose clocks skip that time.
    return isMark && !clock.hasOffsets()
        ? new Placed(micros, micros(mark), placed.offset, true)
        : placed;
  }

  /** Counts whole steps from the origin, so the round-off of a dt such as 1/144 does not add up. */
  private long convertedMicros(double t) {
    double steps = Math.rint((t - origin) / scale.dt);
    double roundOff =
        4 * Math.ulp(Math.max(Math.abs(t), Math.abs(origin))) + 1e-14 * Math.abs(t - origin);
    boolean onGrid = Math.abs(t - (origin + steps * scale.dt)) <= roundOff;
    BigDecimal seconds = new BigDecimal(onGrid ? origin : t).multiply(scale.unit.seconds());
    long micros = wholeMicros(seconds);
    long millis = Math.floorDiv(micros + 500, 1000) * 1000;
    double fromMillis = seconds.subtract(BigDecimal.valueOf(millis, 6)).doubleValue();
    return (Math.abs(fromMillis) <= 2.3e-16 * Math.abs(seconds.doubleValue()) ? millis : micros)
        + (onGrid ? wholeMicros(scale.step.times(steps).seconds()) : 0);
  }

  private static long wholeMicros(BigDecimal seconds) {
    return seconds.movePointRight(6).setScale(0, RoundingMode.HALF_EVEN).longValue();
  }

  /** Leaves out the digits that a double does not hold at this distance from 1970. */
  private static long micros(double second) {
    return rounded(second, Math.ulp(second) < 1e-6 ? 0 : 1);
  }

  /** Returns microseconds, which are whole milliseconds if those are within a tolerance. */
  private static long rounded(double second, double tolerance) {
    long whole = (long) Math.floor(second);
    double fraction = second - whole;
    long millis = Math.round(fraction * 1e3);
    boolean near = Math.abs(fraction - millis / 1e3) <= tolerance;
    return whole * 1_000_000 + (near ? millis * 1000 : Math.round(fraction * 1e6));
  }

  /**
   * A time in microseconds since 1970, in UTC and on the local clock.
   *
   * @param isMark whether it is one of the calendar's steps, which its local time identifies
   */
  record Placed(long micros, long localMicros, ZoneOffset offset, boolean isMark) {
    static Placed at(long micros, ZoneResolver clock, boolean isMark) {
      ZoneOffset offset = clock.at(Math.floorDiv(micros, 1_000_000));
      return new Placed(micros, micros + offset.getTotalSeconds() * 1_000_000L, offset, isMark);
    }
  }
}
