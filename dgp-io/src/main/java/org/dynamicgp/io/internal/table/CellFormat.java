package org.dynamicgp.io.internal.table;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a number in a workbook stands for. Dates and times are days, told apart by format alone. */
enum CellFormat {
  NUMBER,
  DATE,
  CLOCK,
  ELAPSED;

  /** The first day after the year 9999. */
  private static final double LAST_DAY = 2_958_466;

  /** A time of day that counts more days than these is a date whose format hides it. */
  private static final double LONGEST_CLOCK = 3653;

  private static final LocalDateTime STRICT_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);
  private static final Duration HALF_MILLI = Duration.ofNanos(500_000);
  private static final Pattern BEYOND_NANOS = Pattern.compile("(\\.\\d{9})\\d+");

  /**
   * Returns one of the formats that ECMA-376 numbers, including those for East Asia and Thailand.
   */
  static CellFormat builtIn(int id) {
    if (id == 46 || id == 79) {
      return ELAPSED;
    }
    if ((id >= 18 && id <= 21) || List.of(45, 47, 75, 76, 78, 80).contains(id)) {
      return CLOCK;
    }
    return (id >= 14 && id <= 22)
            || (id >= 27 && id <= 36)
            || (id >= 50 && id <= 58)
            || (id >= 71 && id <= 81)
        ? DATE
        : NUMBER;
  }

  /** Returns the meaning of a format such as {@code dd.mm.yyyy} or {@code 0.0 "days"}. */
  static CellFormat of(String code) {
    String letters = code.substring(0, Math.min(255, code.length())).toLowerCase(Locale.ROOT);
    letters = letters.replaceAll("\"[^\"]*\"|[\\\\_*].", "");
    if (letters.matches("(?s).*\\[(h+|m+|s+)].*")) {
      return ELAPSED;
    }
    letters = letters.replaceAll("\\[[^]]*]", "");
    if (letters.matches("(?s).*([dy]|mmm).*")) {
      return DATE;
    }
    return letters.matches("(?s).*[hs].*") ? CLOCK : NUMBER;
  }

  /** Returns whether a number of this format is a time. */
  boolean isTime(double days) {
    return this != NUMBER && days >= 0 && days < LAST_DAY;
  }

  /** Writes a time in ISO 8601, to the millisecond, which is as far as spreadsheets are exact. */
  String write(double days, boolean from1904) {
    long millis = Math.round(days * 86_400_000);
    if (this == ELAPSED || days < (this == CLOCK ? LONGEST_CLOCK : from1904 ? 0 : 1)) {
      return clock(millis);
    }
    // The days of 1900 count a 29 February that never was.
    LocalDate zero =
        from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 60 ? 31 : 30);
    return date(zero.atStartOfDay().plus(millis, ChronoUnit.MILLIS));
  }

  /**
   * Writes in the same way a date, time of day or duration that a strict workbook stores in ISO
   * 8601. Any other text stays as it is.
   */
  String rewrite(String iso) {
    String text = BEYOND_NANOS.matcher(iso).replaceFirst("$1");
    try {
      if (text.startsWith("P")) {
        Duration duration = Duration.parse(text);
        return duration.isNegative() ? iso : clock(duration.plus(HALF_MILLI).toMillis());
      }
      if (text.indexOf('T') <= 0) {
        long nanos = LocalTime.parse(text.replaceAll("^T|Z$", "")).toNanoOfDay();
        return clock(HALF_MILLI.plusNanos(nanos).toMillis());
      }
      ParsePosition end = new ParsePosition(0);
      LocalDateTime time =
          LocalDateTime.from(DateTimeFormatter.ISO_LOCAL_DATE_TIME.parse(text, end))
              .plus(HALF_MILLI)
              .truncatedTo(ChronoUnit.MILLIS);
      long millis = ChronoUnit.MILLIS.between(STRICT_ZERO, time);
      // A time without a date is stored on the first days of the calendar.
      if ((this == CLOCK || this == ELAPSED)
          && millis >= 0
          && millis < LONGEST_CLOCK * 86_400_000) {
        return clock(millis);
      }
      String offset = text.substring(end.getIndex());
      return offset.isEmpty()
          ? date(time)
          : time.format(DateTimeFormatter.ISO_LOCAL_DATE_TIME) + offset;
    } catch (DateTimeException | ArithmeticException other) {
      return iso;
    }
  }

  private static String clock(long millis) {
    long hours = millis / 3_600_000;
    LocalTime rest = LocalTime.ofNanoOfDay(millis % 3_600_000 * 1_000_000);
    return (hours < 10 ? "0" : "") + hours + rest.format(DateTimeFormatter.ISO_TIME).substring(2);
  }

  private static String date(LocalDateTime time) {
    return time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : time.format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
  }
}
