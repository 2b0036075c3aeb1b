package org.dynamicgp.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.series.Watch;
import org.dynamicgp.io.internal.ReportedQuantity;

/**
 * Writes estimates as CSV {@code t,<axes>,component,mean,sd}, by time, component and point. A model
 * with a transform adds {@code median,lower,upper}. NetCDF has the same quantities as variables.
 */
final class EstimateTable {
  private static final List<String> COLUMNS = List.of("mean", "sd", "median", "lower", "upper");

  private final int columns;
  private final FrameWriter writer;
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
      FrameSource source,
      List<Point> points,
      ReportedQuantity quantity) {
    this.quantity = quantity;
    columns = model.model().transform().isNone() ? 2 : COLUMNS.size();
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
    writer = NetcdfOutput.isWantedFor(output) ? netcdf(output, source) : csv(output, source);
  }

  private FrameWriter csv(Output output, FrameSource source) {
    String[] names = COLUMNS.subList(0, columns).toArray(String[]::new);
    FieldTable table =
        new FieldTable(output, model, source.format, points.stream().anyMatch(Point::isBox), names);
    return (time, sensors, values) -> {
      for (int i = 0; i < sensors.size(); i++) {
        double[] row = new double[values.length];
        for (int column = 0; column < row.length; column++) {
          row[column] = values[column][i];
        }
        table.row(time, sensors.get(i), row);
      }
    };
  }

  private FrameWriter netcdf(Output output, FrameSource source) {
    if (!timed.isEmpty()) {
      throw new InputException(
          "NetCDF results hold the same points at every step; remove the column t from the points,"
              + " or write CSV");
    }
    List<String> names = COLUMNS.subList(0, columns);
    NetcdfOutput file =
        NetcdfOutput.like(source.pixels, output, model, source.format, everyStep.sensors, names);
    return (time, sensors, values) -> file.frame(time, values);
  }

  /** Writes the values of one time, which come by column and sensor. */
  @FunctionalInterface
  private interface FrameWriter {
    void write(double time, List<Sensor> sensors, double[][] values);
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
      double[][] all = {
        evaluator.means, evaluator.sds, evaluator.medians, evaluator.lower, evaluator.upper
      };
      writer.write(time, sensors, Arrays.copyOf(all, columns));
    }
  }
}
