package org.dynamicgp.io.internal.time;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Names;
import org.jspecify.annotations.Nullable;

/** The offsets from UTC of a file's timestamps, and the time zone of those that have none. */
final class ZoneResolver {
  /** Only the look of results depends on the changes, so a file that has more loses nothing. */
  private static final int MOST_CHANGES = 10_000;

  final @Nullable ZoneId zone;

  /** The first and the last second of each stretch that has one offset. */
  private final NavigableMap<Long, ZoneOffset> offsets = new TreeMap<>();

  private final ClockChanges changes;
  private boolean sawLocal;

  /** Whether a stamp is in UTC, or has another offset than the zone has at that time. */
  private boolean sawForeign;

  ZoneResolver(@Nullable ZoneId zone) {
    this.zone = zone;
    changes = new ClockChanges(zone);
  }

  /**
   * Returns the seconds since 1970 of a stamp of the file, and notes its offset.
   *
   * @param daily whether the steps are days or months, which keep their time of day when the clocks
   *     skip it
   */
  long learn(TimestampFields stamp, long local, boolean daily) {
    ZoneOffset offset = stamp.offset();
    if (zone == null && (offset == null ? !offsets.isEmpty() : sawLocal)) {
      throw mixed(stamp);
    }
    long second = instant(stamp, local, daily);
    if (offset != null && zone != null) {
      sawForeign |=
          TimestampFields.isWord(stamp.part("zone"))
              || !offset.equals(zone.getRules().getOffset(Instant.ofEpochSecond(second)));
    }
    if (offset == null) {
      sawLocal = true;
    } else if (offsets.size() < MOST_CHANGES) {
      offsets.put(second, offset);
      dropIfInside(offsets.lowerKey(second));
      dropIfInside(offsets.higherKey(second));
      dropIfInside(second);
    }
    return second;
  }

  private void dropIfInside(@Nullable Long second) {
    if (second != null) {
      Map.Entry<Long, ZoneOffset> before = offsets.lowerEntry(second);
      Map.Entry<Long, ZoneOffset> after = offsets.higherEntry(second);
      if (before != null && after != null && before.getValue().equals(after.getValue())) {
        offsets.remove(second, before.getValue());
      }
    }
  }

  /** Refuses a stamp from elsewhere whose distance from the file's times is not known. */
  void requireComparable(TimestampFields stamp) {
    boolean unknown =
        stamp.offset() == null
            ? !offsets.values().stream().allMatch(ZoneOffset.UTC::equals)
            : sawLocal;
    if (zone == null && unknown) {
      throw mixed(stamp);
    }
  }

  private static InputException mixed(TimestampFields stamp) {
    return new InputException(
        Names.quote(stamp.text)
            + (stamp.offset() == null
                ? " has no offset from UTC, but other times have one"
                : " has an offset from UTC, but other times have none")
            + "; write them alike, or name the zone of those without, as in --time-zone UTC");
  }

  /** Returns the seconds since 1970. Without an offset or a zone, the clock is never shifted. */
  private long instant(TimestampFields stamp, long local, boolean daily) {
    ZoneOffset offset = stamp.offset();
    if (offset != null || zone == null) {
      return offset == null ? local : local - offset.getTotalSeconds();
    }
    LocalDateTime time = LocalDateTime.ofEpochSecond(local, 0, ZoneOffset.UTC);
    if (stamp.hasTime() && !daily && zone.getRules().getValidOffsets(time).isEmpty()) {
      throw atChange(stamp.text, "does not occur");
    }
    return time.atZone(zone).toEpochSecond();
  }

  InputException atChange(String text, String fault) {
    return new InputException(
        (Names.quote(text) + " " + fault + " in " + zone)
            + ", where the clocks change then; write it with its offset, such as +01:00");
  }

  /** Returns whether a stamp is a local time within hours of clocks that go back. */
  boolean isNearChange(TimestampFields stamp, long local) {
    return stamp.hasTime() && stamp.part("zone").isEmpty() && changes.isNear(local);
  }

  /** Returns the seconds after which the zone has a local time again, or 0. */
  int repeat(long local) {
    ZoneOffsetTransition change =
        zone == null
            ? null
            : zone.getRules().getTransition(LocalDateTime.ofEpochSecond(local, 0, ZoneOffset.UTC));
    return change == null || change.isGap() ? 0 : (int) -change.getDuration().toSeconds();
  }

  /** Returns the zone, unless the file's offsets show that it keeps another clock. */
  @Nullable ZoneId zoneOfDays() {
    return sawForeign && !sawLocal ? null : zone;
  }

  /** Returns the offset that results give a time: that of the last stamp up to then. */
  ZoneOffset at(long second) {
    if (zone != null && (sawLocal || offsets.isEmpty())) {
      return zone.getRules().getOffset(Instant.ofEpochSecond(second));
    }
    Map.Entry<Long, ZoneOffset> entry = offsets.floorEntry(second);
    entry = entry == null ? offsets.firstEntry() : entry;
    return entry == null ? ZoneOffset.UTC : entry.getValue();
  }

  /** Does the same for a time on the local clock, which is at most 18 hours from UTC. */
  ZoneOffset atLocal(long local) {
    return at(local - at(local + ZoneOffset.MAX.getTotalSeconds()).getTotalSeconds());
  }

  boolean hasOffsets() {
    return !offsets.isEmpty();
  }
}
