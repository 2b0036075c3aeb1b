package org.dynamicgp.io.internal.plot;

import java.util.List;
import org.dynamicgp.core.series.SavedRun;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.Watch;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.internal.model.ModelContext;
import org.dynamicgp.io.internal.time.TimeCodec;
import org.jspecify.annotations.Nullable;

/** Keeps what it needs of a run's estimates, and draws it once the run has ended. */
public interface Picture {
  List<Watch> watches();

  Figure figure();

  /**
   * Prepares the picture that the options ask for.
   *
   * @param named the times that points name
   */
  static Picture of(
      ModelContext model,
      Series series,
      TimeCodec format,
      @Nullable SavedRun resumed,
      int forecast,
      double[] named,
      PlotOptions options) {
    PlotTimes times = new PlotTimes(model.model(), series, format, resumed, forecast, named);
    return options.sensors.isEmpty()
        ? new EstimatePlot(model, series, times, options)
        : new SensorPlot(model, series, times, options.sensors);
  }
}
