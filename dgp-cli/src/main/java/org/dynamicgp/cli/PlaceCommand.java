package org.dynamicgp.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import org.dynamicgp.analysis.optimise.BayesianOptimisation;
import org.dynamicgp.analysis.optimise.Goal;
import org.dynamicgp.analysis.place.Layout;
import org.dynamicgp.analysis.place.SensorPlacement;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.ModelChecks;
import org.dynamicgp.core.series.Inputs;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.Watch;
import org.dynamicgp.experiments.report.OptimisationReport;
import org.dynamicgp.experiments.report.PlacementReport;
import org.dynamicgp.io.InputsFile;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Output;
import org.dynamicgp.io.Outputs;
import org.dynamicgp.io.Points;
import org.dynamicgp.io.Progress;
import org.dynamicgp.io.ReadOptions;
import org.dynamicgp.io.Readings;
import org.dynamicgp.io.TimeFormat;
import org.dynamicgp.io.chart.ImageFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "place",
    header = "Choose where to put sensors, or where to look for a maximum.",
    description =
        "Prints a points file with the positions that minimise the expected squared L2 error: in"
            + " steady state, or over a horizon where there is none. Standard error gets that error"
            + " against even spacing and against the number of sensors. With --goal it prints where"
            + " to measure next in order to find the field's maximum or minimum, and standard error"
            + " gets where that probably is.",
    footer = {
      "%nExamples:",
      "  dgp place examples/plume.yaml --count 6 --out sensors.csv --plot sensors.png",
      "  dgp place examples/rod.yaml --count 1 --after examples/rod.csv",
      "  dgp place examples/plume.yaml --after examples/plume.csv --goal maximum --count 3"
    })
final class PlaceCommand implements Runnable {
  private static final int PROGRESS_STEPS = 100;

  private final Terminal terminal;

  @Option(
      names = "--count",
      paramLabel = "K",
      description = "The number of new sensors. It is required, but with --goal the default is 1.")
  @Nullable Integer count;

  @Option(
      names = "--candidates",
      paramLabel = "POINTS",
      description = "Choose among the points of this file, each at most once (default: anywhere).")
  @Nullable Path candidates;

  @Option(
      names = "--installed",
      paramLabel = "POINTS",
      description =
          "Sensors that are there already, and stay, each with an optional sd. They are not"
              + " printed.")
  @Nullable Path installed;

  @Option(
      names = "--after",
      paramLabel = "READINGS",
      description = "Choose where to measure at the step after these readings.")
  @Nullable Path after;

  @Option(
      names = "--horizon",
      paramLabel = "STEPS",
      description =
          "Minimise the mean error over this many steps (default: the steady state, or "
              + SensorPlacement.DEFAULT_HORIZON
              + " if there is none; 1 with --after).")
  @Nullable Integer horizon;

  @Option(
      names = "--component",
      paramLabel = "NAME",
      description = "What the new sensors read (default: the first component).")
  @Nullable String component;

  @Option(
      names = "--target",
      paramLabel = "NAME",
      description = "Count the error of this component alone (default: the sum over all).")
  @Nullable String target;

  @Option(
      names = "--keep-basis",
      description =
          "Judge sensors on the model's basis, even if it is too small to show the true error.")
  boolean keepBasis;

  @Option(
      names = "--effort",
      paramLabel = "FACTOR",
      description = "Search this many times as long (default: 1).")
  double effort = 1;

  @Option(
      names = "--errors",
      paramLabel = "FILE",
      description = "Also write the table of errors as CSV.")
  @Nullable Path errorsFile;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Also draw the sensors, with the errors or the optimum, as .png or .svg.")
  @Nullable Path plotFile;

  @Mixin GoalOptions goalOptions = new GoalOptions();

  @Mixin ModelOptions modelOptions = new ModelOptions();

  @Mixin ReadingsOptions readingsOptions = new ReadingsOptions();

  PlaceCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    goalOptions.check();
    if (candidates != null && component != null) {
      throw new InputException(
          "candidates say what they read in their column 'component'; leave out --component");
    }
    if (after == null && readingsOptions.sensors != null) {
      throw new InputException(
          "--sensors names the sensors in the readings of --after; give sensors that are there"
              + " already with --installed");
    }
    ImageFormat format = plotFile == null ? null : ImageFormat.of(plotFile);
    modelOptions.use(
        terminal,
        model -> {
          if (goalOptions.goal == null) {
            place(model, format);
          } else {
            seek(model, goalOptions.goal, format);
          }
        });
  }

  private void seek(ModelFile model, Goal goal, @Nullable ImageFormat format) {
    List<Sensor> sites = sensors(candidates, model);
    OptimisationReport.requireCovariates(model, sites);
    BayesianOptimisation search =
        BayesianOptimisation.of(model.model(), model.method(), goal)
            .exploration(goalOptions.exploration)
            .resolving(model.basis())
            .beside(sensors(installed, model));
    if (candidates != null) {
      search.among(sites);
    } else if (component != null) {
      search.reading(PlacementReport.component(model, component));
    }
    try (Outputs outputs =
        modelOptions.outputs(
            candidates, installed, after, readingsOptions.sensors, goalOptions.known.file)) {
      Output points = terminal.result(outputs, modelOptions.out);
      Output image = plotFile == null ? null : outputs.open(plotFile);
      TimeFormat times = start(search, model);
      List<Sensor> chosen = search.ask(requireNonNullElse(count, 1));
      OptimisationReport report = new OptimisationReport(model, search, chosen, sites, times);
      Points.writeSensors(points, model, chosen);
      if (image != null && format != null) {
        image.write(report.figure().render(format));
      }
      List<String> summary = report.summary();
      terminal.warn(search.diagnostics());
      outputs.commit();
      summary.forEach(terminal::say);
    }
  }

  /** Takes a search through any readings, and returns the form of their times. */
  private TimeFormat start(BayesianOptimisation search, ModelFile model) {
    Path inputs = goalOptions.known.file;
    Watch warnings = Watch.warnings(terminal.warnings::add);
    if (after != null) {
      Readings readings = Readings.read(after, model, readingsOptions.options()).withInputs(inputs);
      terminal.warn(readings.diagnostics());
      search.after(readings.series(), warnings);
      return readings.timeFormat();
    }
    double start = model.start().orElse(0);
    TimeFormat times = model.timeFormat();
    Inputs known =
        InputsFile.read(
            inputs,
            model,
            ReadOptions.none(),
            times,
            start,
            messages -> terminal.warn(Warning.Kind.DATA_FILE, messages));
    search.after(Series.of(start, List.of()).withInputs(known), warnings);
    return times;
  }

  private List<Sensor> sensors(@Nullable Path file, ModelFile model) {
    return file == null ? List.of() : Points.readSensors(file, model, terminal.warnings::add);
  }

  private void place(ModelFile model, @Nullable ImageFormat format) {
    model.requireDenseBasis("placement");
    SensorPlacement placement = placement(model);
    try (Outputs outputs =
        modelOptions.outputs(candidates, installed, after, readingsOptions.sensors)) {
      Output points = terminal.result(outputs, modelOptions.out);
      Output errors = errorsFile == null ? null : outputs.open(errorsFile);
      Output image = plotFile == null ? null : outputs.open(plotFile);
      Layout layout = placement.choose(requireNonNull(count));
      PlacementReport report = new PlacementReport(model, layout);
      terminal.warn(report.diagnostics());
      terminal.warn(ModelChecks.of(model.project()).warnings());
      Points.writeSensors(points, model, layout.sensors());
      if (errors != null) {
        report.writeErrors(errors);
      }
      if (image != null && format != null) {
        image.write(report.figure().render(format));
      }
      outputs.commit();
      report.summary().forEach(terminal::say);
    }
  }

  private SensorPlacement placement(ModelFile model) {
    Progress progress = terminal.progress();
    SensorPlacement placement =
        SensorPlacement.of(model.model(), model.basis())
            .effort(effort)
            .onProgress(
                done -> progress.report("place", (long) (done * PROGRESS_STEPS), PROGRESS_STEPS));
    if (candidates != null) {
      placement.among(sensors(candidates, model));
    }
    placement.beside(sensors(installed, model));
    if (after != null) {
      Readings readings = Readings.read(after, model, readingsOptions.options());
      terminal.warn(readings.diagnostics());
      terminal.warn(readings.series().check(model.model(), Method.dense(model.basis())));
      placement.after(readings.series());
    }
    if (horizon != null) {
      placement.over(horizon);
    }
    if (component != null) {
      placement.reading(PlacementReport.component(model, component));
    }
    if (target != null) {
      placement.target(PlacementReport.component(model, target));
    }
    return keepBasis ? placement.keepingBasis() : placement;
  }
}
