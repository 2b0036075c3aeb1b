package org.dynamicgp.experiments.paper;

import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.Output;
import org.dynamicgp.io.Outputs;
import org.dynamicgp.io.chart.ImageFormat;
import org.dynamicgp.io.internal.Names;

/**
 * Runs experiments, and writes their figures, their data and one report.
 *
 * <p>Users do not need it, because the command {@code dgp reproduce} runs the same experiments.
 */
public final class Reproduction {
  private static final List<Experiment> ALL =
      List.of(
          new HeatEstimation(),
          new HeatConvergence(),
          new WaveEstimation(),
          new EigenvalueConvergence(),
          new ErrorSplit(),
          new OverconfidenceBounds(),
          new LeakageRate(),
          new PrintedAgainstCorrected(),
          new IntervalCoverage(),
          new SensorLayouts(),
          new RegretComparison());

  private Reproduction() {}

  /** Returns the names of all experiments. */
  public static List<String> names() {
    return ALL.stream().map(Experiment::name).toList();
  }

  /**
   * Runs the named experiments, or all but the slow ones if there are no names, and returns the
   * report's path. For each it writes NAME.png, NAME.svg and NAME.csv. No file is touched until all
   * have succeeded.
   */
  public static Path run(List<String> names, Settings settings, Path folder) {
    for (String name : names) {
      if (!names().contains(name)) {
        throw new InputException(Names.unknown("experiment", name, names()));
      }
    }
    ReproductionPage report = new ReproductionPage(command(names, settings));
    try (Outputs outputs = new Outputs(List.of())) {
      outputs.makeFolder(folder);
      Output page = outputs.open(folder.resolve("report.html"));
      for (Experiment experiment : ALL) {
        String name = experiment.name();
        if (names.isEmpty() ? !experiment.isSlow() : names.contains(name)) {
          Experiment.Outcome outcome = experiment.run(settings);
          byte[] png = outcome.figure().render(ImageFormat.PNG);
          outputs.open(folder.resolve(name + ".png")).write(png);
          outputs
              .open(folder.resolve(name + ".svg"))
              .write(outcome.figure().render(ImageFormat.SVG));
          outcome
              .data()
              .forEach(
                  (suffix, table) ->
                      write(table, outputs.open(folder.resolve(name + suffix + ".csv"))));
          report.add(name, outcome.account(), png, outcome.figure().width());
        }
      }
      page.write(report.toBytes());
      outputs.commit();
    }
    return folder.resolve("report.html");
  }

  private static void write(Experiment.ResultTable table, Output output) {
    output.row(table.header());
    table.rows().forEach(output::row);
  }

  private static String command(List<String> names, Settings settings) {
    StringJoiner command = new StringJoiner(" ").add("dgp reproduce");
    names.forEach(command::add);
    settings.runs().ifPresent(runs -> command.add("--runs " + runs));
    return command.add("--seed " + settings.seed()).toString();
  }
}
