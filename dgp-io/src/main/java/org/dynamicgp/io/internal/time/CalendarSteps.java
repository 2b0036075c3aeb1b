package org.dynamicgp.io.internal.time;

import static org.dynamicgp.io.internal.time.TimeSpan.DAY;
import static org.dynamicgp.io.internal.time.TimeSpan.MONTH;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes months, or the days of a time zone, equally long. Each has one mark, at the same place in
 * it as the run's start has in its own. The marks are evenly spaced in nominal seconds, and time
 * runs evenly from one to the next.
 */
final class CalendarSteps {
  /** Times that are this close to a mark, in seconds, differ from it by round-off. */
  private static final double ROUND_OFF = 4e-4;

  // A rule places the mark in a month. The rules 1 to 31 are those days, or the last if it is less.
  private static final int LAST_DAY = 31;
  private static final int EXACT_MIDDLE = 32;
  private static final int DAY_AFTER_HALF = 33;
  private static final int HALF_ROUNDED_UP = 34;
  private static final int HALF_ROUNDED_DOWN = 35;

  private final ZoneId zone;
  private final boolean months;

  /** The seconds from midnight to a mark. */
  private final double timeOfDay;

  /** The nominal seconds of the mark with the number 0. */
  private final double phase;

  /** The rules that fit all dates so far, with the likeliest first. */
  private final List<Integer> rules;

  private CalendarSteps(
      ZoneId zone, boolean months, double timeOfDay, double phase, List<Integer> rules) {
    this.zone = zone;
    this.months = months;
    this.timeOfDay = timeOfDay;
    this.phase = phase;
    this.rules = new ArrayList<>(rules);
  }

  /** Lays out marks through a time. With days, that time keeps its seconds since 1970. */
  static CalendarSteps through(double second, ZoneId zone, boolean months) {
    double local = second + offset(zone, second);
    double day = Math.floor(local / DAY) * DAY;
    // A day whose midnight the clocks skip begins later, but still stands for midnight.
    boolean beginsDay = dateTime(day).atZone(zone).toEpochSecond() == second;
    List<Integer> rules =
        Stream.concat(Stream.of(LAST_DAY), IntStream.rangeClosed(1, HALF_ROUNDED_DOWN).boxed())
            .distinct()
            .toList();
    CalendarSteps steps =
        new CalendarSteps(
            zone, months, beginsDay ? 0 : local - day, months ? 0 : second - day, rules);
    steps.learn(second);
    return steps;
  }

  /** Recovers the marks from {@link #describe}. */
  static CalendarSteps restore(String description, ZoneId zone, boolean months) {
    List<Double> numbers = Stream.of(description.split(" ")).map(Double::valueOf).toList();
    if (numbers.size() < 3) {
      throw new IllegalArgumentException("a time of day, a phase and a rule are needed");
    }
    List<Integer> rules = numbers.stream().skip(2).map(Double::intValue).toList();
    return new CalendarSteps(zone, months, numbers.get(0), numbers.get(1), rules);
  }

  String describe() {
    return (timeOfDay + " " + phase + " ")
        + rules.stream()
            .limit(months ? rules.size() : 1)
            .map(String::valueOf)
            .collect(Collectors.joining(" "));
  }

  /**
   * Keeps the rules under which a time is a mark: 30 April may be a month's end, until 30 May
   * follows. A time between the marks settles on the likeliest rule, because it depends on it.
   */
  void learn(double second) {
    if (months && rules.size() > 1) {
      long month = period(second);
      List<Integer> fitting =
          rules.stream()
              .filter(rule -> Math.abs(instant(localMark(month, rule)) - second) < ROUND_OFF)
              .toList();
      rules.retainAll(fitting.isEmpty() ? List.of(rules.get(0)) : fitting);
    }
  }

  /** Returns the nominal seconds of an instant. */
  double nominal(double second) {
    long number = period(second) + 1;
    while (mark(number) > second + ROUND_OFF) {
      number--;
    }
    double past = second - mark(number);
    double share = past < ROUND_OFF ? 0 : past / (mark(number + 1) - mark(number));
    return phase + (double) number * length() + share * length();
  }

  /** Returns the instant at some nominal seconds. */
  double second(double nominal) {
    long number = (long) Math.floor((nominal - phase) / length());
    double share = (nominal - phase - (double) number * length()) / length();
    return mark(number) + share * (mark(number + 1) - mark(number));
  }

  /** Returns the local seconds of the mark at some nominal seconds, or NaN if there is none. */
  double localMarkAt(double nominal) {
    long number = Math.round((nominal - phase) / length());
    double distance = Math.abs(nominal - phase - (double) number * length());
    return distance < ROUND_OFF + 1e-14 * Math.abs(nominal)
        ? localMark(number, rules.get(0))
        : Double.NaN;
  }

  private long length() {
    return months ? MONTH : DAY;
  }

  /** Returns the number of the month or day of an instant, from 1970 on. */
  private long period(double second) {
    LocalDateTime local = dateTime(second + offset(zone, second));
    return months
        ? 12L * (local.getYear() - 1970) + local.getMonthValue() - 1
        : local.toLocalDate().toEpochDay();
  }

  private double mark(long number) {
    return instant(localMark(number, rules.get(0)));
  }

  private double localMark(long number, int rule) {
    if (!months) {
      return (double) number * DAY + timeOfDay;
    }
    YearMonth month = YearMonth.of(1970, 1).plusMonths(number);
    int days = month.lengthOfMonth();
    int day =
        switch (rule) {
          case HALF_ROUNDED_DOWN -> days / 2;
          case HALF_ROUNDED_UP -> (days + 1) / 2;
          case DAY_AFTER_HALF, EXACT_MIDDLE -> days / 2 + 1;
          default -> Math.min(rule, days);
        };
    return (double) month.atDay(day).toEpochDay() * DAY
        + (rule == EXACT_MIDDLE ? (days % 2) * DAY / 2.0 : timeOfDay);
  }

  /** A local time that the zone repeats is its first occurrence, and one that it skips is later. */
  double instant(double local) {
    return dateTime(local).atZone(zone).toEpochSecond() + (local - Math.floor(local));
  }

  private static LocalDateTime dateTime(double local) {
    return LocalDateTime.ofEpochSecond((long) Math.floor(local), 0, ZoneOffset.UTC);
  }

  private static int offset(ZoneId zone, double second) {
    Instant instant = Instant.ofEpochSecond((long) Math.floor(second));
    return zone.getRules().getOffset(instant).getTotalSeconds();
  }
}
