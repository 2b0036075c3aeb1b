package org.dynamicgp.experiments.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.experiments.Quartiles;
import org.dynamicgp.io.chart.ColourScale;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;

/** The panels and tables that the experiments share. */
final class Plots {
  static final ColourScale TIME = new ColourScale("time step t", Palette.VIRIDIS, 0, Run.LAST_STEP);
  static final int WIDTH = 400;
  static final int HEIGHT = 270;

  private Plots() {}

  /** Draws one curve for each step from the first on, coloured by time. */
  static Panel curves(String title, String quantity, double[] x, List<double[]> values, int first) {
    Panel panel = new Panel(title, "position x", quantity, WIDTH, HEIGHT);
    for (int step = first; step < values.size(); step++) {
      panel.line("", x, values.get(step), TIME.colour(step));
    }
    return panel;
  }

  /** Draws the true curves from the first step on, with the readings. */
  static Panel truth(String title, String quantity, double[] x, Run run, int first) {
    List<Reading> readings = run.readings().stream().skip(first).flatMap(List::stream).toList();
    return curves(title, quantity, x, run.truth(), first)
        .markers(
            "readings",
            readings.stream().mapToDouble(reading -> reading.sensor().position()[0]).toArray(),
            readings.stream().mapToDouble(Reading::value).toArray(),
            Palette.INK);
  }

  /** Starts a panel of errors against time. */
  static Panel errors(String title, String quantity, int width, int height) {
    return new Panel(title, "time step t", quantity, width, height).logarithmic();
  }

  /** Draws a median and the band between the quartiles. */
  static void spread(Panel panel, String label, List<Quartiles> steps, int series) {
    double[] t = IntStream.range(0, steps.size()).asDoubleStream().toArray();
    Function<ToDoubleFunction<Quartiles>, double[]> column =
        part -> steps.stream().mapToDouble(part).toArray();
    panel
        .band(
            "",
            t,
            column.apply(Quartiles::lower),
            column.apply(Quartiles::upper),
            Palette.series(series))
        .line(label, t, column.apply(Quartiles::median), Palette.series(series));
  }

  /** Adds a row of quartiles for each step. */
  static void tabulate(Experiment.Rows table, Object label, List<Quartiles> steps) {
    for (int step = 0; step < steps.size(); step++) {
      Quartiles quartiles = steps.get(step);
      table.add(label, step, quartiles.lower(), quartiles.median(), quartiles.upper());
    }
  }

  /** Returns a table with a column for each of some steps, and a row for each labelled series. */
  static Experiment.Rows summary(
      String heading, int[] steps, List<String> labels, List<double[]> series) {
    Experiment.Rows table =
        new Experiment.Rows(
            Stream.concat(Stream.of(heading), Arrays.stream(steps).mapToObj(step -> "t = " + step))
                .toArray(String[]::new));
    for (int i = 0; i < labels.size(); i++) {
      double[] values = series.get(i);
      table.add(
          Stream.concat(
                  Stream.of(labels.get(i)), Arrays.stream(steps).mapToObj(step -> values[step]))
              .toArray());
    }
    return table;
  }

  static double[] medians(List<Quartiles> steps) {
    return steps.stream().mapToDouble(Quartiles::median).toArray();
  }

  /** Returns the table {@code t,x,<columns>} of some fields. */
  static Experiment.Rows fields(double[] x, List<String> columns, List<List<double[]>> fields) {
    Experiment.Rows table =
        new Experiment.Rows(
            Stream.concat(Stream.of("t", "x"), columns.stream()).toArray(String[]::new));
    for (int step = 0; step <= Run.LAST_STEP; step++) {
      for (int i = 0; i < x.length; i++) {
        List<Object> row = new ArrayList<>(List.of(step, x[i]));
        for (List<double[]> field : fields) {
          row.add(field.get(step)[i]);
        }
        table.add(row.toArray());
      }
    }
    return table;
  }

  /** Returns the table {@code t,x,value} of a run's readings. */
  static Experiment.Rows readings(Run run) {
    Experiment.Rows table = new Experiment.Rows("t", "x", "value");
    for (int step = 0; step <= Run.LAST_STEP; step++) {
      for (Reading reading : run.readings().get(step)) {
        table.add(step, reading.sensor().position()[0], reading.value());
      }
    }
    return table;
  }
}
