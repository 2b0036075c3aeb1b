package org.dynamicgp.io;

import java.util.List;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.SignalEstimate;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.series.Watch;

/** Writes the unknown signals and the sensors' offsets as CSV {@code t,signal,mean,sd}. */
final class SignalTable {
  private final Output output;
  private final TimeGrid grid;
  private final TimeFormat format;
  private double lastStep = Double.NaN;

  /** Writes the header. */
  SignalTable(Output output, TimeGrid grid, TimeFormat format) {
    this.output = output;
    this.grid = grid;
    this.format = format;
    output.row(List.of("t", "signal", "mean", "sd"));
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
    String t = format.format(time);
    for (SignalEstimate signal : estimate.signals()) {
      output.row(List.of(t, signal.name(), signal.mean(), signal.sd()));
    }
  }
}
