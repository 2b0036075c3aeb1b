package org.dynamicgp.core.series;

import java.util.List;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Stage;

/**
 * A time at which a run stops: one of the grid, or one with readings.
 *
 * @param position the time since the start in units of dt, a whole number on the grid
 */
record Event(double time, double position, List<Reading> readings) {
  /** Where a run is before its first event. */
  static Event before(TimeGrid grid) {
    return new Event(grid.start(), -1, List.of());
  }

  /** Returns the event of a time, which is moved on to the grid if it is within round-off of it. */
  static Event at(TimeGrid grid, double time, List<Reading> readings) {
    double position = grid.position(time);
    return new Event(
        position == Math.rint(position) ? grid.time((long) position) : time, position, readings);
  }

  /** Returns the first event of the grid after this one. */
  Event next(TimeGrid grid) {
    double step = Math.floor(position) + 1;
    return new Event(grid.time((long) step), step, List.of());
  }

  /** Returns the length of the step from an earlier event, as a share of dt. */
  double share(Event earlier) {
    double exact = position - Math.max(0, earlier.position);
    // Steps that differ by round-off alone get one length, and so share their kernel.
    return exact == 1 ? 1 : Math.min(1, Math.rint(exact * 1e11) / 1e11);
  }

  /** Returns the prediction from an earlier event, followed by the update at this one. */
  Stage stage(Event earlier, Inputs inputs) {
    double share = share(earlier);
    return share == 0
        ? new Stage(0, readings)
        : new Stage(share, readings, inputs.mean(earlier.time, time));
  }

  Event withoutReadings() {
    return new Event(time, position, List.of());
  }
}
