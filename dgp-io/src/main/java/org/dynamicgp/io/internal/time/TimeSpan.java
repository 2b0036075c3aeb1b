package org.dynamicgp.io.internal.time;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Period;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A length of time with a unit.
 *
 * @param seconds the length, in which a month is a twelfth of the mean year of 365.2425 days
 * @param calendar whether it was given in months or years
 */
public record TimeSpan(BigDecimal seconds, boolean calendar) {
  public static final TimeSpan SECOND = new TimeSpan(BigDecimal.ONE, false);
  static final long DAY = 86_400;
  static final long MONTH = ChronoUnit.MONTHS.getDuration().toSeconds();

  private static final Pattern TERM =
      Pattern.compile(" *(\\d{1,20}(?:\\.\\d{0,20})?|\\.\\d{1,20}) *(\\p{L}+)");
  private static final List<Unit> UNITS =
      List.of(
          new Unit("us|µs|μs|microseconds?", "microseconds", 1e-6),
          new Unit("ms|milliseconds?", "milliseconds", 1e-3),
          new Unit("s|secs?|seconds?", "seconds", 1),
          new Unit("m|mins?|minutes?", "minutes", 60),
          new Unit("h|hrs?|hours?", "hours", 3600),
          new Unit("d|days?", "days", 86_400),
          new Unit("w|weeks?", "weeks", 604_800),
          new Unit("mos?|months?", "months", (double) MONTH),
          new Unit("y|yrs?|years?", "years", 12.0 * MONTH));

  /** Reads a length such as {@code 10min}, {@code 1h 30min}, {@code 3mo} or {@code PT10M}. */
  public static Optional<TimeSpan> parse(String text) {
    if (text.startsWith("P")) {
      return iso(text);
    }
    BigDecimal sum = BigDecimal.ZERO;
    boolean calendar = false;
    Matcher term = TERM.matcher(text);
    for (int at = 0; at < text.length(); at = term.end()) {
      // A capital M stands for months as often as for minutes.
      if (!term.region(at, text.length()).lookingAt() || term.group(2).equals("M")) {
        return Optional.empty();
      }
      String name = term.group(2).toLowerCase(Locale.ROOT);
      Unit unit = UNITS.stream().filter(u -> name.matches(u.names)).findFirst().orElse(null);
      if (unit == null || (at > 0 && calendar != unit.isCalendar())) {
        return Optional.empty();
      }
      calendar = unit.isCalendar();
      sum = sum.add(new BigDecimal(term.group(1)).multiply(BigDecimal.valueOf(unit.seconds)));
    }
    return Optional.of(new TimeSpan(sum, calendar));
  }

  private static Optional<TimeSpan> iso(String text) {
    try {
      if (text.matches("P(\\d+[YM])+")) {
        long months = Period.parse(text).toTotalMonths();
        return Optional.of(new TimeSpan(BigDecimal.valueOf(months * MONTH), true));
      }
      Duration duration = Duration.parse(text);
      return Optional.of(
          new TimeSpan(
              BigDecimal.valueOf(duration.toSeconds())
                  .add(BigDecimal.valueOf(duration.toNanosPart(), 9)),
              false));
    } catch (DateTimeParseException notADuration) {
      return Optional.empty();
    }
  }

  /** Returns a multiple of this length. */
  public TimeSpan times(double factor) {
    return new TimeSpan(seconds.multiply(BigDecimal.valueOf(factor)), calendar);
  }

  /** Returns whether this is a whole number of calendar months. */
  public boolean isWholeMonths() {
    return calendar && isMultipleOf(MONTH);
  }

  boolean isMultipleOf(long length) {
    return seconds.remainder(BigDecimal.valueOf(length)).signum() == 0;
  }

  /** Returns what several of this length are called, such as "hours". Equal lengths agree. */
  public String plural() {
    return UNITS.stream()
        .filter(unit -> unit.seconds == seconds.doubleValue())
        .map(Unit::plural)
        .findFirst()
        .orElse("units of " + seconds.stripTrailingZeros().toPlainString() + " s");
  }

  private record Unit(String names, String plural, double seconds) {
    boolean isCalendar() {
      return seconds >= MONTH;
    }
  }
}
