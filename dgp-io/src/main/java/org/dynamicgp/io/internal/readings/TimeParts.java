package org.dynamicgp.io.internal.readings;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.table.TableReader;

/**
 * Joins a time that is in several columns into one timestamp. The date is one column, the year with
 * its day, or the year, month and day. The time of day is one column, or the hour, minute and
 * second.
 */
final class TimeParts {
  private static final Pattern WHOLE = Pattern.compile("(\\d{1,8})(?:[.,]0*)?");
  private static final Pattern HOUR = Pattern.compile("(?i)hh?|hr|hours?");
  private static final Pattern DAY_OR_MONTH = Pattern.compile("(?i)dd?|dy|day|mm?|mo|month");

  private static final Pattern DAY_OF_YEAR =
      Pattern.compile("(?i)doy|yday|jday|jd|julian.*|day.*year|day|ddd");
  private static final Pattern HOUR_AND_MINUTE = Pattern.compile("(?i)hhmm|h(ou)?r.?min.*");

  private final TableReader table;
  private final List<Integer> columns;
  private final boolean clockOnly;
  private List<String> lastCells = List.of();
  private String joined = "";

  /** Whether one column holds hours and minutes as hhmm, so that 30 is half past midnight. */
  private boolean compactClock;

  TimeParts(TableReader table, List<Integer> columns) {
    this.table = table;
    this.columns = columns;
    compactClock =
        HOUR_AND_MINUTE.matcher(table.names().get(columns.get(columns.size() - 1))).matches();
    clockOnly = HOUR.matcher(table.names().get(columns.get(0))).matches();
  }

  /** Returns the timestamp of the current row. Cells that make none are joined with plus signs. */
  String text() {
    List<String> cells = new ArrayList<>(columns.size());
    for (int column : columns) {
      cells.add(table.text(column));
    }
    if (!cells.equals(lastCells)) {
      joined = cells.contains("") ? String.join("+", cells) : join(cells);
      lastCells = cells;
    }
    return joined;
  }

  private String join(List<String> cells) {
    if (clockOnly) {
      return clock(cells);
    }
    String first = whole(cells.get(0));
    int dateParts = first.isEmpty() || first.length() == 8 ? 1 : Math.min(3, cells.size());
    String date = cells.get(0);
    if (first.length() == 8) {
      date = first.substring(0, 4) + "-" + first.substring(4, 6) + "-" + first.substring(6);
    } else if (dateParts > 1 && DAY_OF_YEAR.matcher(table.names().get(columns.get(1))).matches()) {
      dateParts = 2;
      date = ordinalDate(year(first), cells.get(1));
    } else if (dateParts > 1) {
      String day = dateParts == 3 ? padded(cells.get(2)) : "01";
      date = year(first) + "-" + padded(cells.get(1)) + "-" + day;
    }
    return dateParts == cells.size()
        ? date
        : date + " " + clock(cells.subList(dateParts, cells.size()));
  }

  private String ordinalDate(String year, String day) {
    try {
      return LocalDate.ofYearDay(Integer.parseInt(year), Integer.parseInt(whole(day))).toString();
    } catch (DateTimeException | NumberFormatException e) {
      throw table.error(
          Names.quote(day)
              + " is no day of the year "
              + year
              + "; list the month too, if it is a day of the month");
    }
  }

  private String year(String digits) {
    String name = table.names().get(columns.get(0));
    if (DAY_OR_MONTH.matcher(name).matches()) {
      throw table.error(
          ("the columns of the time start with " + Names.quote(name))
              + "; list them from the year down, as in --columns t=year+month+day+hour");
    }
    int year = Integer.parseInt(digits);
    return digits.length() > 2 ? digits : Integer.toString(year + (year < 69 ? 2000 : 1900));
  }

  private String clock(List<String> cells) {
    String hour = whole(cells.get(0));
    if (hour.isEmpty()) {
      return String.join(" ", cells);
    }
    if (cells.size() == 1) {
      // Three digits or more are hhmm or hhmmss, whose leading zeros a logger may leave out.
      compactClock |= hour.length() > 2;
      String digits = "0".repeat(Math.max(0, (hour.length() > 4 ? 6 : 4) - hour.length())) + hour;
      return compactClock ? digits.replaceAll("(..)(?!$)", "$1:") : padded(hour) + ":00";
    }
    return String.join(":", cells.stream().map(TimeParts::padded).toList());
  }

  /** Returns the digits of a whole number, or nothing. */
  private static String whole(String cell) {
    Matcher number = WHOLE.matcher(cell);
    return number.matches() ? number.group(1) : "";
  }

  /** Gives a number two digits before any fraction. */
  private static String padded(String cell) {
    String text = whole(cell).isEmpty() ? cell : whole(cell);
    return text.matches("\\d([.,]\\d+)?") ? "0" + text : text;
  }
}
