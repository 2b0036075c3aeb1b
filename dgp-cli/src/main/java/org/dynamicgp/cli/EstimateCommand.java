package org.dynamicgp.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.Estimation;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Output;
import org.dynamicgp.io.Outputs;
import org.dynamicgp.io.chart.ImageFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "estimate",
    header = "Estimate the field, with its uncertainty, from readings.",
    description =
        "Prints CSV with the columns t, the axes, component, mean and sd, for every step from the"
            + " start to the last reading; points of --at that have a t are reported at that time"
            + " alone. The sd is that of the field, without sensor noise. A model with a transform"
            + " adds median, lower and upper. Readings on standard input are filtered as they"
            + " arrive. --out FILE.nc writes NetCDF.",
    footer = {
      "%nExample:",
      "  dgp estimate examples/rod.yaml examples/rod.csv --grid 11 --plot rod.png"
    })
final class EstimateCommand implements Runnable {
  private final Terminal terminal;

  @Mixin ModelOptions modelOptions = new ModelOptions();
  @Mixin ReadingsArgument readings = new ReadingsArgument();
  @Mixin PointOptions pointOptions = new PointOptions();

  @Option(
      names = "--covariate",
      paramLabel = "NAME=VALUE",
      description =
          "The value of a covariate on the grid, in pictures of the field, and at points that have"
              + " none. Repeat it for each covariate.")
  List<String> covariates = new ArrayList<>();

  @Option(names = "--smooth", description = "Use all readings, later ones too, for each estimate.")
  boolean smooth;

  @Option(
      names = "--forecast",
      paramLabel = "STEPS",
      description = "Go on for this many steps after the last reading.")
  int forecast;

  @Mixin MethodOptions methodOptions = new MethodOptions();

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Also draw the estimate and any unknown signals, as .png or .svg.")
  @Nullable Path plotFile;

  @Option(
      names = "--plot-sensor",
      paramLabel = "NAME",
      split = ",",
      description =
          "Make --plot draw these sensors' readings, estimates and forecasts against time. Give a"
              + " sensor without a name by its number, or by its position as in x=2:y=5.")
  List<String> plotSensors = new ArrayList<>();

  @Option(
      names = "--plot-area",
      paramLabel = "AREA",
      description =
          "domain or sensors: how much of the field --plot shows (default: sensors for a network of"
              + " stations, otherwise domain).")
  @Nullable String plotArea;

  @Option(
      names = "--offsets",
      description =
          "Report what a new sensor would read: the field with the offset that its place implies.")
  boolean offsets;

  @Option(
      names = "--signals",
      paramLabel = "FILE",
      description = "Also write the unknown signals and the offsets, as t,signal,mean,sd.")
  @Nullable Path signalsFile;

  @Option(
      names = "--save-state",
      paramLabel = "FILE",
      description = "Keep the filter's state in this file, for --resume.")
  @Nullable Path saveState;

  @Option(
      names = "--resume",
      paramLabel = "FILE",
      description = "Continue from a saved state. Readings that it has passed are skipped.")
  @Nullable Path resume;

  EstimateCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    modelOptions.use(terminal, this::estimate);
  }

  /** Runs what an option asks for, and names the option if that is refused. */
  private static void apply(String option, Runnable action) {
    try {
      action.run();
    } catch (InputException e) {
      throw e.at(option);
    }
  }

  private static void setCovariate(Estimation estimation, String entry) {
    String[] sides = entry.split("=", 2);
    if (sides.length < 2
        || !sides[1].strip().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
      throw new InputException("expected a name and a number, as in altitude=250");
    }
    estimation.covariate(sides[0].strip(), Double.parseDouble(sides[1]));
  }

  private void estimate(ModelFile model) {
    Estimation estimation =
        new Estimation(model, readings.files, readings.layout.options())
            .method(methodOptions.method(model))
            .forecast(forecast)
            .onWarning(terminal.warnings::add)
            .whileWaiting(terminal.warnings::whileWaiting)
            .onProgress(terminal.progressBeside(modelOptions.out));
    readings.limit.ifPresent(estimation::rejecting);
    if (pointOptions.file().isPresent()) {
      estimation.at(pointOptions.file().orElseThrow());
    } else if (pointOptions.total) {
      estimation.total();
    } else if (pointOptions.grid != null) {
      estimation.at(pointOptions.grid(model));
    }
    Optional.ofNullable(readings.known.file).ifPresent(estimation::inputs);
    covariates.forEach(entry -> apply("--covariate", () -> setCovariate(estimation, entry)));
    if (plotFile == null && (!plotSensors.isEmpty() || plotArea != null)) {
      throw new InputException("--plot-sensor and --plot-area need --plot FILE");
    }
    estimation.plotSensors(plotSensors);
    if (plotArea != null) {
      String area = plotArea;
      apply("--plot-area", () -> estimation.plotArea(area));
    }
    if (offsets) {
      apply("--offsets", estimation::withOffsets);
    }
    if (smooth) {
      estimation.smooth();
    }
    Optional.ofNullable(saveState).ifPresent(estimation::saveState);
    Optional.ofNullable(resume).ifPresent(estimation::resume);
    try (Outputs outputs = modelOptions.outputs(readings.inputs(pointOptions.file))) {
      if (signalsFile != null) {
        estimation.signals(outputs.open(signalsFile));
      }
      if (plotFile != null) {
        ImageFormat format = ImageFormat.of(plotFile);
        Output image = outputs.open(plotFile);
        estimation.plot(figure -> image.write(figure.render(format)));
      }
      estimation.run(terminal.result(outputs, modelOptions.out), outputs);
    }
  }
}
