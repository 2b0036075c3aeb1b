package org.dynamicgp.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.ReportedQuantity;
import org.dynamicgp.io.internal.readings.BoxColumns;
import org.dynamicgp.io.internal.readings.LongList;
import org.dynamicgp.io.internal.readings.PointColumns;
import org.dynamicgp.io.internal.readings.SensorColumns;
import org.dynamicgp.io.internal.readings.SensorFile;
import org.dynamicgp.io.internal.readings.TimeColumn;
import org.dynamicgp.io.internal.table.CellText;
import org.dynamicgp.io.internal.table.TableReader;

/**
 * Positions, from a data file with a column for each axis or on a grid.
 *
 * <p>Users need it to read or write the commands' files of points and sensors from Java, or to lay
 * a regular grid over a domain.
 */
public final class Points {
  private static final int[] DEFAULT_GRID = {101, 41, 11};
  private static final int MOST = 2_000_000;

  /** About what a point takes, with its sensors and results. */
  private static final int BYTES = 200;

  private Points() {}

  /** Reads positions. */
  public static List<double[]> read(Path file, ModelFile model) {
    return timeless(
        file, model, table -> new SensorColumns(table, model.context())::position, unused -> {});
  }

  /**
   * Reads fixed sensors: positions, and optionally components, the widths of boxes, sds and
   * covariates. If the model has offsets, which belong to names, the sensors keep theirs.
   */
  public static List<Sensor> readSensors(Path file, ModelFile model) {
    return readSensors(file, model, unused -> {});
  }

  /** Does the same, and tells a listener of rows that were skipped or read by an assumption. */
  public static List<Sensor> readSensors(Path file, ModelFile model, Consumer<Warning> warnings) {
    boolean keepNames = !model.model().offsets().isEmpty();
    Set<String> taken = new HashSet<>();
    return timeless(
        file,
        model,
        table -> {
          PointColumns columns = new PointColumns(table, model.context());
          return () ->
              keepNames ? named(sensor(table, columns), table, taken) : sensor(table, columns);
        },
        warnings);
  }

  /** Gives a sensor the name in the current row, if there is one, which must not be taken. */
  static Sensor named(Sensor sensor, TableReader table, Set<String> taken) {
    String name = SensorFile.nameColumn(table).map(table::column).map(table::text).orElse("");
    if (name.isEmpty()) {
      return sensor;
    }
    if (!taken.add(CellText.fold(name))) {
      throw table.error("the sensor " + Names.quote(name) + " is listed twice");
    }
    return sensor.named(name);
  }

  /** Returns the sensor of the current row, with the row's {@code sd} if it gives one. */
  static Sensor sensor(TableReader table, PointColumns columns) {
    Sensor sensor = columns.sensor();
    int column = table.optionalColumn("sd");
    if (table.isMissing(column)) {
      return sensor;
    }
    double sd = table.number(column);
    try {
      return sensor.withSd(sd);
    } catch (InputException e) {
      throw table.error(String.valueOf(e.getMessage()));
    }
  }

  /** Writes sensors at points or over boxes as {@link #readSensors} reads them. */
  public static void writeSensors(Output output, ModelFile model, List<Sensor> sensors) {
    List<String> components = model.model().components();
    boolean boxes = !sensors.stream().allMatch(Sensor::isPointwise);
    boolean sds = sensors.stream().anyMatch(sensor -> sensor.sd().isPresent());
    List<String> header = new ArrayList<>(model.domain().names());
    header.addAll(components.size() > 1 ? List.of("component") : List.of());
    header.addAll(boxes ? BoxColumns.names(model.domain()) : List.of());
    header.addAll(sds ? List.of("sd") : List.of());
    List<String> covariates =
        model.model().covariates().stream()
            .filter(name -> sensors.stream().allMatch(each -> each.covariates().containsKey(name)))
            .toList();
    header.addAll(covariates);
    output.row(header);
    for (Sensor sensor : sensors) {
      List<Object> row = new ArrayList<>(Arrays.stream(BoxColumns.centre(sensor)).boxed().toList());
      row.addAll(components.size() > 1 ? List.of(components.get(sensor.component())) : List.of());
      row.addAll(boxes ? BoxColumns.cells(sensor) : List.of());
      row.addAll(sds ? List.of(FieldTable.sdCell(sensor.sd())) : List.of());
      covariates.forEach(name -> row.add(sensor.covariates().get(name)));
      output.row(row);
    }
  }

  /**
   * Reads positions with the optional columns {@code t} and {@code component}, in the file's order.
   *
   * @param options those of the readings, whose names for columns this file may share
   * @param format that of the readings
   * @param check may refuse a time with an {@link InputException}, which then gets its line
   */
  public static List<Point> read(
      Path file, ModelFile model, ReadOptions options, TimeFormat format, DoubleConsumer check) {
    return read(
        file, model, options, format, check, ReportedQuantity.FIELD, Map.of(), unused -> {});
  }

  static List<Point> read(
      Path file,
      ModelFile model,
      ReadOptions options,
      TimeFormat format,
      DoubleConsumer check,
      ReportedQuantity quantity,
      Map<String, Double> covariates,
      Consumer<Warning> warnings) {
    try (TableReader table = options.open(file, model.domain().names())) {
      PointColumns columns = new PointColumns(table, model.context(), quantity, covariates);
      TimeColumn times =
          table.has("t") ? TimeColumn.beside(format.codec, table, model.context()) : null;
      LongList lines = new LongList();
      List<Point> points =
          rows(
              table,
              () -> {
                boolean timed = times != null && !times.isMissing();
                if (times != null && timed) {
                  times.collect();
                }
                lines.add(table.line());
                return timed ? point(columns).at(0) : point(columns);
              });
      LongList found = times == null ? new LongList() : times.finish();
      for (int i = 0, next = 0; next < found.size(); i++) {
        Point point = points.get(i);
        if (point.time().isPresent()) {
          double t = found.getDouble(next++);
          try {
            check.accept(t);
          } catch (InputException e) {
            throw e.at(table.places().apply(lines.get(i)));
          }
          points.set(i, point.at(t));
        }
      }
      table.warnings().forEach(warnings);
      return points;
    }
  }

  /** Returns the place of the current row, for all times. */
  private static Point point(PointColumns columns) {
    return new Point(
            columns.place.position(),
            columns.place.hasBoxes() ? columns.place.key().sensor() : null,
            Double.NaN,
            columns.place.component().orElse(-1))
        .withCovariates(columns.covariates());
  }

  private static <T> List<T> timeless(
      Path file,
      ModelFile model,
      Function<TableReader, Supplier<T>> reader,
      Consumer<Warning> warnings) {
    try (TableReader table = ReadOptions.none().open(file, model.domain().names())) {
      Supplier<T> row = reader.apply(table);
      if (table.has("t")) {
        throw table.error("points apply to every step, so they cannot have a column 't'");
      }
      List<T> rows = rows(table, row);
      table.warnings().forEach(warnings);
      return rows;
    }
  }

  private static <T> List<T> rows(TableReader table, Supplier<T> reader) {
    List<T> rows = new ArrayList<>();
    while (table.next()) {
      requireRoom(table, rows.size());
      rows.add(reader.get());
    }
    if (rows.isEmpty()) {
      throw table.error("there are no points below the header");
    }
    return rows;
  }

  /** Refuses the current row if no further point fits beside those that have been read. */
  static void requireRoom(TableReader table, int read) {
    if (read == MOST) {
      throw table.error("a file has at most " + MOST + " points; split it");
    }
    table.requireMemory((long) BYTES * read, "the points up to here", "split the file");
  }

  /** Returns a grid of 101, 41 by 41, or 11 by 11 by 11 points. */
  public static List<double[]> grid(Box domain) {
    return grid(domain, DEFAULT_GRID[domain.dimension() - 1]);
  }

  /** Returns a grid with this many points on each axis, the ends included. */
  public static List<double[]> grid(Box domain, int count) {
    double total = Math.pow(Math.max(0, count), domain.dimension());
    requireRoom(total, "a grid of " + count + " on each axis");
    return domain.grid(count);
  }

  /** Returns the centres of equal pixels, given their number on each axis or one for all axes. */
  public static List<double[]> pixels(Box domain, int... counts) {
    if (counts.length != 1 && counts.length != domain.dimension()) {
      throw new InputException(
          "give one number of pixels, or one for each of the axes " + Names.list(domain.names()));
    }
    int[] each = new int[domain.dimension()];
    Arrays.setAll(each, k -> Require.atLeast("the number of pixels", counts[k % counts.length], 1));
    requireRoom(
        Arrays.stream(each).asDoubleStream().reduce(1, (a, b) -> a * b),
        "a grid of " + Arrays.toString(each) + " pixels");
    return Grids.product(
        IntStream.range(0, each.length).mapToObj(k -> domain.axis(k).centres(each[k])).toList());
  }

  private static void requireRoom(double total, String grid) {
    if (total > MOST) {
      throw new InputException(grid + " has more than " + MOST + " points; choose a coarser one");
    }
    Heap.requireHalf(BYTES * total, "the points of " + grid, "choose a coarser one");
  }
}
