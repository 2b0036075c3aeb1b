package org.dynamicgp.io;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.series.Run;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.internal.ReportedQuantity;
import org.dynamicgp.io.internal.plot.PlotOptions;
import org.jspecify.annotations.Nullable;

/**
 * One run from a file of readings to a table of estimates, with its options.
 *
 * <p>Users need it only to do the work of {@code dgp estimate} from Java, from file to file,
 * because a {@link Series} gives the estimates in memory.
 */
public final class Estimation {
  final ModelFile model;
  final List<Path> readingsFiles;
  final ReadOptions options;
  final ReportedPoints reported;
  final PlotOptions plotOptions = new PlotOptions();
  Consumer<Warning> warnings = unused -> {};
  Consumer<List<Warning>> whileWaiting = unused -> {};
  OptionalDouble limit = OptionalDouble.empty();
  Progress progress = Progress.NONE;
  @Nullable Path inputsFile;
  boolean smooth;

  Method method;
  int forecast;
  @Nullable Consumer<Figure> plot;
  @Nullable Output signals;
  @Nullable Path saveTo;
  @Nullable Path resumeFrom;

  /**
   * Prepares to filter readings and report on the default grid. Those of standard input, {@code -},
   * are filtered while they arrive, unless the smoother or a plot needs them all.
   */
  public Estimation(ModelFile model, Path readings, ReadOptions options) {
    this(model, List.of(readings), options);
  }

  /** Does the same for NetCDF frames in several files. Their own grid is the default one. */
  public Estimation(ModelFile model, List<Path> readings, ReadOptions options) {
    this.model = model;
    this.readingsFiles = List.copyOf(readings);
    this.options = options;
    method = model.method();
    reported = new ReportedPoints(model, options);
  }

  /** Reports at these positions at every step. */
  public Estimation at(List<double[]> positions) {
    reported.use(positions.stream().map(Point::new).toList());
    return this;
  }

  /** Reports at the points of a file, which may give their times. */
  public Estimation at(Path points) {
    reported.use(points);
    return this;
  }

  /** Reports the field's integral over the whole domain at every step. */
  public Estimation total() {
    Sensor whole = Sensor.integral(model.domain());
    reported.use(List.of(new Point(whole.position(), whole, Double.NaN, -1)));
    return this;
  }

  /**
   * Gives a covariate one value in pictures of the field, and at the points that have none of their
   * own, such as those of a grid.
   */
  public Estimation covariate(String name, double value) {
    reported.setCovariate(name, value);
    plotOptions.covariates = reported.covariates();
    return this;
  }

  /** Takes the values of the model's known inputs and signals from a file. */
  public Estimation inputs(Path file) {
    inputsFile = file;
    return this;
  }

  /** Uses all readings, earlier and later, for each estimate. */
  public Estimation smooth() {
    smooth = true;
    return this;
  }

  /**
   * Makes the table and the pictures of the field give what a new sensor would read without its
   * noise. That includes the offset which its place implies.
   *
   * @throws InputException if the model has no offsets
   */
  public Estimation withOffsets() {
    if (model.model().offsets().isEmpty()) {
      throw new InputException("the model has no offsets");
    }
    reported.quantity = ReportedQuantity.WITH_OFFSETS;
    plotOptions.quantity = reported.quantity;
    return this;
  }

  /** Uses the exact DGP, on these nodes along each axis or, without any, on as many as it needs. */
  public Estimation exact(int... nodes) {
    return method(Method.exact(nodes));
  }

  /** Uses another method than the model file's. */
  public Estimation method(Method method) {
    this.method = method;
    return this;
  }

  /** Goes on for some steps after the last reading. */
  public Estimation forecast(int steps) {
    if (steps < 0 || steps > TimeGrid.MOST_STEPS) {
      throw new InputException(
          "a forecast has from 0 to " + TimeGrid.MOST_STEPS + " steps, not " + steps);
    }
    forecast = steps;
    return this;
  }

  /**
   * Also writes the unknown signals and the sensors' offsets as CSV {@code t,signal,mean,sd}, at
   * every step and at the times that points name.
   *
   * @param table one of the outputs that {@link #run} is given
   * @throws InputException if the model has neither unknown signals nor offsets
   */
  public Estimation signals(Output table) {
    SignalTable.requireSignals(model);
    signals = table;
    return this;
  }

  /** Also draws some of the steps, the unknown signals and, for one axis, the whole history. */
  public Estimation plot(Consumer<Figure> receiver) {
    plot = receiver;
    return this;
  }

  /**
   * Makes the plot show the time series of some sensors, in place of the field.
   *
   * @param sensors each a name, a position such as {@code x=2:y=5} for the sensor nearest to it, or
   *     among sensors without names a number from 1, in the order of their first readings
   */
  public Estimation plotSensors(List<String> sensors) {
    plotOptions.sensors = List.copyOf(sensors);
    return this;
  }

  /**
   * Says whether the plot shows the whole {@code domain}, or the area of the {@code sensors}. By
   * default it shows that area for a network of stations.
   */
  public Estimation plotArea(String area) {
    boolean whole = ReadOptions.choice("area", area, List.of("domain", "sensors")).equals("domain");
    plotOptions.area = whole ? PlotOptions.Area.DOMAIN : PlotOptions.Area.SENSORS;
    return this;
  }

  /** Keeps the filter's state in a file. */
  public Estimation saveState(Path file) {
    saveTo = file;
    return this;
  }

  /** Continues from a saved state. */
  public Estimation resume(Path file) {
    resumeFrom = file;
    return this;
  }

  /** Sets who hears of warnings and progress. */
  public Estimation reportingTo(Consumer<List<String>> warnings, Progress progress) {
    return onWarning(warning -> warnings.accept(List.of(warning.message()))).onProgress(progress);
  }

  /** Sets who hears each warning about the files, the model and the readings. */
  public Estimation onWarning(Consumer<Warning> listener) {
    warnings = listener;
    return this;
  }

  /** Sets who hears the warnings about the readings so far, whenever standard input pauses. */
  public Estimation whileWaiting(Consumer<List<Warning>> listener) {
    whileWaiting = listener;
    return this;
  }

  /** Sets who hears of progress. */
  public Estimation onProgress(Progress listener) {
    progress = listener;
    return this;
  }

  /** Skips readings that are far from their predictions, as {@link Run#rejecting} describes. */
  public Estimation rejecting(double sds) {
    limit = OptionalDouble.of(sds);
    return this;
  }

  /** Writes the table, as NetCDF if its name ends in {@code .nc}, and puts all outputs in place. */
  public void run(Output table, Outputs outputs) {
    requireAbilities();
    reported.requireCovariates();
    if (isLive() && saveTo != null && NetcdfOutput.isWantedFor(table)) {
      throw new InputException(
          "the table of a live run that saves its state grows step by step, which a NetCDF file"
              + " cannot do safely; write CSV, or give the readings as a file");
    }
    EstimationRun run = new EstimationRun(this, table, outputs);
    model.locate(
        () -> {
          if (smooth) {
            run.smooth();
          } else {
            run.filter();
          }
          return model;
        });
  }

  /** Returns whether the readings are filtered while they arrive. */
  boolean isLive() {
    return readingsFiles.equals(List.of(Path.of("-"))) && !smooth && plot == null;
  }

  private void requireAbilities() {
    boolean keepsState = saveTo != null || resumeFrom != null;
    if (smooth && keepsState) {
      throw new InputException(
          "the smoother needs all readings in one run, so it neither saves nor resumes a state");
    }
    if ((smooth && !method.canSmooth()) || (keepsState && !method.canSave())) {
      throw new InputException(
          "the " + method.name() + " method filters and forecasts; it " + limits());
    }
  }

  private String limits() {
    if (method.canSmooth() || method.canSave()) {
      return smooth ? "does not smooth" : "neither saves nor resumes a state";
    }
    return "neither smooths, nor saves or resumes a state";
  }
}
