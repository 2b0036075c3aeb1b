package org.dynamicgp.experiments.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.experiments.Quartiles;

/** The tables that the experiments share. */
final class ExperimentTables {
  private ExperimentTables() {}

  /** Returns the table {@code <key>,t,q25,median,q75} of a series for each value of the key. */
  static Experiment.ResultTable quartiles(
      String key, List<?> values, List<List<Quartiles>> series) {
    Experiment.ResultTable table = new Experiment.ResultTable(key, "t", "q25", "median", "q75");
    for (int k = 0; k < series.size(); k++) {
      for (int step = 0; step <= SimulatedRun.LAST_STEP; step++) {
        Quartiles quartiles = series.get(k).get(step);
        table.add(values.get(k), step, quartiles.lower(), quartiles.median(), quartiles.upper());
      }
    }
    return table;
  }

  /** Returns a table with a column for each of some steps, and a row for each labelled series. */
  static Experiment.ResultTable summary(
      String heading, int[] steps, List<String> labels, List<double[]> series) {
    Experiment.ResultTable table =
        new Experiment.ResultTable(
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

  static List<double[]> medians(List<List<Quartiles>> series) {
    return series.stream().map(steps -> ExperimentPanels.column(steps, Quartiles::median)).toList();
  }

  /** Returns the table {@code t,x,<columns>} of some fields. */
  static Experiment.ResultTable fields(
      double[] x, List<String> columns, List<List<double[]>> fields) {
    Experiment.ResultTable table =
        new Experiment.ResultTable(
            Stream.concat(Stream.of("t", "x"), columns.stream()).toArray(String[]::new));
    for (int step = 0; step <= SimulatedRun.LAST_STEP; step++) {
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
  static Experiment.ResultTable readings(SimulatedRun run) {
    Experiment.ResultTable table = new Experiment.ResultTable("t", "x", "value");
    for (int step = 0; step <= SimulatedRun.LAST_STEP; step++) {
      for (Reading reading : run.readings().get(step)) {
        table.add(step, reading.sensor().position()[0], reading.value());
      }
    }
    return table;
  }
}
