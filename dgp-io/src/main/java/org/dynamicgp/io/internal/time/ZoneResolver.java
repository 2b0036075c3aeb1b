package org.dynamicgp.io.internal.time;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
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

  private boolean sawLocal;

  ZoneResolver(@Nullable ZoneId zone) {
    this.zone = zone;
  }

  /** Returns the seconds since 1970 of a stamp of the file, and notes its offset. */
  long learn(TimestampFields stamp, long local) {
    ZoneOffset offset = stamp.offset();
    if (zone == null && (offset == null ? !offsets.isEmpty() : sawLocal)) {
      throw mixed(stamp);
    }
    long second = instant(stamp, local);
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
  long instant(TimestampFields stamp, long local) {
    ZoneOffset offset = stamp.offset();
    if (offset != null || zone == null) {
      return offset == null ? local : local - offset.getTotalSeconds();
    }
    List<ZoneOffset> valid =
        zone.getRules().getValidOffsets(LocalDateTime.ofEpochSecond(local, 0, ZoneOffset.UTC));
    if (valid.size() != 1) {
      throw new InputException(
          Names.quote(stamp.text)
              + (valid.isEmpty() ? " does not occur in " : " occurs twice in ")
              + zone
              + ", where the clocks change then; write it with its offset, such as +01:00");
    }
    return local - valid.get(0).getTotalSeconds();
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

  /** Returns whether a result shows its offset: if the file does, or the hour occurs twice. */
  boolean shows(long local) {
    return !offsets.isEmpty()
        || (zone != null
            && zone.getRules().getTransition(LocalDateTime.ofEpochSecond(local, 0, ZoneOffset.UTC))
                != null);
  }
}
