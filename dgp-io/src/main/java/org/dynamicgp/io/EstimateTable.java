package org.dynamicgp.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.series.Watch;
import org.dynamicgp.io.internal.ReportedQuantity;

/**
 * Writes estimates as CSV {@code t,<axes>,component,mean,sd}, by time, component and point. A model
 * with a transform adds {@code median,lower,upper}.
 */
final class EstimateTable {
  private static final List<String> COLUMNS = List.of("mean", "sd", "median", "lower", "upper");

  private final int columns;
  private final FieldTable table;
  private final ModelFile model;
  private final TimeGrid grid;
  private final List<Point> points;
  private final ReportedQuantity quantity;

  /** The indices of the points that have no time, and of those that have each. */
  private final List<Integer> always = new ArrayList<>();

  private final NavigableMap<Double, List<Integer>> timed = new TreeMap<>();
  private final Rows everyStep;
  private double lastStep = Double.NaN;

  /** Writes the header. */
  EstimateTable(
      Output output,
      ModelFile model,
      TimeGrid grid,
      TimeFormat format,
      List<Point> points,
      ReportedQuantity quantity) {
    this.quantity = quantity;
    columns = model.model().transform().isNone() ? 2 : COLUMNS.size();
    String[] names = COLUMNS.subList(0, columns).toArray(String[]::new);
    this.table =
        new FieldTable(output, model, format, points.stream().anyMatch(Point::isBox), names);
    this.model = model;
    this.grid = grid;
    this.points = points;
    for (int i = 0; i < points.size(); i++) {
      OptionalDouble time = points.get(i).time();
      (time.isEmpty()
              ? always
              : timed.computeIfAbsent(key(time.getAsDouble()), t -> new ArrayList<>()))
          .add(i);
    }
    everyStep = new Rows(always);
  }

  /** Gives the times that are within round-off of one step the time of that step. */
  private double key(double time) {
    double position = grid.position(time);
    return position == Math.rint(position) ? grid.time((long) position) : time;
  }

  /** Returns the times that points name. */
  double[] times() {
    return timed.keySet().stream().mapToDouble(time -> time).toArray();
  }

  /** Returns what a run must report for the table, with so many steps of forecast. */
  List<Watch> watches(int forecast) {
    Watch named =
        Watch.at(
            times(),
            (time, estimate) -> {
              if (time != lastStep) {
                new Rows(timed.getOrDefault(time, List.of())).write(time, estimate);
              }
            });
    return always.isEmpty() ? List.of(named) : List.of(Watch.steps(forecast, this::step), named);
  }

  private void step(double time, Posterior estimate) {
    List<Integer> also = timed.get(time);
    lastStep = time;
    (also == null
            ? everyStep
            : new Rows(Stream.concat(always.stream(), also.stream()).sorted().toList()))
        .write(time, estimate);
  }

  /** The rows of one time. */
  private final class Rows {
    private final List<Sensor> sensors = new ArrayList<>();
    private final PosteriorEvaluator evaluator;

    Rows(List<Integer> indices) {
      for (int component = 0; component < model.model().components().size(); component++) {
        for (int index : indices) {
          Point point = points.get(index);
          if (point.component().orElse(component) == component) {
            sensors.add(point.sensor(component));
          }
        }
      }
      evaluator = new PosteriorEvaluator(model, sensors);
    }

    void write(double time, Posterior estimate) {
      evaluator.evaluate(quantity.of(estimate));
      for (int i = 0; i < sensors.size(); i++) {
        double[] all = {
          evaluator.means[i],
          evaluator.sds[i],
          evaluator.medians[i],
          evaluator.lower[i],
          evaluator.upper[i]
        };
        table.row(time, sensors.get(i), Arrays.copyOf(all, columns));
      }
    }
  }
}
