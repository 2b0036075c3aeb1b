package org.dynamicgp.experiments.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dynamicgp.io.chart.Figure;

/** One figure, with the claim that it tests. */
interface Experiment {
  /** Returns the name on the command line and of the files. */
  String name();

  Outcome run(Settings settings);

  /** Rows of values under a header, for a CSV file or the report. */
  record Rows(List<String> header, List<List<?>> rows) {
    Rows(String... header) {
      this(List.of(header), new ArrayList<>());
    }

    Rows add(Object... cells) {
      rows.add(List.of(cells));
      return this;
    }
  }

  /** What the report says of an experiment. */
  record Account(
      String title, String caption, String claim, String finding, Rows measured, Rows chosen) {}

  /** An experiment's results. The data's keys are appended to its name to name their files. */
  record Outcome(Figure figure, Map<String, Rows> data, Account account) {}
}
