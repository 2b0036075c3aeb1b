package org.dynamicgp.io.internal.plot;

import java.awt.Color;
import org.dynamicgp.core.model.Transform;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;
import org.jspecify.annotations.Nullable;

/** One panel of a sensor's readings, estimates and forecasts over a span of time. */
final class SensorHistory {
  /** More readings than these get smaller dots. */
  private static final int FEW_READINGS = 200;

  private final TimeColumns columns;
  private final ThinnedCurve readings;
  private final ThinnedCurve estimates;
  private final ThinnedCurve forecasts;
  private ThinnedCurve.@Nullable Sample latest;

  SensorHistory(TimeColumns columns) {
    this.columns = columns;
    readings = new ThinnedCurve(columns);
    estimates = new ThinnedCurve(columns);
    forecasts = new ThinnedCurve(columns);
  }

  void addReading(double time, double value) {
    if (columns.includes(time)) {
      readings.add(time, value, 0);
    }
  }

  /** Takes the estimates in order of time, on the model's scale. */
  void addEstimate(double time, double mean, double sd) {
    if (columns.isForecast(time)) {
      // The forecast sets out from the last estimate, so that a single step has a band too.
      if (forecasts.isEmpty() && latest != null) {
        forecasts.add(latest.time(), latest.mean(), latest.sd());
      }
      forecasts.add(time, mean, sd);
    } else if (columns.includes(time)) {
      estimates.add(time, mean, sd);
      latest = new ThinnedCurve.Sample(time, mean, sd);
    }
  }

  Panel panel(String title, String vertical, int height, Transform transform) {
    Panel panel = columns.panel(title, vertical, height);
    draw(panel, estimates, transform, "estimate", Palette.series(0));
    draw(panel, forecasts, transform, "forecast", Palette.series(1));
    double[] x = readings.times();
    double[] y = readings.values(Transform.NONE).means();
    return panel.dots("readings", x, y, Palette.INK, x.length > FEW_READINGS ? 1.6 : 3.2);
  }

  private static void draw(
      Panel panel, ThinnedCurve curve, Transform transform, String label, Color colour) {
    double[] x = curve.times();
    ShownValues values = curve.values(transform);
    String band = "95% band of the " + label;
    if (x.length == 1) {
      double[] ends = {values.lower()[0], values.upper()[0]};
      panel
          .line(band, new double[] {x[0], x[0]}, ends, colour)
          .marks(label, x, values.means(), colour);
    } else if (x.length > 1) {
      panel
          .band(band, x, values.lower(), values.upper(), colour)
          .line(label, x, values.means(), colour);
    }
  }
}
