package org.dynamicgp.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.experiments.study.Study;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Outputs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "study",
    header = "Measure the error of the estimate over many simulated fields.",
    description =
        "Draws fields and readings from the model, estimates each field, and gives the quartiles of"
            + " the L2 error and the coverage of the 95%% intervals at each step. Every combination"
            + " of the values of --vary and --assume is run. Give either --sensors or --random."
            + " Writes study.csv, summary.csv, figures and report.html.",
    footer = {
      "%nExample:",
      "  dgp study examples/rod.yaml --steps 20 --random 3 --vary basis.size=4,8,16 \\",
      "    --out results/rod"
    })
final class StudyCommand implements Runnable {
  private final Terminal terminal;

  @Mixin ModelArgument modelArgument = new ModelArgument();

  @Mixin SimulationOptions options = new SimulationOptions();

  @Option(
      names = "--vary",
      paramLabel = "PATH=V,...",
      description =
          "Give a key of the model each of these values, in the true field and in the filter, as in"
              + " --vary basis.type=fourier,hat. Repeatable.")
  List<String> varied = new ArrayList<>();

  @Option(
      names = "--assume",
      paramLabel = "PATH=V,...",
      description = "The same for the filter alone, whose model may then be wrong. Repeatable.")
  List<String> assumed = new ArrayList<>();

  @Option(
      names = "--runs",
      paramLabel = "R",
      description = "The runs of each combination (default: ${DEFAULT-VALUE}).")
  int runs = Study.DEFAULT_RUNS;

  @Option(
      names = "--component",
      paramLabel = "NAME",
      description = "The component whose error is measured (default: the first).")
  @Nullable String component;

  @Option(
      names = "--covariate",
      paramLabel = "NAME=VALUE",
      description =
          "The value of a covariate wherever the error is measured (default: the sensors' mean)."
              + " Repeatable.")
  Map<String, Double> covariates = new LinkedHashMap<>();

  @Mixin InputsOption inputs = new InputsOption();

  @Option(
      names = "--no-analysis",
      description = "Do not predict the steady error of fixed sensors, as 'dgp analyze' does.")
  boolean noAnalysis;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use, which changes no result (default: one for each core).")
  @Nullable Integer threads;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to.")
  Path folder = Path.of("");

  StudyCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    modelArgument.use(terminal, this::study);
  }

  private void study(ModelFile model) {
    options.requireSensors();
    Study study =
        new Study(model, truth -> options.plan(truth, terminal))
            .runs(runs)
            .seed(options.seed)
            .covariates(covariates)
            .reportTo(terminal.progress(), terminal.warnings::add);
    varied.forEach(study::vary);
    assumed.forEach(study::assume);
    options.resolution().ifPresent(study::resolution);
    if (component != null) {
      study.component(component);
    }
    if (inputs.file != null) {
      study.inputs(inputs.file);
    }
    if (threads != null) {
      study.threads(threads);
    }
    if (noAnalysis) {
      study.withoutAnalysis();
    }
    try (Outputs outputs = modelArgument.outputs(options.sensors, inputs.file)) {
      study.run(outputs, folder);
      outputs.commit();
    }
    terminal.warnings.end();
    terminal.say("Wrote the tables, the figures and " + folder.resolve("report.html"));
  }
}
