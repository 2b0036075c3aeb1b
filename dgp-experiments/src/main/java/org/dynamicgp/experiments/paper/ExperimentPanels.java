package org.dynamicgp.experiments.paper;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.experiments.Quartiles;
import org.dynamicgp.io.chart.ColourScale;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;

/** The panels that the experiments share. */
final class ExperimentPanels {
  static final ColourScale TIME =
      new ColourScale("time step t", Palette.CURVES, 0, SimulatedRun.LAST_STEP);

  /** Two panels of this width and a colour bar fill the report's page, with readable text. */
  static final int WIDTH = 305;

  static final int HEIGHT = 240;

  private ExperimentPanels() {}

  /** Starts a panel of a field against position. */
  static Panel field(String title, String quantity, Axis axis) {
    return new Panel(title, "position x", quantity, WIDTH, HEIGHT).spanning(axis);
  }

  /** Draws one curve for each step, coloured by time. */
  static Panel curves(Panel panel, double[] x, List<double[]> values) {
    for (int step = 0; step < values.size(); step++) {
      panel.line("", x, values.get(step), TIME.colour(step));
    }
    return panel;
  }

  /** Draws the true curves, with the readings of all steps. */
  static Panel truth(Panel panel, double[] x, SimulatedRun run) {
    return curves(panel, x, run.truth())
        .readings(run.readings().stream().flatMap(List::stream).toList());
  }

  /** Draws labelled errors against time: medians, over the bands between their quartiles. */
  static Panel errors(Panel panel, List<String> labels, List<List<Quartiles>> series) {
    double[] t = IntStream.rangeClosed(0, SimulatedRun.LAST_STEP).asDoubleStream().toArray();
    for (int k = 0; k < series.size(); k++) {
      panel.band(
          "",
          t,
          column(series.get(k), Quartiles::lower),
          column(series.get(k), Quartiles::upper),
          Palette.series(k));
    }
    for (int k = 0; k < series.size(); k++) {
      panel.line(labels.get(k), t, column(series.get(k), Quartiles::median), Palette.series(k));
    }
    return panel.logarithmic();
  }

  static double[] column(List<Quartiles> steps, ToDoubleFunction<Quartiles> part) {
    return steps.stream().mapToDouble(part).toArray();
  }
}
