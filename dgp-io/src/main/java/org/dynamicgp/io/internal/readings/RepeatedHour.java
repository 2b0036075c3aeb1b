package org.dynamicgp.io.internal.readings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides from the order of the rows which pass through a zone's repeated hour each is in. The
 * second pass begins where the clock steps back, or where a sensor reads at the same time again.
 */
final class RepeatedHour {
  /** Rows that are further apart than this, in seconds, belong to different changes. */
  private static final double NIGHT = 12 * 3600;

  /** How a stretch of rows was placed. */
  enum Doubt {
    /** The rows begin or end within the hour, and were put next to the others. */
    AT_EDGE,
    /** The hour is there only once, or more than twice, so the first pass was assumed. */
    ASSUMED,
    /** The rows have no order that could settle it. */
    UNORDERED
  }

  /** Hears of the first row of each stretch whose order does not settle it. */
  @FunctionalInterface
  interface Listener {
    void doubt(TimedRow row, Doubt doubt);
  }

  private final Listener listener;

  /** The instant that an earlier run has reached, or NaN. */
  private double reached = Double.NaN;

  // A stream remembers its last row, and the first row and the sensors of the present pass.
  private @Nullable TimedRow last;
  private @Nullable TimedRow opening;
  private boolean hourly;
  private final Set<Long> seen = new HashSet<>();

  RepeatedHour(Listener listener) {
    this.listener = listener;
  }

  void resumeAfter(double instant) {
    reached = instant;
  }

  /** Places the next row of a stream, which cannot wait for later ones. */
  void follow(TimedRow row) {
    TimedRow before = last;
    TimedRow first = opening;
    last = row;
    if (before != null && first != null && row.sharesHourWith(before)) {
      boolean again = hourly && row.isAbout(first) && !seen.add(row.identity);
      row.second = before.second || again || row.stepsBackFrom(before);
      if (again && before.second) {
        listener.doubt(row, Doubt.ASSUMED);
      } else if (again) {
        seen.retainAll(Set.of(row.identity));
      }
      return;
    }
    if (first != null && before != null && !before.second) {
      listener.doubt(first, Doubt.ASSUMED);
    }
    opening = row.repeat() > 0 ? row : null;
    row.second = row.repeat() > 0 && before == null && row.first() <= reached;
    double previous = before == null ? reached : before.instant();
    hourly = !(row.instant() - previous < row.repeat() / 2.0);
    seen.clear();
    seen.add(row.identity);
  }

  /** Places the rows of a whole file, which may be sorted by sensor, and in either direction. */
  void settle(List<TimedRow> inFileOrder) {
    List<TimedRow> rows = new ArrayList<>(inFileOrder);
    int forward = 0;
    int backward = 0;
    for (int i = 1; i < rows.size(); i++) {
      // Within the hour, a step in either direction may be the change of the clocks.
      if (!rows.get(i).sharesHourWith(rows.get(i - 1))) {
        forward += rows.get(i).first() > rows.get(i - 1).first() ? 1 : 0;
        backward += rows.get(i).first() < rows.get(i - 1).first() ? 1 : 0;
      }
    }
    if (backward > forward) {
      Collections.reverse(rows);
    }
    boolean ordered = 3 * Math.min(forward, backward) <= 2 * Math.max(forward, backward);
    for (int from = 0, end = 1; from < rows.size(); from = end++) {
      TimedRow first = rows.get(from);
      while (end < rows.size() && rows.get(end).sharesHourWith(first)) {
        end++;
      }
      if (first.repeat() > 0) {
        double before = from > 0 ? first.first() - rows.get(from - 1).first() : Double.NaN;
        double after =
            end < rows.size()
                ? rows.get(end).first() - first.repeat() - rows.get(end - 1).first()
                : Double.NaN;
        Doubt doubt = settle(rows.subList(from, end), gap(before), gap(after));
        if (doubt != null) {
          listener.doubt(first, ordered ? doubt : Doubt.UNORDERED);
        }
      }
    }
  }

  /** A neighbour on the wrong side is the end of another sensor's rows, and counts as none. */
  private static double gap(double seconds) {
    return seconds > 0 && seconds < NIGHT ? seconds : Double.NaN;
  }

  /**
   * Places consecutive rows of one repeated hour.
   *
   * @param before the seconds on the local clock since the row before them, or NaN
   * @param after the same up to the row after them
   */
  private @Nullable Doubt settle(List<TimedRow> rows, double before, double after) {
    TimedRow first = rows.get(0);
    double half = first.repeat() / 2.0;
    boolean sparse = !(before < half || after < half) && !Double.isNaN(Math.max(before, after));
    boolean oneTime = sparse && rows.stream().allMatch(first::isAbout);
    int[] steps =
        IntStream.range(1, oneTime ? 0 : rows.size())
            .filter(i -> rows.get(i).stepsBackFrom(rows.get(i - 1)))
            .toArray();
    if (steps.length > 0) {
      rows.subList(steps[0], rows.size()).forEach(row -> row.second = true);
      return steps.length > 1 ? Doubt.UNORDERED : null;
    }
    List<TimedRow> single = splitRepeats(rows, oneTime);
    if (single.size() < rows.size()) {
      return placeAmongOthers(rows, new HashSet<>(single));
    }
    boolean resumed = Double.isNaN(before) && Math.abs(first.first() - reached) < NIGHT;
    boolean preceded = resumed || !Double.isNaN(before);
    boolean followed = !Double.isNaN(after);
    boolean second = resumed ? first.first() <= reached : !preceded && followed;
    rows.forEach(row -> row.second = second);
    return second || (preceded && !followed) ? Doubt.AT_EDGE : Doubt.ASSUMED;
  }

  /** Gives each pass half of a sensor's rows at one time, and returns the rows that are left. */
  private static List<TimedRow> splitRepeats(List<TimedRow> rows, boolean oneTime) {
    Map<Slot, List<TimedRow>> slots = new LinkedHashMap<>();
    for (TimedRow row : rows) {
      Slot slot = new Slot(row.identity, oneTime ? 0 : row.first());
      slots.computeIfAbsent(slot, unused -> new ArrayList<>()).add(row);
    }
    List<TimedRow> left = new ArrayList<>();
    for (List<TimedRow> slot : slots.values()) {
      if (slot.size() % 2 == 0) {
        slot.subList(slot.size() / 2, slot.size()).forEach(row -> row.second = true);
      } else {
        left.addAll(slot);
      }
    }
    return left;
  }

  /** Places the rows of sensors that read in only one pass, by the rows around them. */
  private static @Nullable Doubt placeAmongOthers(List<TimedRow> rows, Set<TimedRow> single) {
    int[] placed =
        IntStream.range(0, rows.size()).filter(i -> !single.contains(rows.get(i))).toArray();
    int firstOfSecond = IntStream.of(placed).filter(i -> rows.get(i).second).min().orElseThrow();
    int lastOfFirst = IntStream.of(placed).filter(i -> !rows.get(i).second).max().orElseThrow();
    boolean clear = true;
    for (int i = 0; i < rows.size(); i++) {
      if (single.contains(rows.get(i))) {
        rows.get(i).second = lastOfFirst < firstOfSecond && i > firstOfSecond;
        clear &= lastOfFirst < firstOfSecond && (i < lastOfFirst || i > firstOfSecond);
      }
    }
    return clear ? null : Doubt.ASSUMED;
  }

  private record Slot(long identity, double time) {}
}
