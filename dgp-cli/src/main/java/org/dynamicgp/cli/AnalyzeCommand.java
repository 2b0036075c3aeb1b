package org.dynamicgp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.dynamicgp.experiments.report.BudgetReport;
import org.dynamicgp.io.Json;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Output;
import org.dynamicgp.io.Outputs;
import org.dynamicgp.io.chart.ImageFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "analyze",
    header = "Compute how wrong the estimate is with given sensors, and what basis it needs.",
    description =
        "Splits the expected squared L2 error into what the filter reports, the gap that it misses"
            + " within its basis, and the field outside the basis. The exact DGP's error is the"
            + " floor. Also tells whether the filter is stable. It needs no readings and no"
            + " sampling.",
    footer = {
      "%nExample:",
      "  dgp analyze examples/rod.yaml --sensors examples/rod-sensors.csv --tolerance 0.05"
    })
final class AnalyzeCommand implements Runnable {
  private final Terminal terminal;

  @Mixin ModelOptions modelOptions = new ModelOptions();

  @Option(
      names = "--sensors",
      required = true,
      paramLabel = "POINTS",
      description =
          "CSV with a column for each axis, and optionally component and sd. With a column t the"
              + " sensors move, and the analysis goes step by step.")
  Path sensors = Path.of("");

  @Option(
      names = "--sizes",
      split = ",",
      paramLabel = "M",
      description =
          "Sizes of the basis, each for all axes or as in 14x20 (default: the model's, or the one"
              + " that --tolerance finds).")
  List<String> sizes = new ArrayList<>();

  @Option(
      names = "--tolerance",
      paramLabel = "FRACTION",
      description =
          "Find the smallest size whose total error is within this fraction, such as 0.05, of the"
              + " exact DGP's.")
  @Nullable Double tolerance;

  @Option(
      names = "--horizon",
      paramLabel = "STEPS",
      description =
          "Follow the error from the prior for this many steps, the start included, in place of the"
              + " steady state.")
  @Nullable Integer horizon;

  @Option(
      names = "--fine-grid",
      paramLabel = "N",
      description =
          "The most coefficients of the grid that holds the true field (default: 1600, and less for"
              + " a long horizon).")
  @Nullable Integer fineGrid;

  @Option(
      names = "--as-printed",
      description = "Add what the paper's equations give as printed, for comparison only.")
  boolean asPrinted;

  @Option(names = "--json", description = "Write JSON with all digits, not a table.")
  boolean json;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Also draw the terms, as .png or .svg.")
  @Nullable Path plot;

  AnalyzeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    modelOptions.use(terminal, this::analyze);
  }

  private void analyze(ModelFile model) {
    ImageFormat format = plot == null ? null : ImageFormat.of(plot);
    BudgetReport.Request request =
        new BudgetReport.Request(
            sizes,
            tolerance == null ? OptionalDouble.empty() : OptionalDouble.of(tolerance),
            given(horizon),
            given(fineGrid),
            asPrinted);
    try (Outputs outputs = modelOptions.outputs(sensors)) {
      Output result = terminal.result(outputs, modelOptions.out);
      Output image = plot == null ? null : outputs.open(plot);
      BudgetReport report = new BudgetReport(model, sensors, request);
      terminal.warn(report.diagnostics());
      terminal.warn(model.checks().warnings());
      if (json) {
        Json.write(result, report.json());
      } else {
        result.write(report.text().getBytes(UTF_8));
      }
      if (image != null && format != null) {
        image.write(report.figure().render(format));
      }
      outputs.commit();
    }
  }

  private static OptionalInt given(@Nullable Integer value) {
    return value == null ? OptionalInt.empty() : OptionalInt.of(value);
  }
}
