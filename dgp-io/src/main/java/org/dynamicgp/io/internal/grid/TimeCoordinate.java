package org.dynamicgp.io.internal.grid;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.TimeZone;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.netcdf.NetcdfType;
import org.dynamicgp.io.internal.netcdf.NetcdfVariable;
import org.dynamicgp.io.internal.table.SinglePrecision;
import org.dynamicgp.io.internal.time.TimeSpan;

/** The times of one file's frames, decoded by the attributes {@code units} and {@code calendar}. */
public final class TimeCoordinate {
  /** What the times are. */
  public enum Kind {
    /** Seconds since 1970 in UTC. */
    DATES,
    /** Seconds since an origin that the file does not name. */
    DURATIONS,
    /** Numbers without a unit. */
    NUMBERS
  }

  private static final Pattern SINCE = Pattern.compile("(?i)(\\p{L}+) +since +(.*)");
  private static final Pattern ORIGIN =
      Pattern.compile(
          "(?i)(?<year>\\d{1,4})[-/](?<month>\\d\\d?)[-/](?<day>\\d\\d?)"
              + "(?:(?:T| +)(?<hour>\\d\\d?)(?::(?<minute>\\d\\d?)"
              + "(?::(?<second>\\d\\d?)(?<fraction>\\.\\d*)?)?)?)?"
              + " *(?:Z|UTC|GMT)? *"
              + "(?:(?<sign>[-+ ])(?<zoneHours>\\d\\d?)(?::?(?<zoneMinutes>\\d\\d))?)?");
  private static final List<String> MIXED_CALENDARS = List.of("", "standard", "gregorian");
  private static final LocalDate FIRST_GREGORIAN_DAY = LocalDate.of(1582, 10, 15);

  /** The seconds to which clocks are commonly set, the roundest first. */
  private static final double[] ROUND_SECONDS = {3600, 600, 60, 1, 1e-3};

  /** The years 1 to 9999, in seconds since 1970. */
  private static final double EARLIEST = -62_135_596_800.0;

  private static final double LATEST = 253_402_300_799.0;

  final Kind kind;
  final double[] values;

  /**
   * The spacing of the numbers that single precision has near the times, or 0 if it is not used.
   */
  final double resolution;

  /** The seconds of the unit that the file counts in. */
  final double unitSeconds;

  private final NetcdfVariable variable;

  /** Decodes the unpacked values of a variable. */
  TimeCoordinate(NetcdfVariable variable, double[] counts) {
    this.variable = variable;
    if (!Arrays.stream(counts).allMatch(Double::isFinite)) {
      throw error("has a missing value, so a frame has no time; was the file still being written?");
    }
    String units = variable.text("units");
    Matcher since = SINCE.matcher(units);
    boolean plain = units.matches("(?i)|1|-|steps?|frames?");
    kind = since.matches() ? Kind.DATES : plain ? Kind.NUMBERS : Kind.DURATIONS;
    TimeSpan unit = plain ? TimeSpan.SECOND : unit(kind == Kind.DATES ? since.group(1) : units);
    double length = unit.seconds().doubleValue();
    unitSeconds = length;
    boolean single = variable.type() == NetcdfType.FLOAT;
    double largest = Arrays.stream(counts).map(Math::abs).max().orElse(0);
    resolution = single ? length * Math.ulp((float) largest) : 0;
    if (kind == Kind.DATES) {
      values = dates(counts, unit, origin(since.group(2)), single);
    } else {
      values =
          Arrays.stream(counts)
              .map(count -> length * (single ? SinglePrecision.decimal(count) : count))
              .toArray();
    }
  }

  /** Returns whether a variable's units are those of dates. */
  static boolean hasDates(NetcdfVariable variable) {
    return SINCE.matcher(variable.text("units")).matches();
  }

  private TimeSpan unit(String name) {
    if (name.matches("(?i)ns|nanoseconds?")) {
      return new TimeSpan(BigDecimal.valueOf(1, 9), false);
    }
    return TimeSpan.parse("1" + name)
        .filter(span -> name.matches("\\p{L}+"))
        .orElseThrow(this::unknownUnits);
  }

  private InputException unknownUnits() {
    return error(
        ("has the units " + Names.quote(variable.text("units")))
            + ", but needs some such as 'minutes since 2024-01-31 14:30:00' or 'seconds'");
  }

  private double[] dates(double[] counts, TimeSpan unit, Origin origin, boolean single) {
    double length = unit.seconds().doubleValue();
    double start = origin.plusMonths(0);
    double[] seconds = new double[counts.length];
    for (int i = 0; i < counts.length; i++) {
      double count = counts[i];
      double second = start + count * length;
      if (!(second >= EARLIEST && second <= LATEST)) {
        throw error(
            "has the value " + Text.number(count) + ", which is not in the years 1 to 9999");
      }
      if (unit.calendar()) {
        seconds[i] = origin.plusMonths(wholeMonths(count, unit));
      } else {
        double roundOff = single ? Math.ulp((float) count) / 2.0 : 2 * Math.ulp(count);
        seconds[i] = roundest(second, length * roundOff + Math.ulp(second));
      }
    }
    return seconds;
  }

  private long wholeMonths(double count, TimeSpan unit) {
    if (count != Math.rint(count)) {
      throw error(
          ("counts " + Text.number(count) + " " + unit.plural())
              + ", but a part of one has no agreed length; give the times in days");
    }
    return Math.round(count) * (unit.plural().equals("years") ? 12 : 1);
  }

  /** Recovers the time that was meant, such as 00:10 for 0.006944444 days. */
  private static double roundest(double second, double roundOff) {
    return Arrays.stream(ROUND_SECONDS)
        .map(step -> step * Math.rint(second / step))
        .filter(round -> Math.abs(round - second) <= roundOff)
        .findFirst()
        .orElse(second);
  }

  private Origin origin(String text) {
    String calendar = variable.text("calendar").toLowerCase(Locale.ROOT);
    if (!MIXED_CALENDARS.contains(calendar) && !calendar.equals("proleptic_gregorian")) {
      throw error(
          ("has the calendar " + Names.quote(calendar) + ", but only standard, gregorian and")
              + " proleptic_gregorian are supported; convert the dates, or count plain time by"
              + " removing 'since ...' from the units");
    }
    Matcher parts = ORIGIN.matcher(text);
    if (!parts.matches()) {
      throw unknownUnits();
    }
    try {
      LocalDate day = LocalDate.of(part(parts, "year"), part(parts, "month"), part(parts, "day"));
      if (MIXED_CALENDARS.contains(calendar) && day.isBefore(FIRST_GREGORIAN_DAY)) {
        day = fromJulian(day);
      }
      int sign = "-".equals(parts.group("sign")) ? -1 : 1;
      return new Origin(
          day.atTime(part(parts, "hour"), part(parts, "minute"), part(parts, "second")),
          Double.parseDouble("0" + Objects.requireNonNullElse(parts.group("fraction"), "")),
          ZoneOffset.ofHoursMinutes(
              sign * part(parts, "zoneHours"), sign * part(parts, "zoneMinutes")));
    } catch (DateTimeException e) {
      throw unknownUnits();
    }
  }

  private static int part(Matcher parts, String name) {
    return Integer.parseInt(Objects.requireNonNullElse(parts.group(name), "0"));
  }

  /** The standard calendar is the Julian one before October 1582, and so is this class of Java. */
  private static LocalDate fromJulian(LocalDate written) {
    GregorianCalendar mixed = new GregorianCalendar(TimeZone.getTimeZone(ZoneOffset.UTC));
    mixed.clear();
    mixed.set(written.getYear(), written.getMonthValue() - 1, written.getDayOfMonth());
    return LocalDate.ofInstant(mixed.toInstant(), ZoneOffset.UTC);
  }

  private InputException error(String fault) {
    return new InputException("the time " + Names.quote(variable.name()) + " " + fault);
  }

  private record Origin(LocalDateTime clock, double fraction, ZoneOffset offset) {
    /** Returns the seconds since 1970. */
    double plusMonths(long months) {
      return clock.plusMonths(months).toEpochSecond(offset) + fraction;
    }
  }
}
