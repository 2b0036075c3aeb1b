package org.dynamicgp.cli;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicReference;
import org.dynamicgp.analysis.score.Evaluation;
import org.dynamicgp.analysis.score.Score;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.experiments.report.EvaluationReport;
import org.dynamicgp.experiments.report.InnovationPlot;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Output;
import org.dynamicgp.io.Outputs;
import org.dynamicgp.io.Readings;
import org.dynamicgp.io.chart.ImageFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "evaluate",
    header = "Score how well a model predicts readings.",
    description =
        "Prints JSON: the log-likelihood, and the RMSE, 95%% coverage and CRPS of each reading"
            + " predicted from the earlier steps. The intervals include sensor noise.",
    footer = {
      "%nExample:",
      "  dgp evaluate examples/rod.yaml examples/rod.csv --plot innovations.png"
    })
final class EvaluateCommand implements Runnable {
  private final Terminal terminal;

  @Mixin ModelOptions modelOptions = new ModelOptions();
  @Mixin ReadingsArgument readingsArgument = new ReadingsArgument();

  @Option(
      names = "--from",
      paramLabel = "T",
      description = "Score the readings from this time on. The filter uses the earlier ones too.")
  @Nullable String from;

  @Option(
      names = "--horizon",
      paramLabel = "H",
      description =
          "Also score forecasts: each reading predicted from those H or more steps earlier.")
  @Nullable Integer horizon;

  @Option(
      names = "--holdout",
      paramLabel = "FILE",
      description =
          "Also score these readings, which the filter never sees, predicted from READINGS up to"
              + " and including their time.")
  @Nullable Path holdout;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Also draw the standardised innovations, as .png or .svg.")
  @Nullable Path plotFile;

  @Mixin MethodOptions methodOptions = new MethodOptions();

  EvaluateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    modelOptions.use(terminal, this::evaluate);
  }

  private void evaluate(ModelFile model) {
    ImageFormat format = plotFile == null ? null : ImageFormat.of(plotFile);
    Readings readings = readingsArgument.read(model, terminal);
    Readings heldOut = holdout == null ? null : readings.readBeside(holdout);
    try (Outputs outputs = modelOptions.outputs(readingsArgument.inputs(holdout))) {
      Output json = terminal.result(outputs, modelOptions.out);
      Output image = plotFile == null ? null : outputs.open(plotFile);

      Series series = readingsArgument.series(readings);
      Evaluation.Builder evaluation =
          Evaluation.on(model.model(), methodOptions.method(model), series)
              .onWarning(terminal.warnings::add)
              .onStep(terminal.progress().through("evaluate", series, readings.times()));
      if (from != null) {
        evaluation.from(time(from, readings));
      }
      if (heldOut != null) {
        terminal.warn(heldOut.diagnostics());
        evaluation.holdout(heldOut.series().frames());
      }
      AtomicReference<@Nullable Score> forecast = new AtomicReference<>();
      if (horizon != null) {
        evaluation.horizon(Require.atLeast("--horizon", horizon, 1), forecast::set);
      }
      Evaluation result;
      if (image == null || format == null) {
        result = evaluation.run();
      } else {
        InnovationPlot plot = new InnovationPlot(readings.times(), readings.timeFormat());
        result = evaluation.onPrediction(plot).run();
        image.write(plot.figure().render(format));
      }
      EvaluationReport.write(json, result, forecast.get());
      outputs.commit();
    }
  }

  private static double time(String text, Readings readings) {
    try {
      double time = readings.timeFormat().parse(text);
      double last = readings.series().end();
      if (time > last && !readings.times().same(time, last)) {
        throw new InputException(
            "no reading is that late; the last is at " + readings.timeFormat().format(last));
      }
      return time;
    } catch (InputException e) {
      throw e.at("--from");
    }
  }
}
