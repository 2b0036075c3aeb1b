package org.dynamicgp.io.internal.readings;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import org.dynamicgp.core.Warning;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.time.ClockChanges;
import org.jspecify.annotations.Nullable;

/**
 * Notices an hour that a file without a time zone goes through twice. Times must repeat or step
 * back within an hour that some zone repeats, and not in the hours around it, as they would with
 * replicates or unsorted rows.
 */
final class MergedHours {
  private static final double HOUR = 3600;

  private final ClockChanges changes = new ClockChanges(null);
  private final Map<Long, Night> nights = new LinkedHashMap<>();

  /** The sensors that have read at the time of the last row. */
  private Set<Long> seen = new HashSet<>();

  private double last = Double.NaN;

  void add(TimedRow row) {
    double time = row.first();
    Night night = nights.computeIfAbsent(Math.round(time / (24 * HOUR)), unused -> new Night());
    night.earliest = Math.min(night.earliest, time);
    night.latest = Math.max(night.latest, time);
    double step = time - last;
    if (step != 0) {
      seen = new HashSet<>();
    }
    if (night.direction == 0 && Math.abs(step) <= 3 * HOUR) {
      night.direction = Math.signum(step);
    }
    if (!seen.add(row.identity) || (step * night.direction < 0 && Math.abs(step) < HOUR)) {
      night.first = night.first == null ? row : night.first;
      night.from = Math.min(night.from, Math.min(time, last));
      night.to = Math.max(night.to, Math.max(time, last));
    }
    last = time;
  }

  /** Returns the one warning about the rows so far, if any is due. */
  List<Warning> warnings(LongFunction<String> places) {
    List<String> found = new ArrayList<>();
    for (Night night : nights.values()) {
      TimedRow row = night.first;
      if (row != null) {
        changes
            .holding(night.from, night.to)
            .filter(hour -> night.earliest < hour.from() || night.latest >= hour.to())
            .map(
                hour ->
                    (places.apply(row.line) + ": " + Names.quote(row.text))
                        + " goes through an hour again, as local time does when the clocks go back,"
                        + " so two hours count as one; name the zone, as in --time-zone "
                        + hour.zone())
            .ifPresent(found::add);
      }
    }
    String count = found.size() > 1 ? " (" + found.size() + " such hours in all)" : "";
    return found.stream().limit(1).map(text -> Warning.Kind.DATA_FILE.with(text + count)).toList();
  }

  private static final class Night {
    double earliest = Double.POSITIVE_INFINITY;
    double latest = Double.NEGATIVE_INFINITY;

    /** The sign of the first step in time. */
    double direction;

    // The first row that repeats a time or steps back, and the span of all such rows.
    @Nullable TimedRow first;
    double from = Double.POSITIVE_INFINITY;
    double to = Double.NEGATIVE_INFINITY;
  }
}
