package org.dynamicgp.io.internal.time;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Decimals;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.time.TimeCodec.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The line in a saved state that describes its times. Its parts are the order of dates, the zone
 * and the last time. Where those do not tell all, the unit, the kind and the calendar follow.
 */
public final class TimeLabel {
  private static final String SECONDS = TimeSpan.SECOND.plural();

  private TimeLabel() {}

  public static String describe(TimeCodec codec, double t) {
    String time = codec.write(t);
    String label =
        String.join(
            "|", Objects.toString(codec.order(), ""), Objects.toString(codec.zone(), ""), time);
    Timeline timeline = codec.timeline;
    Kind kind = Objects.requireNonNullElse(codec.kind(), Kind.NUMBER);
    boolean tellsAll =
        timeline.scale.countsSeconds()
            && (kind == Kind.NUMBER
                || (Decimals.parse(time).isEmpty() && !codec.hasCalendarSteps()));
    return tellsAll
        ? label
        : String.join(
            "|", label, timeline.scale.unit.plural(), kind.name(), timeline.describeCalendar());
  }

  /** Refuses the label of a state whose times have another unit than a model's. */
  public static void requireUnit(String label, TimeScale scale) {
    String[] parts = label.split("\\|", -1);
    String unit = parts.length == 6 ? parts[3] : SECONDS;
    if (!unit.equals(scale.unit.plural())) {
      throw new InputException(
          "the state belongs to another model: they differ in time-unit, as the state counts "
              + (Names.plain(unit) + " and the model " + scale.unit.plural()));
    }
  }

  /** Recovers the form of a run with this start. A zone that is given replaces the old. */
  public static TimeCodec restore(
      String label, @Nullable ZoneId zone, TimeScale scale, double start) {
    requireUnit(label, scale);
    String[] parts = label.split("\\|", -1);
    try {
      if (parts.length != 3 && parts.length != 6) {
        throw new IllegalArgumentException("three or six parts are needed");
      }
      TimeCodec codec =
          new TimeCodec(
              parts[0].isEmpty() ? null : DateOrder.valueOf(parts[0].toUpperCase(Locale.ROOT)),
              zone != null || parts[1].isEmpty() ? zone : ZoneId.of(parts[1]),
              scale);
      OptionalDouble number = Decimals.parse(parts[2]);
      if (number.isEmpty()) {
        codec.read(parts[2]);
      } else {
        codec.expect(parts.length == 3 ? Kind.NUMBER : Kind.valueOf(parts[4]), parts[2]);
        codec.readNumber(parts[2], number.getAsDouble());
      }
      if (parts.length == 6) {
        codec.timeline.restoreCalendar(parts[5], codec.zone());
      } else if (codec.kind() == Kind.DATE) {
        // Such a state counts seconds, so its start shows where the steps are in a zone's days.
        codec.timeline.layOutCalendar(start, codec.zoneOfDays(), codec.zones);
      }
      codec.startAt(start);
      return codec;
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new InputException(Names.quote(label) + " describes no form of times", e);
    }
  }
}
