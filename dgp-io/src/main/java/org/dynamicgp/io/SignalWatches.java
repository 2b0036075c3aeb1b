package org.dynamicgp.io;

import java.util.List;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.SignalEstimate;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.series.Watch;

/** Writes the estimates of the unknown signals and the offsets during a run, once for each time. */
final class SignalWatches {
  private final SignalTable table;
  private final TimeGrid grid;
  private double lastStep = Double.NaN;

  /** Writes the header. */
  SignalWatches(Output output, ModelFile model, TimeGrid grid, TimeFormat format) {
    table = new SignalTable(output, model, format, "mean", "sd");
    this.grid = grid;
  }

  /** Returns the watches of every step, with so many of forecast, and of some further times. */
  List<Watch> watches(int forecast, double[] named) {
    return List.of(
        Watch.steps(
            forecast,
            (time, estimate) -> {
              lastStep = time;
              write(time, estimate);
            }),
        Watch.at(
            named,
            (time, estimate) -> {
              if (!grid.same(time, lastStep)) {
                write(time, estimate);
              }
            }));
  }

  private void write(double time, Posterior estimate) {
    for (SignalEstimate signal : estimate.signals()) {
      table.row(time, signal.name(), signal.mean(), signal.sd());
    }
  }
}
