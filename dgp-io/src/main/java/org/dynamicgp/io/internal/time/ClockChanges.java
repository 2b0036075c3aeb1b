package org.dynamicgp.io.internal.time;

import static org.dynamicgp.io.internal.time.TimeSpan.DAY;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The stretches of local time that occur twice: in one zone, or else in any of the usual ones. */
public final class ClockChanges {
  /** Each stands for the zones whose clocks go back at the same local time. */
  private static final List<String> USUAL_ZONES =
      List.of(
          "Europe/Berlin",
          "Europe/London",
          "Europe/Helsinki",
          "America/New_York",
          "Australia/Sydney",
          "Pacific/Auckland",
          "Atlantic/Azores",
          "America/Santiago",
          "America/Sao_Paulo",
          "America/Mexico_City",
          "America/Asuncion",
          "America/Havana",
          "Africa/Cairo",
          "Asia/Beirut",
          "Asia/Tehran");

  /** How near a time must be, in seconds, to tell something about a repeated hour. */
  private static final long NEAR = 3 * 3600;

  private static final long BLOCK = 128 * DAY;

  private final @Nullable ZoneId zone;
  private final Map<Long, List<Repeat>> blocks = new HashMap<>();

  public ClockChanges(@Nullable ZoneId zone) {
    this.zone = zone;
  }

  /** Returns whether a local time, in seconds since 1970, is in or near such a stretch. */
  boolean isNear(long local) {
    for (Repeat repeat : around(local)) {
      if (local >= repeat.from - NEAR && local < repeat.to + NEAR) {
        return true;
      }
    }
    return false;
  }

  /** Returns a stretch that holds two local times. */
  public Optional<Repeat> holding(double first, double last) {
    return around((long) first).stream()
        .filter(repeat -> repeat.from <= first && last < repeat.to)
        .findFirst();
  }

  private List<Repeat> around(long local) {
    return blocks.computeIfAbsent(Math.floorDiv(local, BLOCK), this::find);
  }

  private List<Repeat> find(long block) {
    List<Repeat> found = new ArrayList<>();
    for (ZoneId id : zone == null ? USUAL_ZONES.stream().map(ZoneId::of).toList() : List.of(zone)) {
      ZoneOffsetTransition change =
          id.getRules().nextTransition(Instant.ofEpochSecond(block * BLOCK - 2 * DAY));
      while (change != null && change.toEpochSecond() < (block + 1) * BLOCK + 2 * DAY) {
        if (change.isOverlap()) {
          found.add(
              new Repeat(
                  change.getDateTimeAfter().toEpochSecond(ZoneOffset.UTC),
                  change.getDateTimeBefore().toEpochSecond(ZoneOffset.UTC),
                  id));
        }
        change = id.getRules().nextTransition(change.getInstant());
      }
    }
    return found;
  }

  /** The local seconds, from one up to another, that a zone goes through twice. */
  public record Repeat(long from, long to, ZoneId zone) {}
}
