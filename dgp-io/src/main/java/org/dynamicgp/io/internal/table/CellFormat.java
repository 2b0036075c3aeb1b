package org.dynamicgp.io.internal.table;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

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

  /** Returns one of the formats that ECMA-376 numbers, including those for East Asia. */
  static CellFormat builtIn(int id) {
    if (id == 46) {
      return ELAPSED;
    }
    if ((id >= 18 && id <= 21) || id == 45 || id == 47) {
      return CLOCK;
    }
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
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
      long hours = millis / 3_600_000;
      LocalTime rest = LocalTime.ofNanoOfDay(millis % 3_600_000 * 1_000_000);
      return (hours < 10 ? "0" : "") + hours + rest.format(DateTimeFormatter.ISO_TIME).substring(2);
    }
    // The days of 1900 count a 29 February that never was.
    LocalDate zero =
        from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 60 ? 31 : 30);
    LocalDateTime time = zero.atStartOfDay().plus(millis, ChronoUnit.MILLIS);
    return millis % 86_400_000 == 0
        ? time.toLocalDate().toString()
        : time.format(DateTimeFormatter.ISO_LOCAL_DATE_TIME);
  }
}
