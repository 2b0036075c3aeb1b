package org.dynamicgp.core.series;

import java.util.function.Consumer;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.operator.Dynamics;

/** Lays out the events up to one frame after another. */
final class Clock {
  final TimeGrid grid;
  private final Dynamics dynamics;
  private final double origin;

  Clock(Model model, double start, double origin) {
    grid = new TimeGrid(start, model.dt());
    dynamics = model.dynamics();
    this.origin = origin;
  }

  void requireReachable(double time) {
    grid.requireReachable(origin, time, dynamics, Text::number);
  }

  /** Hands over the grid times between an event and a frame, and then the frame. */
  void advance(Event from, Frame frame, Consumer<Event> action) {
    requireReachable(frame.time());
    Event target = Event.at(grid, frame.time(), frame.readings());
    if (target.position() <= from.position()) {
      throw new InputException(
          "t = "
              + Text.number(frame.time())
              + " is not after the frame before it; give one frame for each time, in order");
    }
    for (Event last = from; Math.floor(last.position()) + 1 < target.position(); ) {
      last = last.next(grid);
      action.accept(last);
    }
    action.accept(target);
  }
}
