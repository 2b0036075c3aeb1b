package org.dynamicgp.io.internal.time;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.OptionalDouble;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.io.internal.Decimals;
import org.dynamicgp.io.internal.Names;
import org.jspecify.annotations.Nullable;

/** Reads the times of one file, learns their form on the way, and writes other times in it. */
public final class TimeCodec {
  /** What the times are. All that one run compares must be of one kind. */
  public enum Kind {
    NUMBER("a plain number"),
    UNIX("a count of seconds since 1970"),
    CLOCK("a time of day"),
    DATE("a date");

    private final String words;

    Kind(String words) {
      this.words = words;
    }
  }

  final Timeline timeline;
  final ZoneResolver zones;
  private final DateOrders orders;

  /** The times that these must be comparable with. */
  private final @Nullable TimeCodec other;

  /** Whether these are the times of the readings, which decide the days of calendar steps. */
  private final boolean leads;

  private @Nullable Kind kind;
  private @Nullable TimestampPattern pattern;

  /** The first timestamp, if it has a short form. */
  private @Nullable ShortDate shortForm;

  /** Starts with no time seen. */
  public TimeCodec(@Nullable DateOrder order, @Nullable ZoneId zone, TimeScale scale) {
    this(new DateOrders(order), zone, null, new Timeline(scale), true);
  }

  private TimeCodec(
      DateOrders orders,
      @Nullable ZoneId zone,
      @Nullable TimeCodec other,
      Timeline timeline,
      boolean leads) {
    this.orders = orders;
    this.zones = new ZoneResolver(zone);
    this.other = other;
    this.timeline = timeline;
    this.leads = leads;
  }

  /** Starts the times of a further file, which must be comparable with these. */
  public TimeCodec beside() {
    Timeline shared = kind() == null ? new Timeline(timeline.scale) : timeline;
    return new TimeCodec(orders.copy(), zones.zone, this, shared, false);
  }

  /** Starts the readings that continue these, whose order of day and month may have been given. */
  public TimeCodec continued(@Nullable DateOrder order) {
    return new TimeCodec(
        order == null ? orders.copy() : new DateOrders(order), zones.zone, this, timeline, true);
  }

  /** Returns whether the text has the shape of a date or a time of day. */
  public static boolean isStamp(String text) {
    TimestampFields stamp = TimestampFields.parse(text);
    return stamp == null
        ? ShortDate.ofMonth(text) != null
        : !stamp.hasDate() || !stamp.orders().isEmpty();
  }

  /** Returns the kind of the times, or null if none has been seen. */
  public @Nullable Kind kind() {
    return kind == null && other != null ? other.kind() : kind;
  }

  /** Returns whether the times are dates or times of day, not plain numbers. */
  public boolean isTimestamp() {
    return kind() != null && kind() != Kind.NUMBER;
  }

  /**
   * Reads a number. If dt has a unit, the first time decides whether digits such as 20220531 are
   * dates.
   */
  public Moment readNumber(String text, double number) {
    TimeScale scale = timeline.scale;
    Kind known = kind();
    if (scale.hasUnit && (known == null || known == Kind.DATE)) {
      ShortDate date = ShortDate.ofNumber(number, scale, known != null);
      if (date != null) {
        return read(text, date);
      }
    }
    expect(known == Kind.UNIX || scale.isUnixTime(number) ? Kind.UNIX : Kind.NUMBER, text);
    return Moment.of(number + 0.0);
  }

  /** Reads a number that is known to count the model's unit, whatever it looks like. */
  public Moment readPlain(double number) {
    expect(Kind.NUMBER, Text.number(number));
    return Moment.of(number + 0.0);
  }

  /** Reads a timestamp, whose day and month may not be clear yet. */
  public Moment readIfClear(String text) {
    return read(text, ShortDate.ofMonth(text));
  }

  private Moment read(String text, @Nullable ShortDate shortDate) {
    TimestampFields stamp = TimestampFields.parse(shortDate == null ? text : shortDate.iso());
    if (stamp == null) {
      throw new InputException(
          Names.quote(text) + " is neither a number nor a time such as 2024-01-31T14:30:00");
    }
    expect(stamp.hasDate() ? Kind.DATE : Kind.CLOCK, text);
    if (!stamp.hasDate() && stamp.offset() != null) {
      throw new InputException(Names.quote(text) + " has an offset from UTC, but no date");
    }
    long secondOfDay = stamp.secondOfDay();
    Moment moment =
        stamp.hasDate() ? dated(stamp, secondOfDay) : Moment.of(secondOfDay + stamp.fraction());
    if (moment.isClear()) {
      if (pattern == null) {
        pattern = new TimestampPattern(stamp);
        shortForm = shortDate;
      }
      pattern.learn(stamp);
    }
    return moment;
  }

  private Moment dated(TimestampFields stamp, long secondOfDay) {
    List<LocalDate> dates = orders.dates(stamp);
    long local = 0;
    boolean nearChange = false;
    for (LocalDate date : dates) {
      local = TimeSpan.DAY * date.toEpochDay() + secondOfDay;
      nearChange |= zones.isNearChange(stamp, local);
    }
    if (dates.size() > 1) {
      return new Moment(Double.NaN, 0, nearChange);
    }
    for (TimeCodec earlier = other; earlier != null; earlier = earlier.other) {
      earlier.zones.requireComparable(stamp);
    }
    long second = zones.learn(stamp, local, hasCalendarSteps());
    return new Moment(second + stamp.fraction(), nearChange ? zones.repeat(local) : 0, nearChange);
  }

  /** Returns whether the steps are months or whole days. */
  public boolean hasCalendarSteps() {
    return timeline.scale.stepsAreMonths() || timeline.scale.stepsAreDays();
  }

  /** Reads a timestamp, and refuses one whose day and month cannot be told apart. */
  public Moment read(String text) {
    Moment moment = readIfClear(text);
    TimestampFields stamp = moment.isClear() ? null : TimestampFields.parse(text);
    if (stamp != null) {
      throw orders.ambiguous(stamp);
    }
    return moment;
  }

  void expect(Kind found, String text) {
    Kind expected = kind();
    if (expected != null && expected != found) {
      throw new InputException(
          (Names.quote(text) + " is " + found.words + ", but other times are each ")
              + expected.words);
    }
    kind = found;
  }

  /** Returns whether a time has been converted. The first must be the run's start. */
  public boolean hasBegun() {
    return timeline.hasBegun();
  }

  /** Returns whether the result of {@link #time} depends on the times before it. */
  public boolean followsCalendar() {
    return timeline.followsCalendar();
  }

  /** Names the start of the run, from which its steps count. */
  public void startAt(double t) {
    timeline.startAt(t);
  }

  /** Returns the model's time for the value of a moment. */
  public double time(double value) {
    boolean first = !timeline.hasBegun();
    if (first && (kind() == Kind.DATE || kind() == Kind.UNIX)) {
      timeline.layOutCalendar(value, zoneOfDays(), zones);
    }
    double t = kind() == Kind.NUMBER ? value : timeline.time(value, zones, leads);
    if (first) {
      timeline.startAt(t);
    }
    return t;
  }

  /** Returns the zone whose days the steps follow, unless the readings keep another clock. */
  @Nullable ZoneId zoneOfDays() {
    return other != null && other.kind() != null ? other.zoneOfDays() : zones.zoneOfDays();
  }

  /** Returns the seconds since 1970 of the model's time t, or NaN if it is no date. */
  public double instant(double t) {
    return kind() == Kind.DATE && timeline.hasDate(t)
        ? timeline.place(t, zones).micros() / 1e6
        : Double.NaN;
  }

  /** Returns the seconds that the local clock shows at t, or NaN if it is no timestamp. */
  public double localSeconds(double t) {
    if (kind == null && other != null) {
      return other.localSeconds(t);
    }
    return pattern != null && timeline.hasDate(t)
        ? timeline.place(t, zones).localMicros() / 1e6
        : Double.NaN;
  }

  /** Reads a time in this form or in a comparable one, and learns nothing from it. */
  public double parse(String text) {
    TimeCodec beside = beside();
    String time = text.strip();
    OptionalDouble number = Decimals.parse(time);
    Moment moment =
        number.isEmpty() ? beside.read(time) : beside.readNumber(time, number.getAsDouble());
    if (moment.repeat() > 0 && !hasCalendarSteps()) {
      throw occursTwice(time);
    }
    return beside.time(moment.value());
  }

  /** Returns the complaint about a local time that nothing places in one of its two hours. */
  public InputException occursTwice(String text) {
    return zones.atChange(text, "occurs twice");
  }

  /** Writes a time in the form of those that were read. */
  public String write(double t) {
    if (kind == null && other != null) {
      return other.write(t);
    }
    if ((pattern == null && kind != Kind.UNIX) || !timeline.hasDate(t)) {
      return Text.number(t);
    }
    long step = timeline.scale.stepMicros();
    Timeline.Placed time = timeline.place(t, zones);
    if (pattern == null) {
      return BigDecimal.valueOf(time.micros(), 6).stripTrailingZeros().toPlainString();
    }
    if (kind == Kind.CLOCK) {
      return pattern.write(time.micros(), null, null, step);
    }
    long local = time.localMicros();
    boolean showsOffset =
        zones.hasOffsets() || (!time.isMark() && zones.repeat(Math.floorDiv(local, 1_000_000)) > 0);
    String brief = shortForm == null || showsOffset ? null : shortForm.write(local, timeline.scale);
    TimestampFields example = pattern.example();
    return brief != null
        ? brief
        : pattern.write(
            local,
            example.showsOrder() ? example.orders().iterator().next() : order(),
            showsOffset ? time.offset() : null,
            step);
  }

  /** Returns the order of dates that do not show it, if it is known. */
  @Nullable DateOrder order() {
    return orders.known();
  }

  /** Returns the zone of timestamps that have no offset, if one was named. */
  public @Nullable ZoneId zone() {
    return zones.zone;
  }
}
