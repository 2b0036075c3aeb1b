package org.dynamicgp.io;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.series.Inputs;
import org.dynamicgp.core.series.Run;
import org.dynamicgp.core.series.SavedRun;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.series.Watch;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.internal.Links;
import org.dynamicgp.io.internal.output.StateFile;
import org.dynamicgp.io.internal.output.TablePrefix;
import org.jspecify.annotations.Nullable;

/**
 * One run from a file of readings to a table of estimates, with its options.
 *
 * <p>Users need it only to do the work of {@code dgp estimate} from Java, from file to file,
 * because a {@link Series} gives the estimates in memory.
 */
public final class Estimation {
  private final ModelFile model;
  private final Path readingsFile;
  private final ReadOptions options;
  private final ReportedPoints reported;
  private Consumer<Warning> warnings = unused -> {};
  private Consumer<List<Warning>> whileWaiting = unused -> {};
  private OptionalDouble limit = OptionalDouble.empty();
  private Progress progress = Progress.NONE;
  private @Nullable Path inputsFile;
  private boolean smooth;
  private Method method;
  private int forecast;
  private @Nullable Consumer<Figure> plot;
  private @Nullable Path saveTo;
  private @Nullable Path resumeFrom;

  /**
   * Prepares to filter readings and report on the default grid. Those of standard input, {@code -},
   * are filtered while they arrive, unless the smoother or a plot needs them all.
   */
  public Estimation(ModelFile model, Path readings, ReadOptions options) {
    this.model = model;
    this.readingsFile = readings;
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

  /** Also draws some of the steps. */
  public Estimation plot(Consumer<Figure> receiver) {
    plot = receiver;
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

  /** Writes the table, and puts all outputs in place. */
  public void run(Output table, Outputs outputs) {
    boolean keepsState = saveTo != null || resumeFrom != null;
    if (smooth && keepsState) {
      throw new InputException(
          "the smoother needs all readings in one run, so it neither saves nor resumes a state");
    }
    if ((smooth && !method.canSmooth()) || (keepsState && !method.canSave())) {
      throw new InputException(
          "the " + method.name() + " method filters and forecasts; it " + limits());
    }
    model.locate(
        () -> {
          if (smooth) {
            smoothAll(table, outputs);
          } else {
            filter(table, outputs);
          }
          return model;
        });
  }

  private String limits() {
    if (method.canSmooth() || method.canSave()) {
      return smooth ? "does not smooth" : "neither saves nor resumes a state";
    }
    return "neither smooths, nor saves or resumes a state";
  }

  private void filter(Output table, Outputs outputs) {
    // The state that is resumed may be replaced, but by a state alone.
    Stream.of(saveTo, resumeFrom)
        .filter(Objects::nonNull)
        .map(Links::identity)
        .distinct()
        .forEach(outputs::reserve);
    // The estimator comes first, so that a fault of the model is reported before any reading is
    // awaited.
    SavedRun saved = resumeFrom == null ? null : resumed(resumeFrom);
    Optional<TablePrefix> unfinished =
        Optional.ofNullable(resumeFrom)
            .flatMap(file -> StateFile.recover(file, requireNonNull(saved)));
    StateFile state = saveTo == null ? null : new StateFile(saveTo);
    Estimator prior = saved == null ? method.start(model.model()) : null;
    try (FrameSource source = open(saved)) {
      Inputs inputs = inputValues(source, saved);
      EstimateReports reports = reports(table, source, saved);
      unfinished.ifPresent(table::continueAfter);
      Run run =
          saved == null
              ? new Run(requireNonNull(prior), source.start, inputs, watches(reports))
              : Run.resume(saved, inputs, watches(reports));
      limit.ifPresent(run::rejecting);
      Checkpoints checkpoints = new Checkpoints(run, source.format, table, state);
      // A file can be read again, so its state must not pass rows that are not yet in place.
      source.drive(
          run, checkpoints, source.series == null || table.isStream(), warnings, whileWaiting);
      if (saved != null && resumeFrom != null) {
        aboutFiles(reports.passed(run, saved.time(), resumeFrom));
      }
      reports.draw();
      checkpoints.finish(outputs);
    }
  }

  private void smoothAll(Output table, Outputs outputs) {
    try (FrameSource source = open(null)) {
      Series series = requireNonNull(source.series).withInputs(inputValues(source, null));
      EstimateReports reports = reports(table, source, null);
      (limit.isPresent() ? series.rejecting(limit.getAsDouble()) : series)
          .smooth(model.model(), method, watches(reports).toArray(Watch[]::new));
      reports.draw();
      outputs.commit();
    }
  }

  private List<Watch> watches(EstimateReports reports) {
    return Stream.concat(reports.watches.stream(), Stream.of(Watch.warnings(warnings))).toList();
  }

  private void aboutFiles(List<String> messages) {
    messages.forEach(message -> warnings.accept(Warning.Kind.DATA_FILE.with(message)));
  }

  private Inputs inputValues(FrameSource source, @Nullable SavedRun saved) {
    return InputsFile.read(
        inputsFile,
        model,
        options,
        source.format,
        saved == null ? source.start : saved.time(),
        this::aboutFiles);
  }

  private EstimateReports reports(Output table, FrameSource source, @Nullable SavedRun saved) {
    List<Point> points =
        reported.read(source, saved == null ? source.start : saved.time(), warnings);
    EstimateReports reports = new EstimateReports(table, model, source, points, forecast);
    reports.addProgress(progress, smooth ? "smooth" : "estimate");
    if (plot != null) {
      reports.addPlot(plot, saved);
    }
    return reports;
  }

  private FrameSource open(@Nullable SavedRun saved) {
    ReadOptions reading =
        saved == null
            ? options
            : options.resuming(saved.start(), saved.time(), StateFile.label(saved));
    boolean live = readingsFile.toString().equals("-") && !smooth && plot == null;
    return live
        ? FrameSource.live(readingsFile, model, reading)
        : FrameSource.whole(readingsFile, model, reading, warnings);
  }

  private SavedRun resumed(Path file) {
    SavedRun saved = StateFile.read(file, model.model(), method);
    TimeFormat format =
        options.resuming(saved.start(), saved.time(), StateFile.label(saved)).blankFormat(model);
    if (model.times().startFor(format.codec).orElse(saved.start()) != saved.start()) {
      throw new InputException(file + ": the state belongs to another model: they differ in start");
    }
    return saved;
  }
}
