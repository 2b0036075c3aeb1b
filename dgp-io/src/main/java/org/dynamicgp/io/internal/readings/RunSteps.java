package org.dynamicgp.io.internal.readings;

import java.util.OptionalDouble;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.io.internal.model.ModelContext;
import org.dynamicgp.io.internal.time.TimeCodec;
import org.jspecify.annotations.Nullable;

/**
 * Places the times of readings among the steps of a run, whatever their file's format.
 *
 * @param earlier the run that the readings continue, if any
 * @param codec that of the readings' times
 */
public record RunSteps(
    ModelContext model, ReadingTable.@Nullable EarlierRun earlier, TimeCodec codec) {

  /** Returns the grid of steps, given the earliest time of a file if it has a reading. */
  public TimeGrid grid(OptionalDouble earliest, String file) {
    if (earlier != null) {
      return new TimeGrid(earlier.start(), model.model().dt());
    }
    double first = earliest.orElseThrow(() -> noReading(file));
    double start = model.times().startFor(codec).orElse(first);
    codec.startAt(start);
    return new TimeGrid(start, model.model().dt());
  }

  public static InputException noReading(String file) {
    return new InputException(file + ": there is no reading with a value");
  }

  /** Returns the time that the run has reached before these readings. */
  public double origin(TimeGrid grid) {
    return earlier == null ? grid.start() : earlier.reached();
  }

  /**
   * Checks that a run can advance to the time t, and returns t without the round-off that keeps it
   * off a whole step.
   */
  public double reach(TimeGrid grid, double from, double t) {
    grid.requireReachable(from, t, model.model().dynamics(), codec::write);
    double position = grid.position(t);
    return position == Math.rint(position) ? grid.time((long) position) : t;
  }
}
