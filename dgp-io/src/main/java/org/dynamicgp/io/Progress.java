package org.dynamicgp.io;

import java.util.function.DoubleConsumer;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.TimeGrid;

/**
 * Hears how far long work has come. Calls may come from any thread.
 *
 * <p>Users need it only to show the progress of a long estimation, simulation or Monte Carlo study,
 * and can otherwise pass {@link #NONE} where one is required.
 */
@FunctionalInterface
public interface Progress {
  /** Reports nothing. */
  Progress NONE = (task, done, total) -> {};

  /** Reports that a task has done some of its steps. */
  void report(String task, long done, long total);

  /** Returns a listener that reports how far the times of a run have come through a series. */
  default DoubleConsumer through(String task, Series series, TimeGrid grid) {
    long total = (long) Math.ceil(grid.position(series.end())) + 1;
    return time -> report(task, Math.min(total, (long) Math.ceil(grid.position(time)) + 1), total);
  }
}
