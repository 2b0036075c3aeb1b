package org.dynamicgp.io.internal.plot;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.series.SavedRun;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.io.internal.time.TimeCodec;
import org.jspecify.annotations.Nullable;

/** The times that a run's pictures cover, and the few that get a panel of their own. */
final class PlotTimes {
  final TimeColumns columns;

  /** The steps after the last reading, up to the end of the forecast or the last named time. */
  final int beyond;

  private final TimeGrid grid;
  private final double[] named;
  private final double[] steps;
  private final int forecast;
  private final long last;

  /** Leaves out the times that a resumed run has passed. */
  PlotTimes(
      Model model,
      Series series,
      TimeCodec format,
      @Nullable SavedRun resumed,
      int forecast,
      double[] named) {
    this.forecast = forecast;
    grid = new TimeGrid(series.start(), model.dt());
    double end = resumed == null ? series.end() : Math.max(series.end(), resumed.time());
    DoublePredicate ahead =
        t -> resumed == null || (t > resumed.time() && !grid.same(t, resumed.time()));
    this.named = Arrays.stream(named).filter(ahead).toArray();
    last = (long) Math.floor(grid.position(end));
    steps = Arrays.stream(series.times(model)).filter(ahead).toArray();
    double latest = Arrays.stream(this.named).max().orElse(end);
    beyond = (int) Math.max(forecast, grid.position(latest) - last);
    double from = steps.length > 0 ? steps[0] : grid.time(last + 1);
    columns = new TimeColumns(from, beyond > 0 ? grid.time(last + beyond) : end, end, grid, format);
  }

  /**
   * Returns some of the times that points name, or else steps that are evenly spread. A forecast
   * gets half of them.
   */
  double[] choose(int count) {
    if (named.length > 0) {
      return spread(named.length, count, i -> named[i]).toArray();
    }
    int later = Math.min(forecast, steps.length == 0 ? count : count / 2);
    return DoubleStream.concat(
            spread(steps.length, count - later, i -> steps[i]),
            spread(forecast, later, i -> grid.time(last + 1 + i)))
        .toArray();
  }

  /** Returns up to count of some values, evenly spread and with the last among them. */
  private static DoubleStream spread(int size, int count, IntToDoubleFunction values) {
    int taken = Math.min(size, count);
    return IntStream.range(0, taken)
        .map(i -> taken == 1 ? size - 1 : (int) Math.round(i * (size - 1.0) / (taken - 1)))
        .mapToDouble(values);
  }

  static InputException nothingNew() {
    return new InputException("there is no new step to plot; give later readings, or --forecast");
  }
}
