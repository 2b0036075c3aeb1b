package org.dynamicgp.io.internal.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Names;
import org.jspecify.annotations.Nullable;

/** A date, a time of day or both, cut into the parts that were written. */
final class TimestampFields {
  private static final String FRACTION = "(?:(?<point>[.,])(?<fraction>\\d{1,9}))?";
  private static final String HALF = "(?:(?<beforeHalf> ?)(?<half>[AP]M))?";
  private static final String ZONE =
      "(?:(?<beforeZone> ?(?:(?:UTC|GMT)(?=[+-]))?)(?<zone>Z|UTC|GMT|[+-]\\d\\d(?::?\\d\\d)?))?";
  private static final Pattern USUAL =
      Pattern.compile(
          "(?:(?<a>\\d{1,4}|[A-Z]{3,9})(?<ab>[-/.] ?| )(?<b>\\d{1,2}|[A-Z]{3,9})"
              + "(?<bc>[-/.,] ?| )(?<c>\\d{1,4})(?:$|(?<gap>T|_|,? {1,2})(?=\\d)))?"
              + "(?:(?<hour>\\d{1,5})(?<colon>:)(?<minute>\\d\\d)(?::(?<second>\\d\\d)"
              + (FRACTION + ")?" + HALF + ZONE + ")?"),
          Pattern.CASE_INSENSITIVE);

  /** ISO 8601 without separators, as in 20240131T1030Z. */
  private static final Pattern BASIC =
      Pattern.compile(
          "(?<a>\\d{4})(?<ab>)(?<b>\\d\\d)(?<bc>)(?<c>\\d\\d)(?<gap>T)"
              + "(?<hour>\\d\\d)(?<colon>)(?<minute>\\d\\d)(?:(?<second>\\d\\d)"
              + (FRACTION + ")?" + HALF + ZONE));

  final String text;

  /** The three parts of the date, which are empty if there is none. */
  final List<String> fields;

  private final Matcher parts;

  private TimestampFields(String text, Matcher parts) {
    this.text = text;
    this.parts = parts;
    fields = List.of(part("a"), part("b"), part("c"));
  }

  /** Returns null unless the text has the shape of a date or a time. */
  static @Nullable TimestampFields parse(String text) {
    // Some programs put a no-break space before AM and PM.
    String plain = text.replace('\u202F', ' ').replace('\u00A0', ' ');
    Matcher parts = USUAL.matcher(plain);
    if (text.isEmpty() || !(parts.matches() || parts.usePattern(BASIC).matches())) {
      return null;
    }
    return new TimestampFields(text, parts);
  }

  /** Returns a named group of the patterns above, or nothing. */
  String part(String name) {
    return Objects.requireNonNullElse(parts.group(name), "");
  }

  boolean hasTime() {
    return parts.start("hour") >= 0;
  }

  boolean hasDate() {
    return !fields.get(0).isEmpty();
  }

  /** Returns whether the shape alone fixes the order, by a leading year or a month's name. */
  boolean showsOrder() {
    return fields.get(0).length() > 2 || isWord(fields.get(1));
  }

  /** Returns the orders in which this is a date of the calendar. */
  Set<DateOrder> orders() {
    Set<DateOrder> orders = EnumSet.allOf(DateOrder.class);
    orders.removeIf(order -> !fits(order));
    return orders;
  }

  private boolean fits(DateOrder order) {
    String year = fields.get(order.year);
    String day = fields.get(order.day);
    int month = month(order);
    boolean shortYear =
        year.length() == 2 && !(order == DateOrder.YMD && isWord(fields.get(order.month)));
    return !isWord(year)
        && !isWord(day)
        && (shortYear || year.length() == 4)
        && day.length() <= 2
        && month >= 1
        && month <= 12
        && YearMonth.of(year(order), month).isValidDay(Integer.parseInt(day));
  }

  /** Returns the date in one of its {@link #orders()}. */
  LocalDate date(DateOrder order) {
    return LocalDate.of(year(order), month(order), Integer.parseInt(fields.get(order.day)));
  }

  private int year(DateOrder order) {
    String digits = fields.get(order.year);
    int year = Integer.parseInt(digits);
    return digits.length() > 2 ? year : year + (year < 69 ? 2000 : 1900);
  }

  private int month(DateOrder order) {
    String month = fields.get(order.month);
    if (!isWord(month)) {
      return month.length() > 2 ? 0 : Integer.parseInt(month);
    }
    for (Month known : Month.values()) {
      if (known.name().startsWith(month.toUpperCase(Locale.ROOT))) {
        return known.getValue();
      }
    }
    return 0;
  }

  static boolean isWord(String field) {
    return !field.isEmpty() && field.charAt(0) > '9';
  }

  /** Returns the whole seconds since midnight. Without a date, the hours may run past 24. */
  long secondOfDay() {
    int hour = number("hour");
    int minute = number("minute");
    int second = number("second");
    String half = part("half");
    boolean valid = minute < 60 && second < 60;
    if (!half.isEmpty()) {
      valid &= hour >= 1 && hour <= 12;
      hour = hour % 12 + (half.equalsIgnoreCase("PM") ? 12 : 0);
    }
    long seconds = 3600L * hour + 60L * minute + second;
    if (!valid || (hasDate() && seconds > 86_400)) {
      throw new InputException(Names.quote(text) + " has no valid time of day");
    }
    return seconds;
  }

  double fraction() {
    return number("fraction") / Math.pow(10, part("fraction").length());
  }

  @Nullable ZoneOffset offset() {
    String zone = part("zone");
    try {
      return zone.isEmpty() ? null : isWord(zone) ? ZoneOffset.UTC : ZoneOffset.of(zone);
    } catch (DateTimeException e) {
      throw new InputException(Names.quote(text) + " has no valid offset from UTC", e);
    }
  }

  private int number(String name) {
    String digits = part(name);
    return digits.isEmpty() ? 0 : Integer.parseInt(digits);
  }
}
