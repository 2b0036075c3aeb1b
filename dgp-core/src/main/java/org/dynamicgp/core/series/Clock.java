package org.dynamicgp.core.series;

import java.util.List;
import java.util.function.Consumer;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.operator.Dynamics;

/** Lays out the events up to one frame after another. */
final class Clock {
  private final TimeGrid grid;
  private final Dynamics dynamics;
  private final double origin;

  /** The position of the last event, which is negative before the first. */
  private double position;

  Clock(TimeGrid grid, Dynamics dynamics, double position) {
    this.grid = grid;
    this.dynamics = dynamics;
    this.position = position;
    origin = grid.start() + Math.max(0, position) * grid.dt();
  }

  /** Hands over the grid times before a frame that have not been passed yet, and then the frame. */
  void advance(Frame frame, Consumer<Event> action) {
    grid.requireReachable(origin, frame.time(), dynamics, Text::number);
    double target = grid.position(frame.time());
    if (target <= position) {
      throw new InputException(
          "t = "
              + Text.number(frame.time())
              + " is not after the time before it; frames must come in order");
    }
    for (long next = (long) Math.floor(position) + 1; next < target; next++) {
      action.accept(to(grid.time(next), (double) next, List.of()));
    }
    double time = target == Math.rint(target) ? grid.time((long) target) : frame.time();
    action.accept(to(time, target, frame.readings()));
  }

  private Event to(double time, double target, List<Reading> readings) {
    double share = position < 0 ? 0 : Event.share(position, target);
    position = target;
    return new Event(time, target, share, readings);
  }
}
