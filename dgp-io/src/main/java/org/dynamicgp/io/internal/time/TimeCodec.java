package org.dynamicgp.io.internal.time;

import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.io.internal.Decimals;
import org.dynamicgp.io.internal.Names;
import org.jspecify.annotations.Nullable;

/** Reads the times of one file, learns their form on the way, and writes other times in it. */
public final class TimeCodec {
  /** The years 0 to 9999, in seconds since 1970. */
  private static final double EARLIEST = -62_167_219_200.0;

  private static final double LATEST = 253_402_300_800.0;

  /** What the times are. All that one run compares must be of one kind. */
  public enum Kind {
    NUMBER("a plain number"),
    CLOCK("a time of day"),
    DATE("a date");

    private final String words;

    Kind(String words) {
      this.words = words;
    }
  }

  /** The orders of day, month and year that no date has ruled out. */
  private final Set<DateOrder> orders;

  private final ZoneResolver zones;

  /** The times that these must be comparable with. */
  private final @Nullable TimeCodec other;

  private final long stepMicros;
  private @Nullable Kind kind;
  private @Nullable TimestampPattern pattern;

  /** Starts with no time seen. Results get enough digits for multiples of the step. */
  public TimeCodec(@Nullable DateOrder order, @Nullable ZoneId zone, double step) {
    this(
        order == null ? EnumSet.allOf(DateOrder.class) : EnumSet.of(order),
        zone,
        null,
        Math.round(step * 1e6));
  }

  private TimeCodec(
      Set<DateOrder> orders, @Nullable ZoneId zone, @Nullable TimeCodec other, long stepMicros) {
    this.orders = orders;
    this.zones = new ZoneResolver(zone);
    this.other = other;
    this.stepMicros = stepMicros;
  }

  /** Starts the times of a further file, which must be comparable with these. */
  public TimeCodec beside() {
    return beside(null);
  }

  /** Does the same for a file whose order of day and month may have been given. */
  public TimeCodec beside(@Nullable DateOrder order) {
    return new TimeCodec(
        order == null ? EnumSet.copyOf(orders) : EnumSet.of(order), zones.zone, this, stepMicros);
  }

  /** Returns whether the text has the shape of a date or a time of day. */
  public static boolean isStamp(String text) {
    TimestampFields stamp = TimestampFields.parse(text);
    return stamp != null && (!stamp.hasDate() || !stamp.orders().isEmpty());
  }

  /** Returns the kind of the times, or null if none has been seen. */
  public @Nullable Kind kind() {
    return kind == null && other != null ? other.kind() : kind;
  }

  /** Notes a time that is a plain number. */
  public void readNumber(String text) {
    expect(Kind.NUMBER, text);
  }

  /** Returns the seconds of a stamp, or NaN while its day and month cannot be told apart. */
  public double readIfClear(String text) {
    TimestampFields stamp = TimestampFields.parse(text);
    if (stamp == null) {
      throw new InputException(
          Names.quote(text) + " is neither a number nor a time such as 2024-01-31T14:30:00");
    }
    expect(stamp.hasDate() ? Kind.DATE : Kind.CLOCK, text);
    long seconds = stamp.secondOfDay();
    if (stamp.hasDate()) {
      List<LocalDate> dates = dates(stamp);
      if (dates.size() > 1) {
        return Double.NaN;
      }
      for (TimeCodec earlier = other; earlier != null; earlier = earlier.other) {
        earlier.zones.requireComparable(stamp);
      }
      seconds = zones.learn(stamp, 86_400 * dates.get(0).toEpochDay() + seconds);
    } else if (stamp.offset() != null) {
      throw new InputException(Names.quote(text) + " has an offset from UTC, but no date");
    }
    if (pattern == null) {
      pattern = new TimestampPattern(stamp);
    }
    pattern.learn(stamp);
    return seconds + stamp.fraction();
  }

  /** Returns the seconds of a stamp, and refuses one whose day and month cannot be told apart. */
  public double read(String text) {
    double seconds = readIfClear(text);
    TimestampFields stamp = Double.isNaN(seconds) ? TimestampFields.parse(text) : null;
    if (stamp != null) {
      throw new InputException(
          Names.quote(text)
              + " could be "
              + orders.stream()
                  .map(order -> stamp.date(order) + " (" + order + ")")
                  .collect(Collectors.joining(" or "))
              + ", and day and month are never guessed; write the year first, or give the order,"
              + " as in --date-order "
              + orders.iterator().next());
    }
    return seconds;
  }

  private void expect(Kind found, String text) {
    Kind expected = kind();
    if (expected != null && expected != found) {
      throw new InputException(
          Names.quote(text)
              + " is "
              + found.words
              + ", but other times are each "
              + expected.words);
    }
    kind = found;
  }

  /** Returns the dates that a stamp can be, after it has ruled out the orders that it can. */
  private List<LocalDate> dates(TimestampFields stamp) {
    Set<DateOrder> possible = stamp.orders();
    if (possible.isEmpty()) {
      throw new InputException(Names.quote(stamp.text) + " is not a date of the calendar");
    }
    if (!stamp.showsOrder()) {
      possible.retainAll(orders);
      if (possible.isEmpty()) {
        throw new InputException(
            Names.quote(stamp.text) + " is not a date in the order of the others, " + orderNames());
      }
      orders.retainAll(possible);
    }
    return possible.stream().map(stamp::date).distinct().toList();
  }

  private String orderNames() {
    return orders.stream().map(String::valueOf).collect(Collectors.joining(" or "));
  }

  /** Reads a time in this form or in a comparable one, and learns nothing from it. */
  public double parse(String text) {
    TimeCodec beside = beside();
    String time = text.strip();
    OptionalDouble number = Decimals.parse(time);
    if (number.isEmpty()) {
      return beside.read(time);
    }
    beside.readNumber(time);
    return number.getAsDouble();
  }

  /** Writes a time in the form of those that were read. */
  public String write(double t) {
    if (kind == null && other != null) {
      return other.write(t);
    }
    if (pattern == null || !(t >= EARLIEST && t < LATEST)) {
      return Text.number(t);
    }
    long second = (long) Math.floor(t);
    // Digits that a double does not hold at this distance from 1970 are left out.
    long grain = Math.ulp(t) < 1e-6 ? 1 : 1000;
    long micros = Math.round((t - second) * 1e6 / grain) * grain;
    if (kind == Kind.CLOCK) {
      return pattern.write(second * 1_000_000 + micros, null, null, stepMicros);
    }
    ZoneOffset offset = zones.at(second + micros / 1_000_000);
    long local = second + offset.getTotalSeconds();
    return pattern.write(
        local * 1_000_000 + micros,
        writtenOrder(pattern.example()),
        zones.shows(local) ? offset : null,
        stepMicros);
  }

  private @Nullable DateOrder writtenOrder(TimestampFields example) {
    return example.showsOrder() ? example.orders().iterator().next() : order();
  }

  /** Returns the order of dates that do not show it, if it is known. */
  public @Nullable DateOrder order() {
    return orders.size() == 1 ? orders.iterator().next() : null;
  }

  /** Returns the zone of timestamps that have no offset, if one was named. */
  public @Nullable ZoneId zone() {
    return zones.zone;
  }
}
