package org.dynamicgp.io.internal.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A timestamp that leaves out its day, as {@code 2023-01} does, or its separators, as {@code
 * 202205312230} does. It is read as its ISO form, and is the example for writing others.
 *
 * @param iso the same time in ISO 8601
 * @param digits how many it has if it has nothing else, or 0
 * @param month the form of one that names a month or a quarter
 */
public record ShortDate(String iso, int digits, @Nullable DateTimeFormatter month) {
  private static final List<DateTimeFormatter> MONTHS =
      Stream.of(
              "uuuu-MM",
              "uuuu-M",
              "uuuu/MM",
              "uuuu/M",
              "MM/uuuu",
              "M/uuuu",
              "MM-uuuu",
              "MMM uuuu",
              "MMM-uuuu",
              "MMMM uuuu",
              "uuuu-MMM",
              "uuuu'M'MM",
              "uuuu-'Q'Q",
              "uuuu'Q'Q")
          .map(ShortDate::monthFormat)
          .toList();
  private static final Pattern MONTH_SHAPE =
      Pattern.compile("\\d{4}[-/MQ]\\w{1,3}|\\w{1,9}[-/ ]\\d{4}");

  /** Ten digits before 1900 are left to Unix time, which reaches 1,900,000,000 in 2030. */
  private static final Pattern PLAUSIBLE =
      Pattern.compile(
          "(?!1[0-8]\\d{8}$)(?:1[5-9]|2[0-2])\\d\\d(?:0[1-9]|1[0-2])"
              + "(?:(?:0[1-9]|[12]\\d|3[01])(?:(?:[01]\\d|2[0-3])(?:[0-5]\\d){0,2}|24(?:00){0,2})?)?");

  private static final DateTimeFormatter ALL_DIGITS =
      DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT);

  /** What the digits of a timestamp are when they are left out. */
  private static final String OMITTED = "00000101000000";

  private static DateTimeFormatter monthFormat(String pattern) {
    return new DateTimeFormatterBuilder()
        .parseCaseInsensitive()
        .appendPattern(pattern)
        .parseDefaulting(
            pattern.endsWith("Q") ? IsoFields.DAY_OF_QUARTER : ChronoField.DAY_OF_MONTH, 1)
        .toFormatter(Locale.ENGLISH);
  }

  /** Reads a month or a quarter, or returns null. */
  static @Nullable ShortDate ofMonth(String text) {
    if (!MONTH_SHAPE.matcher(text).matches()) {
      return null;
    }
    for (DateTimeFormatter format : MONTHS) {
      LocalDate date = firstDay(text, format);
      if (date != null) {
        return new ShortDate(date.toString(), 0, format);
      }
    }
    return null;
  }

  private static @Nullable LocalDate firstDay(String text, DateTimeFormatter format) {
    try {
      return LocalDate.parse(text, format);
    } catch (DateTimeException anotherForm) {
      return null;
    }
  }

  /** Returns whether a number looks like a date, with or without a time, in 8 to 14 digits. */
  public static boolean looksCompact(double number) {
    return number >= 1e7 && isPlausible(number);
  }

  private static boolean isPlausible(double number) {
    return number == Math.rint(number) && PLAUSIBLE.matcher(Long.toString((long) number)).matches();
  }

  /**
   * Reads a number as a timestamp, or returns null.
   *
   * @param amongDates whether the other times are dates, so that it need not look like one
   */
  static @Nullable ShortDate ofNumber(double number, TimeScale scale, boolean amongDates) {
    String text = Long.toString((long) number);
    int digits = text.length();
    if (number != Math.rint(number) || number < 1000 || digits > 14 || digits % 2 != 0) {
      return null;
    }
    boolean date =
        switch (digits) {
          case 4 -> number < 3000 && (amongDates ? scale.stepsAreMonths() : scale.yearsAreDates());
          case 6 -> scale.stepsAreMonths() && isPlausible(number);
          case 10 -> isPlausible(number);
          default -> amongDates || isPlausible(number);
        };
    if (!date) {
      return null;
    }
    String iso =
        (text + OMITTED.substring(digits))
            .replaceFirst("(....)(..)(..)(..)(..)(..)", "$1-$2-$3T$4:$5:$6");
    return new ShortDate(iso.substring(0, digits <= 8 ? 10 : digits <= 12 ? 16 : 19), digits, null);
  }

  /**
   * Writes a local time like this one, or returns null if the form cannot hold it. Plain digits get
   * as many more as the time or the steps need.
   */
  @Nullable String write(long micros, TimeScale scale) {
    long step = scale.stepMicros();
    if (micros % 1_000_000 != 0 || step % 1_000_000 != 0) {
      return null;
    }
    LocalDateTime time = LocalDateTime.ofEpochSecond(micros / 1_000_000, 0, ZoneOffset.UTC);
    if (month != null) {
      String text = month.format(time);
      LocalDate first = firstDay(text, month);
      return scale.stepsAreMonths() && first != null && first.atStartOfDay().equals(time)
          ? text
          : null;
    }
    long seconds = step / 1_000_000;
    int needed = seconds % 60 != 0 ? 14 : seconds % 3600 != 0 ? 12 : seconds % 86_400 != 0 ? 10 : 0;
    String all = ALL_DIGITS.format(time);
    int shown = Math.max(digits, needed);
    while (!all.endsWith(OMITTED.substring(shown))) {
      shown += 2;
    }
    String text = all.substring(0, shown);
    boolean readable = ofNumber(Double.parseDouble(text), scale, true) != null;
    return readable && (digits > 6 || shown == digits) ? text : null;
  }
}
