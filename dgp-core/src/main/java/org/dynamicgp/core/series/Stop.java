package org.dynamicgp.core.series;

/**
 * A time at which a run stops: one of the grid, or one with readings.
 *
 * @param position the time since the start in units of dt, a whole number on the grid
 */
record Stop(double time, double position) {
  /** Returns where a run is before its first stop. */
  static Stop before(TimeGrid grid) {
    return new Stop(grid.start(), -1);
  }

  /** Returns the stop at a time, which is moved on to the grid if it is within round-off of it. */
  static Stop at(TimeGrid grid, double time) {
    double position = grid.position(time);
    return new Stop(position == Math.rint(position) ? grid.time((long) position) : time, position);
  }

  /** Returns the first stop of the grid after this one. */
  Stop next(TimeGrid grid) {
    double step = Math.floor(position) + 1;
    return new Stop(grid.time((long) step), step);
  }

  /** Returns the length of the step from an earlier stop, as a share of dt. */
  double share(Stop earlier) {
    double exact = position - Math.max(0, earlier.position);
    // Steps that differ by round-off alone get one length, and so share their kernel.
    return exact == 1 ? 1 : Math.rint(exact * 1e11) / 1e11;
  }
}
