package org.dynamicgp.core.series;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Posterior;

/** Moves a cursor through events, and reports to the watches on the way. */
final class Walk {
  final Clock clock;
  private final List<Watch> watches;
  private final Cursor cursor;
  private Event last;

  Walk(Clock clock, Cursor cursor, Event last, List<Watch> watches) {
    this.clock = clock;
    this.cursor = cursor;
    this.last = last;
    this.watches = List.copyOf(watches);
    watches.forEach(watch -> watch.check(clock));
  }

  Event last() {
    return last;
  }

  void advance(Frame frame) {
    clock.advance(
        last,
        frame,
        event -> {
          reportBetween(event, watches);
          visit(event, watches);
        });
  }

  /** Reports the forecasts that the watches ask for, and stays at the last reading. */
  void forecast() {
    double end = Math.max(0, last.position());
    Walk ahead = new Walk(clock, cursor.fork(), last, watches);
    ToDoubleFunction<Watch> horizon = watch -> watch.horizon(clock.grid, end);
    double furthest = watches.stream().mapToDouble(horizon).max().orElse(end);
    if (furthest - end > TimeGrid.MOST_STEPS) {
      throw new InputException("a forecast can be at most " + TimeGrid.MOST_STEPS + " steps long");
    }
    while (ahead.last.position() < furthest) {
      Event next = ahead.last.next(clock.grid);
      ahead.reportBetween(next, watches);
      if (next.position() > furthest) {
        return;
      }
      ahead.visit(
          next, watches.stream().filter(w -> horizon.applyAsDouble(w) >= next.position()).toList());
    }
  }

  private void reportBetween(Event next, List<Watch> active) {
    active.forEach(
        watch -> watch.between(clock.grid, last, next, there -> cursor.between(last, there, next)));
  }

  /** Goes to an event, which may also be the present one with further readings. */
  void visit(Event event, List<Watch> active) {
    cursor.advance(
        last, event, estimate -> active.forEach(watch -> watch.predicted(event, estimate)));
    last = event;
    List<Posterior> once = new ArrayList<>(1);
    Supplier<Posterior> estimate =
        () -> {
          if (once.isEmpty()) {
            once.add(cursor.estimate());
          }
          return once.get(0);
        };
    active.forEach(watch -> watch.updated(clock.grid, event, estimate));
  }
}
