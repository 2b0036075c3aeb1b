package org.dynamicgp.io;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.exact.ExactFilter;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.series.Inputs;
import org.dynamicgp.core.series.Run;
import org.dynamicgp.core.series.SavedRun;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.series.Watch;
import org.dynamicgp.io.chart.Figure;
import org.jspecify.annotations.Nullable;

/** One run from a file of readings to a table of estimates, with its options. */
public final class Estimation {
  private final ModelFile model;
  private final Path readingsFile;
  private final ReadOptions options;
  private Consumer<List<String>> warnings = unused -> {};
  private Progress progress = Progress.NONE;
  private List<Point> gridPoints = List.of();
  private @Nullable Path pointsFile;
  private @Nullable Path inputsFile;
  private boolean smooth;
  private int @Nullable [] exactNodes;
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
  }

  /** Reports at these positions at every step. */
  public Estimation at(List<double[]> positions) {
    gridPoints = positions.stream().map(Point::new).toList();
    return this;
  }

  /** Reports at the points of a file, which may give their times. */
  public Estimation at(Path points) {
    pointsFile = points;
    return this;
  }

  /** Reports the field's integral over the whole domain at every step. */
  public Estimation total() {
    Sensor whole = Sensor.integral(model.domain());
    gridPoints = List.of(new Point(whole.position(), whole, Double.NaN, -1));
    return this;
  }

  /** Takes the values of the model's known inputs from a file. */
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
    exactNodes = nodes.clone();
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
    this.warnings = warnings;
    this.progress = progress;
    return this;
  }

  /** Writes the table, and puts all outputs in place. */
  public void run(Output table, Outputs outputs) {
    if (smooth && (saveTo != null || resumeFrom != null)) {
      throw new InputException(
          "the smoother needs all readings in one run, so it neither saves nor resumes a state");
    }
    if (exactNodes != null && (smooth || saveTo != null || resumeFrom != null)) {
      throw new InputException(
          "the exact DGP filters and forecasts; it neither smooths, nor saves or resumes a state");
    }
    // The state that is resumed may be replaced, but by a state alone.
    Stream.of(saveTo, resumeFrom)
        .filter(Objects::nonNull)
        .map(StateFile::identity)
        .distinct()
        .forEach(outputs::reserve);
    StateFile state = saveTo == null ? null : new StateFile(saveTo);
    int[] nodes = exactNodes;
    ExactFilter exact =
        nodes == null ? null : model.locate(() -> ExactFilter.of(model.model(), nodes));
    ProjectedModel projected = exact == null ? model.project() : null;
    warnings.accept(projected == null ? List.of() : projected.warnings());
    SavedRun saved = resumeFrom == null ? null : resumed(resumeFrom, requireNonNull(projected));
    try (Feed feed = open(saved)) {
      TimeGrid grid = new TimeGrid(feed.start, model.model().dt());
      double from = saved == null ? feed.start : saved.time();
      Inputs inputs = InputsFile.read(inputsFile, model, options, feed.format, from, warnings);
      List<Point> points = points(feed.format, grid, from);
      EstimateTable rows = new EstimateTable(table, model, grid, feed.format, points);
      List<Watch> watches = new ArrayList<>(rows.watches(forecast));
      Runnable draw = () -> {};
      if (feed.series != null) {
        watches.add(
            Watch.clock(progress.through(smooth ? "smooth" : "estimate", feed.series, grid)));
        Consumer<Figure> receiver = plot;
        if (receiver != null) {
          EstimatePlot figure =
              new EstimatePlot(model, feed.series, feed.format, saved, forecast, rows.times());
          watches.add(figure.watch());
          draw = () -> receiver.accept(figure.figure());
        }
      }
      if (smooth) {
        requireNonNull(feed.series)
            .withInputs(inputs)
            .smooth(requireNonNull(projected), watches.toArray(Watch[]::new));
        draw.run();
        outputs.commit();
        return;
      }
      Run run =
          saved == null
              ? new Run(
                  exact != null ? exact : new Filter(requireNonNull(projected)),
                  feed.start,
                  inputs,
                  watches)
              : Run.resume(saved, inputs, watches);
      Checkpoints checkpoints = new Checkpoints(run, feed.format, table, state);
      // A file can be read again, so its state must not run ahead of rows that are not yet in
      // place.
      feed.drive(run, checkpoints, feed.series == null || table.isStream(), warnings);
      warnOfThePast(run, saved, rows, feed.format, grid);
      draw.run();
      warnings.accept(exact == null ? List.of() : exact.warnings());
      checkpoints.save(outputs::commit);
    }
  }

  private Feed open(@Nullable SavedRun saved) {
    ReadOptions reading =
        saved == null ? options : options.resuming(saved.start(), saved.time(), saved.label());
    boolean live = readingsFile.toString().equals("-") && !smooth && plot == null;
    return live
        ? Feed.live(readingsFile, model, reading)
        : Feed.whole(readingsFile, model, reading, warnings);
  }

  private SavedRun resumed(Path file, ProjectedModel projected) {
    SavedRun saved = StateFile.read(file, projected);
    TimeFormat format =
        options
            .resuming(saved.start(), saved.time(), saved.label())
            .blankFormat(model.model().dt());
    if (model.times().startFor(format).orElse(saved.start()) != saved.start()) {
      throw new InputException(file + ": the state belongs to another model: they differ in start");
    }
    return saved;
  }

  private List<Point> points(TimeFormat format, TimeGrid grid, double from) {
    if (pointsFile == null) {
      return gridPoints.isEmpty()
          ? Points.grid(model.domain()).stream().map(Point::new).toList()
          : gridPoints;
    }
    Dynamics dynamics = model.model().dynamics();
    return Points.read(
        pointsFile,
        model,
        options,
        format,
        t -> grid.requireReachable(from, t, dynamics, format::format));
  }

  private void warnOfThePast(
      Run run, @Nullable SavedRun saved, EstimateTable rows, TimeFormat format, TimeGrid grid) {
    if (saved == null) {
      return;
    }
    String until =
        " up to t = " + format.format(saved.time()) + ", which " + resumeFrom + " has passed";
    if (run.skipped() > 0) {
      warnings.accept(
          List.of(
              "skipped "
                  + run.skipped()
                  + (run.skipped() == 1 ? " reading" : " readings")
                  + until));
    }
    if (Arrays.stream(rows.times()).anyMatch(t -> t < saved.time() || grid.same(t, saved.time()))) {
      warnings.accept(List.of("left out the points" + until));
    }
  }
}
