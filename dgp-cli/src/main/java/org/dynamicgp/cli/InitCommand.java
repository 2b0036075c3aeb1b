package org.dynamicgp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.experiments.start.StartingModel;
import org.dynamicgp.io.Output;
import org.dynamicgp.io.Outputs;
import org.dynamicgp.io.ReadingsSurvey;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    header = "Write a model file for your readings.",
    description =
        "Prints a commented model whose form and start values come from the readings themselves."
            + " It lists what to fit, so the next step is dgp fit.",
    footer = {
      "%nExample:",
      "  dgp init examples/air.csv --sensors examples/air-stations.csv \\",
      "      --covariates altitude > start.yaml"
    })
final class InitCommand implements Runnable {
  private final Terminal terminal;

  @Parameters(
      arity = "1..*",
      paramLabel = "READINGS",
      description =
          "CSV, .xlsx or .mat with the columns t, the axes and value, or with a column for each"
              + " sensor. Or NetCDF: one file, several, or a folder of them.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--axes",
      split = ",",
      paramLabel = "NAME",
      description =
          "The one to three columns of the positions. Default: those with usual names, such as x"
              + " and y. lon and lat are degrees.")
  List<String> axes = new ArrayList<>();

  @Option(
      names = "--covariates",
      split = ",",
      paramLabel = "NAME",
      description =
          "Numeric columns of the readings or of the sensors that help to explain the values, such"
              + " as altitude.")
  List<String> covariates = new ArrayList<>();

  @Option(
      names = "--dynamics",
      paramLabel = "TYPE",
      description =
          "The physics to start, such as heat or wave. Default: a flow if the readings show one,"
              + " and otherwise a field at rest.")
  @Nullable String dynamics;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the model here, not to standard output.")
  @Nullable Path out;

  @Mixin ReadingsOptions layout = new ReadingsOptions();

  InitCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    try {
      dynamics = dynamics == null ? null : StartingModel.dynamicsType(dynamics);
    } catch (InputException e) {
      throw e.at("--dynamics");
    }
    try (Outputs outputs =
        new Outputs(
            Stream.concat(files.stream(), Stream.of(layout.sensors))
                .filter(Objects::nonNull)
                .toList())) {
      Output result = terminal.result(outputs, out);
      ReadingsSurvey survey = ReadingsSurvey.read(files, layout.options(), axes, covariates);
      terminal.warn(survey.diagnostics());
      terminal.status("init: finding a model");
      StartingModel model = start(survey);
      terminal.warn(model.diagnostics());
      result.write(model.text().getBytes(UTF_8));
      outputs.commit();
    }
  }

  private StartingModel start(ReadingsSurvey survey) {
    try {
      return dynamics == null ? StartingModel.of(survey) : StartingModel.of(survey, dynamics);
    } catch (InputException e) {
      throw e.at(files.get(0) + (files.size() == 1 ? "" : " and " + (files.size() - 1) + " more"));
    }
  }
}
