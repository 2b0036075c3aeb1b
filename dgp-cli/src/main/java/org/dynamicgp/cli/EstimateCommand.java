package org.dynamicgp.cli;

import java.nio.file.Path;
import java.util.List;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.io.EstimatePlot;
import org.dynamicgp.io.EstimateTable;
import org.dynamicgp.io.Estimation;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Output;
import org.dynamicgp.io.Outputs;
import org.dynamicgp.io.Readings;
import org.dynamicgp.io.chart.ImageFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "estimate",
    header = "Estimate the field, with its uncertainty, from readings.",
    description =
        "Prints CSV with the columns t, the axes, component, mean and sd, for every step from the"
            + " start to the last reading. The sd is that of the field, without sensor noise.",
    footer = {
      "%nExample:",
      "  dgp estimate examples/rod.yaml examples/rod.csv --grid 11 --plot rod.png"
    })
final class EstimateCommand implements Runnable {
  private final Terminal terminal;

  @Mixin ModelOptions modelOptions = new ModelOptions();

  @Parameters(
      index = "1",
      paramLabel = "READINGS",
      description =
          "CSV with the columns t, the axes and value, and optionally component and sd; - is"
              + " standard input.")
  Path readingsFile = Path.of("");

  @Mixin PointOptions pointOptions = new PointOptions();

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Also draw some of the steps, as .png or .svg.")
  @Nullable Path plotFile;

  EstimateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    ImageFormat format = plotFile == null ? null : ImageFormat.of(plotFile);
    modelOptions.use(model -> estimate(model, format));
  }

  private void estimate(ModelFile model, @Nullable ImageFormat format) {
    Readings readings = Readings.read(readingsFile, model);
    List<double[]> points = pointOptions.read(model);
    terminal.warn(readings.warnings());
    try (Outputs outputs = modelOptions.outputs(readingsFile, pointOptions.file)) {
      Output table = terminal.result(outputs, modelOptions.out);
      Output image = plotFile == null ? null : outputs.open(plotFile);
      ProjectedModel projected = model.project();
      terminal.warn(projected.warnings());
      EstimatePlot plot = new EstimatePlot(model, readings);
      EstimateTable rows = new EstimateTable(table, model, readings.times(), points);
      List<Estimation.Observer> observers = image == null ? List.of(rows) : List.of(rows, plot);
      Estimation.run(projected, readings, observers, terminal.progressBeside(modelOptions.out));
      if (image != null && format != null) {
        image.write(plot.figure().render(format));
      }
      outputs.commit();
    }
  }
}
