package org.dynamicgp.experiments.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dynamicgp.io.chart.Figure;

/** An experiment that draws one figure and tests one claim. */
interface Experiment {
  /** Returns the name on the command line and of the files. */
  String name();

  /** Returns whether it takes so long that it runs only when it is named. */
  default boolean isSlow() {
    return false;
  }

  Outcome run(Settings settings);

  /** Rows of values under a header, for a CSV file or the report. */
  record ResultTable(List<String> header, List<List<?>> rows) {
    ResultTable(String... header) {
      this(List.of(header), new ArrayList<>());
    }

    ResultTable add(Object... cells) {
      rows.add(List.of(cells));
      return this;
    }
  }

  /** What the report says of an experiment, with the mark-up of {@link ReproductionPage}. */
  record Account(
      String title,
      String caption,
      String claim,
      String finding,
      ResultTable measured,
      ResultTable chosen) {}

  /** An experiment's results. The data's keys are appended to its name to name their files. */
  record Outcome(Figure figure, Map<String, ResultTable> data, Account account) {}
}
