package org.dynamicgp.io.internal.plot;

import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;
import org.dynamicgp.io.internal.time.TimeCodec;

/**
 * The time axis that the wide panels of a plot share. It is cut into a fixed number of columns, so
 * what they keep does not grow with the run.
 *
 * @param lastReading the time after which the estimates are forecasts
 */
record TimeColumns(double from, double to, double lastReading, TimeGrid grid, TimeCodec format) {
  /** The number of columns, and the width of a panel in points. */
  static final int COUNT = 960;

  /** Returns the axis, which has some length even if the run has a single step. */
  Axis axis() {
    return to > from ? new Axis("t", from, to) : new Axis("t", from - grid.dt(), from + grid.dt());
  }

  int column(double time) {
    return (int) Math.max(0, Math.min(COUNT - 1, (time - from) / (to - from) * COUNT));
  }

  boolean includes(double time) {
    return time >= from || grid.same(time, from);
  }

  /** Returns whether a time is the one that the prior describes. */
  boolean isStart(double time) {
    return grid.same(time, grid.start());
  }

  boolean isForecast(double time) {
    return time > lastReading && !grid.same(time, lastReading);
  }

  /** Starts a panel over these times. */
  Panel panel(String title, String vertical, int height) {
    return panel(title, vertical, COUNT, height);
  }

  Panel panel(String title, String vertical, int width, int height) {
    Axis axis = axis();
    Panel panel = new Panel(title, axis.name(), vertical, width, height).spanning(axis);
    return format.isTimestamp()
        ? panel.ticks(TimeTicks.between(axis.lower(), axis.upper(), grid, format))
        : panel;
  }

  /** Draws an upright line between two heights where the forecast begins, if there is one. */
  Panel markForecast(Panel panel, double lower, double upper) {
    return isForecast(to) && lastReading >= from
        ? panel.dashes(
            "last reading",
            new double[] {lastReading, lastReading},
            new double[] {lower, upper},
            Palette.series(1))
        : panel;
  }
}
