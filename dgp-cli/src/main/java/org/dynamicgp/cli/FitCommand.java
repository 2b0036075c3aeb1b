package org.dynamicgp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.experiments.report.FitReport;
import org.dynamicgp.io.FreeNumbers;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Output;
import org.dynamicgp.io.Outputs;
import org.dynamicgp.io.Readings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "fit",
    header = "Find the parameters that make the readings most likely.",
    description =
        "Prints the model file with the maximum-likelihood values of the free parameters, starting"
            + " from its own. Standard errors, 95%% intervals and warnings go to standard error,"
            + " and into comments at the end of the file.",
    footer = {
      "%nExample:",
      "  dgp fit examples/rod.yaml examples/rod.csv \\",
      "      --free dynamics.diffusivity,noise.variance --out fitted.yaml"
    })
final class FitCommand implements Runnable {
  private final Terminal terminal;

  @Mixin ModelOptions modelOptions = new ModelOptions();

  @Option(
      names = "--free",
      split = ",",
      paramLabel = "PATH",
      description =
          "What to fit: a number (noise.variance), a list (dynamics.velocity), one of its entries"
              + " (dynamics.velocity.0), or all numbers of a section (disturbance). Default: the"
              + " list under the model's key free.")
  List<String> paths = new ArrayList<>();

  @Option(
      names = "--until",
      paramLabel = "TIME",
      description = "Use only the readings up to and including this time.")
  @Nullable String until;

  @Mixin ReadingsArgument readingsArgument = new ReadingsArgument();

  @Mixin MethodOptions methodOptions = new MethodOptions();

  FitCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    modelOptions.use(terminal, this::fit);
  }

  private void fit(ModelFile model) {
    if (paths.isEmpty() && model.free().isEmpty()) {
      throw new InputException(
          "say what to fit: give --free, as in --free dynamics,noise.variance, or add a line such"
              + " as 'free: [dynamics, noise.variance]' to "
              + modelOptions.file);
    }
    FreeNumbers free = paths.isEmpty() ? FreeNumbers.of(model) : FreeNumbers.of(model, paths);
    Readings readings = readingsArgument.read(model);
    terminal.warn(readings.diagnostics());
    Series all = readingsArgument.series(readings);
    Series series = until == null ? all : all.first(framesUntil(readings, until));
    try (Outputs outputs = modelOptions.outputs(readingsArgument.inputs())) {
      Output result = terminal.result(outputs, modelOptions.out);
      FitReport report = FitReport.of(free, methodOptions.method(model), series, terminal::status);
      report.fit().toString().lines().forEach(terminal::say);
      terminal.warn(report.diagnostics());
      result.write(report.text().getBytes(UTF_8));
      outputs.commit();
    }
  }

  private static int framesUntil(Readings readings, String time) {
    try {
      double end = readings.timeFormat().parse(time);
      Series all = readings.series();
      long count =
          all.frames().stream()
              .takeWhile(frame -> frame.time() <= end || readings.times().same(frame.time(), end))
              .count();
      if (count == 0) {
        throw new InputException(
            "the first reading is later, at "
                + readings.timeFormat().format(all.frames().get(0).time()));
      }
      return (int) count;
    } catch (InputException e) {
      throw e.at("--until");
    }
  }
}
