package org.dynamicgp.cli;

import java.nio.file.Path;
import org.dynamicgp.analysis.score.DetailedEvaluation;
import org.dynamicgp.analysis.score.Evaluation;
import org.dynamicgp.analysis.score.Folds;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.experiments.report.EvaluationReport;
import org.dynamicgp.experiments.report.InnovationPlot;
import org.dynamicgp.experiments.report.SensorErrorMap;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Output;
import org.dynamicgp.io.Outputs;
import org.dynamicgp.io.Progress;
import org.dynamicgp.io.Readings;
import org.dynamicgp.io.SensorLabels;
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
            + " predicted from the earlier steps. The intervals include sensor noise."
            + " Each score comes by sensor too, and beside the RMSE of plain methods such as"
            + " persistence and kriging.",
    footer = {
      "%nExample:",
      "  dgp evaluate examples/rod.yaml examples/rod.csv --plot innovations.png",
      "  dgp evaluate examples/rod.yaml examples/rod.csv --folds 3 --map errors.png"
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
      names = "--folds",
      paramLabel = "K|COLUMN",
      description =
          "Also cross-validate: deal the sensors into K folds, or group them by this column of"
              + " --sensors, and predict each fold from the others up to and including its time.")
  @Nullable String folds;

  @Option(
      names = "--smooth",
      description = "Predict --folds and --holdout from the later readings too.")
  boolean smooth;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Also draw the standardised innovations, as .png or .svg.")
  @Nullable Path plotFile;

  @Option(
      names = "--map",
      paramLabel = "FILE",
      description =
          "Also draw each sensor's RMSE and bias, as .png or .svg: those of --folds, or else of"
              + " --holdout, or else one step ahead.")
  @Nullable Path mapFile;

  @Mixin MethodOptions methodOptions = new MethodOptions();

  EvaluateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    modelOptions.use(terminal, this::evaluate);
  }

  private void evaluate(ModelFile model) {
    if (smooth && folds == null && holdout == null) {
      throw new InputException("--smooth applies to --folds and --holdout, and neither is given");
    }
    ImageFormat format = plotFile == null ? null : ImageFormat.of(plotFile);
    ImageFormat mapFormat = mapFile == null ? null : ImageFormat.of(mapFile);
    Readings readings = readingsArgument.read(model);
    Readings heldOut = holdout == null ? null : readings.readBeside(holdout);
    terminal.warn(heldOut == null ? readings.diagnostics() : readings.diagnosticsWith(heldOut));
    try (Outputs outputs = modelOptions.outputs(readingsArgument.inputs(holdout))) {
      Output json = terminal.result(outputs, modelOptions.out);
      Output image = plotFile == null ? null : outputs.open(plotFile);
      Output map = mapFile == null ? null : outputs.open(mapFile);

      Series series = readingsArgument.series(readings);
      Evaluation.Builder evaluation =
          Evaluation.on(model.model(), methodOptions.method(model), series)
              .onWarning(terminal.warnings::add)
              .onStep(terminal.progress().through("evaluate", series, readings.times()));
      if (from != null) {
        evaluation.from(time(from, readings));
      }
      if (heldOut != null) {

        evaluation.holdout(heldOut.series().frames());
      }
      if (horizon != null) {
        evaluation.horizon(Require.atLeast("--horizon", horizon, 1));
      }
      if (folds != null) {
        Progress progress = terminal.progress();
        evaluation
            .folds(folds(folds))
            .onFoldProgress(
                share -> progress.report("cross-validation (%)", (long) (100 * share), 100));
      }
      if (smooth) {
        evaluation.smooth();
      }
      InnovationPlot plot = new InnovationPlot(readings.times(), readings.timeFormat());
      if (image != null) {
        evaluation.onTransformedPrediction(plot);
      }
      DetailedEvaluation result = evaluation.runDetailed();
      if (image != null && format != null) {
        image.write(plot.figure().render(format));
      }
      if (map != null && mapFormat != null) {
        map.write(SensorErrorMap.of(model.model(), result).render(mapFormat));
      }
      EvaluationReport.write(json, result);
      outputs.commit();
    }
  }

  private Folds folds(String text) {
    Path sensors = readingsArgument.layout.sensors;
    try {
      if (text.matches("[-+]?\\d{1,9}")) {
        return Folds.dealt(Integer.parseInt(text));
      }
      if (sensors == null) {
        throw new InputException(
            "expected a whole number of folds, or a column of the sensors file, but --sensors is"
                + " not given");
      }
      SensorLabels labels = SensorLabels.read(sensors, text, readingsArgument.layout.options());
      return Folds.by(labels::of);
    } catch (InputException e) {
      throw e.at("--folds");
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
