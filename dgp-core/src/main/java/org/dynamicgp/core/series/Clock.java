package org.dynamicgp.core.series;

import java.util.List;
import java.util.function.Consumer;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Stage;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.time.TimeStep;

/** Lays out the stops of a run up to one frame after another, and the stages between them. */
final class Clock {
  final TimeGrid grid;
  final Dynamics dynamics;
  private final Inputs inputs;

  /** The time at which the run begins, which is later than the grid's start if it is resumed. */
  private final double origin;

  Clock(Model model, double start, double origin, Inputs inputs) {
    grid = new TimeGrid(start, model.dt());
    dynamics = model.dynamics();
    this.origin = origin;
    this.inputs = inputs;
  }

  void requireReachable(double time) {
    grid.requireReachable(origin, time, dynamics, Text::number);
  }

  /**
   * Hands over the stops of the grid between one stop and a frame's time, and returns the frame's
   * stop.
   */
  Stop approach(Stop from, double time, Consumer<Stop> passed) {
    requireReachable(time);
    Stop target = Stop.at(grid, time);
    if (target.position() <= from.position()) {
      throw new InputException(
          "t = "
              + Text.number(time)
              + " is not after the frame before it; give one frame for each time, in order");
    }
    for (Stop last = from; Math.floor(last.position()) + 1 < target.position(); ) {
      last = last.next(grid);
      passed.accept(last);
    }
    return target;
  }

  /** Returns the prediction from one stop to another, followed by the update on some readings. */
  Stage stage(Stop from, Stop to, List<Reading> readings) {
    if (to.position() == 0) {
      return Stage.first(
          TimeStep.of(0, 1, grid.dt()).withSignals(inputs.signals(), grid.start()), readings);
    }
    return to.share(from) == 0
        ? new Stage(0, readings)
        : Stage.of(grid.step(from, to, inputs), readings);
  }
}
