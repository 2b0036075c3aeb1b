package org.dynamicgp.io;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.ReportedQuantity;
import org.jspecify.annotations.Nullable;

/** Where an {@link Estimation} reports: at a file's points, at given ones, or on the usual grid. */
final class ReportedPoints {
  private final ModelFile model;
  private final ReadOptions options;
  private List<Point> given = List.of();
  private @Nullable Path file;
  private Map<String, Double> covariates = Map.of();

  ReportedQuantity quantity = ReportedQuantity.FIELD;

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

  /** Gives a covariate one value, at all points that have none of their own. */
  void setCovariate(String name, double value) {
    List<String> known = model.model().covariates();
    String spelt =
        known.stream()
            .filter(name::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        known.isEmpty()
                            ? "the model has no covariates"
                            : Names.unknown("covariate", name, known)));
    Map<String, Double> more = new HashMap<>(covariates);
    if (more.put(spelt, Require.finite(spelt, value)) != null) {
      throw new InputException(spelt + " is given twice");
    }
    covariates = Map.copyOf(more);
  }

  /** Returns the covariates that have been given one value. */
  Map<String, Double> covariates() {
    return covariates;
  }

  /** Refuses points that are in no file if they lack a covariate that is needed. */
  void requireCovariates() {
    for (String name : quantity.covariates(model.model())) {
      if (file == null && !covariates.containsKey(name)) {
        throw new InputException(
            (ReportedQuantity.user(model.model(), name) + " the covariate " + name)
                + ", which is not known between the sensors"
                + ("; give it one value everywhere with --covariate " + name + "=VALUE, or report")
                + " --at the points of a file that has this column, such as the sensors file");
      }
    }
  }

  private Stream<double[]> usualGrid(FrameSource source) {
    return source.pixels == null
        ? Points.grid(model.domain()).stream()
        : source.pixels.sensors.stream().map(Sensor::position);
  }

  /** Returns the points, whose times a run that stands at the time {@code from} must reach. */
  List<Point> read(FrameSource source, double from, Consumer<Warning> warnings) {
    if (file == null) {
      return (given.isEmpty() ? usualGrid(source).map(Point::new) : given.stream())
          .map(point -> point.withCovariates(covariates))
          .toList();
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
        quantity,
        covariates,
        warnings);
  }
}
