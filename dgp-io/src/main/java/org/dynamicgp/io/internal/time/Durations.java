package org.dynamicgp.io.internal.time;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time with a unit. Months and years vary in length, so they are not units. */
public final class Durations {
  private static final Pattern TERM =
      Pattern.compile(" *(\\d{1,20}(?:\\.\\d{0,20})?|\\.\\d{1,20}) *(\\p{L}+)");
  private static final List<Unit> UNITS =
      List.of(
          new Unit("us|µs|μs|microseconds?", "1e-6"),
          new Unit("ms|milliseconds?", "1e-3"),
          new Unit("s|secs?|seconds?", "1"),
          new Unit("m|mins?|minutes?", "60"),
          new Unit("h|hrs?|hours?", "3600"),
          new Unit("d|days?", "86400"),
          new Unit("w|weeks?", "604800"));

  private Durations() {}

  /** Returns the seconds of a duration such as {@code 10min}, {@code 1h 30min} or {@code PT10M}. */
  public static OptionalDouble seconds(String text) {
    if (text.startsWith("P")) {
      return iso(text);
    }
    BigDecimal sum = BigDecimal.ZERO;
    Matcher term = TERM.matcher(text);
    for (int at = 0; at < text.length(); at = term.end()) {
      // A capital M stands for months as often as for minutes.
      if (!term.region(at, text.length()).lookingAt() || term.group(2).equals("M")) {
        return OptionalDouble.empty();
      }
      String name = term.group(2).toLowerCase(Locale.ROOT);
      Unit unit = UNITS.stream().filter(u -> name.matches(u.names)).findFirst().orElse(null);
      if (unit == null) {
        return OptionalDouble.empty();
      }
      sum = sum.add(new BigDecimal(term.group(1)).multiply(new BigDecimal(unit.seconds)));
    }
    return OptionalDouble.of(sum.doubleValue());
  }

  private static OptionalDouble iso(String text) {
    try {
      Duration duration = Duration.parse(text);
      return OptionalDouble.of(duration.toSeconds() + duration.toNanosPart() / 1e9);
    } catch (DateTimeParseException notADuration) {
      return OptionalDouble.empty();
    }
  }

  private record Unit(String names, String seconds) {}
}
