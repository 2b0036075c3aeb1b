package org.dynamicgp.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.dynamicgp.core.series.Run;
import org.dynamicgp.core.series.SavedRun;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.series.Watch;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.internal.plot.Picture;
import org.dynamicgp.io.internal.plot.PlotOptions;
import org.jspecify.annotations.Nullable;

/** What one estimation reports on its way: the table, progress, and perhaps signals and a plot. */
final class EstimateReports {
  final List<Watch> watches = new ArrayList<>();
  private final ModelFile model;
  private final FrameSource source;
  private final int forecast;
  private final TimeGrid grid;
  private final EstimateTable rows;
  private Runnable draw = () -> {};

  /** Writes the table's header. */
  EstimateReports(Output table, Estimation job, FrameSource source, List<Point> points) {
    model = job.model;
    this.source = source;
    forecast = job.forecast;
    grid = new TimeGrid(source.start, model.model().dt());
    rows = new EstimateTable(table, model, grid, source, points, job.reported.quantity);
    watches.addAll(rows.watches(forecast));
  }

  /** Reports progress, unless the end of the readings is not known. */
  void addProgress(Progress progress, String task) {
    if (source.series != null) {
      watches.add(Watch.clock(progress.through(task, source.series, grid)));
    }
  }

  /** Writes the unknown signals and the offsets to a table of their own. */
  void addSignals(Output table) {
    watches.addAll(
        new SignalWatches(table, model, grid, source.format).watches(forecast, rows.times()));
  }

  /** Keeps some estimates for {@link #draw}. The readings must have been read whole. */
  void addPlot(Consumer<Figure> receiver, PlotOptions options, @Nullable SavedRun resumed) {
    Picture plot =
        Picture.of(
            model.context(),
            Objects.requireNonNull(source.series),
            source.format.codec,
            resumed,
            forecast,
            rows.times(),
            options);
    watches.addAll(plot.watches());
    draw = () -> receiver.accept(plot.figure());
  }

  void draw() {
    draw.run();
  }

  /** Returns warnings of the readings and points that a resumed run had already passed. */
  List<String> passed(Run run, double reached, Path state) {
    List<String> warnings = new ArrayList<>();
    String until =
        " up to t = " + source.format.format(reached) + ", which " + state + " has passed";
    if (run.skipped() > 0) {
      warnings.add(
          "skipped " + run.skipped() + (run.skipped() == 1 ? " reading" : " readings") + until);
    }
    if (Arrays.stream(rows.times()).anyMatch(t -> t < reached || grid.same(t, reached))) {
      warnings.add("left out the points" + until);
    }
    return warnings;
  }
}
