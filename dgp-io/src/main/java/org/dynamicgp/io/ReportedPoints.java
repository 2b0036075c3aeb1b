package org.dynamicgp.io;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.series.TimeGrid;
import org.jspecify.annotations.Nullable;

/** Where an {@link Estimation} reports: at a file's points, at given ones, or on the usual grid. */
final class ReportedPoints {
  private final ModelFile model;
  private final ReadOptions options;
  private List<Point> given = List.of();
  private @Nullable Path file;

  ReportedPoints(ModelFile model, ReadOptions options) {
    this.model = model;
    this.options = options;
  }

  void use(List<Point> points) {
    given = points;
  }

  void use(Path points) {
    file = points;
  }

  /** Returns the points, whose times a run that stands at the time {@code from} must reach. */
  List<Point> read(FrameSource source, double from, Consumer<Warning> warnings) {
    if (file == null) {
      return given.isEmpty()
          ? Points.grid(model.domain()).stream().map(Point::new).toList()
          : given;
    }
    Dynamics dynamics = model.model().dynamics();
    TimeGrid grid = new TimeGrid(source.start, model.model().dt());
    TimeFormat format = source.format;
    return Points.read(
        file,
        model,
        options,
        format,
        t -> grid.requireReachable(from, t, dynamics, format::format),
        warnings);
  }
}
