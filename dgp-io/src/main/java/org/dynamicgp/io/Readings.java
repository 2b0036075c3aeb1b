package org.dynamicgp.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.TimeGrid;

/**
 * A CSV file of readings, grouped by step. Its columns are {@code t}, the axes and {@code value},
 * and optionally {@code component} and {@code sd}. Rows may come in any order.
 */
public final class Readings {
  // Each row is held as plain numbers at these offsets, followed by its position.
  private static final int TIME = 0;
  private static final int VALUE = 1;
  private static final int SD = 2;
  private static final int COMPONENT = 3;
  private static final int LINE = 4;
  private static final int POSITION = 5;

  private final String name;
  private final int stride;
  private final double[] cells;
  private final TimeGrid times;

  /** The step in the upper half of each number and the row in the lower, sorted. */
  private final long[] order;

  private final int missing;

  private Readings(String name, Table table, ModelFile model) {
    this.name = name;
    stride = POSITION + model.domain().dimension();
    int time = table.column("t");
    SensorColumns sensor = new SensorColumns(table, model);
    int value = table.column("value");
    int sd = table.optionalColumn("sd");
    DoubleStream.Builder rows = DoubleStream.builder();
    int skipped = 0;
    while (table.next()) {
      if (table.isMissing(value)) {
        skipped++;
        continue;
      }
      rows.add(table.number(time)).add(table.number(value)).add(sd(table, sd));
      rows.add(sensor.component()).add((double) table.line());
      Arrays.stream(sensor.position()).forEach(rows);
    }
    missing = skipped;
    cells = rows.build().toArray();
    int count = cells.length / stride;
    if (count == 0) {
      throw new InputException(name + ": there is no reading with a value");
    }
    double first =
        IntStream.range(0, count)
            .mapToDouble(row -> cells[row * stride + TIME])
            .min()
            .orElseThrow();
    times = new TimeGrid(model.start().orElse(first), model.model().dt());
    order =
        IntStream.range(0, count).mapToLong(row -> (long) step(row) << 32 | row).sorted().toArray();
  }

  /**
   * Reads a file, or standard input for {@code -}. Errors give the file, the line and the cause.
   */
  public static Readings read(Path file, ModelFile model) {
    return Table.read(file, table -> new Readings(TextSource.name(file), table, model));
  }

  private static double sd(Table table, int column) {
    double sd = table.isMissing(column) ? Double.NaN : table.number(column);
    if (sd < 0 || Double.isInfinite(sd * sd)) {
      throw table.error(
          "sd is " + Text.number(sd) + ", but must be zero or positive, with a finite square");
    }
    return sd;
  }

  private int step(int row) {
    try {
      double t = cells[row * stride + TIME];
      times.requireReachable(times.start(), t, Dynamics.of((x, s) -> 0), Text::number);
      return (int) times.position(t);
    } catch (InputException e) {
      throw e.at(place(row));
    }
  }

  private String place(int row) {
    return name + ":" + (long) cells[row * stride + LINE];
  }

  /** Returns the times of the steps. */
  public TimeGrid times() {
    return times;
  }

  /** Returns the number of steps from the start up to and including the last reading. */
  public int steps() {
    return (int) (order[order.length - 1] >> 32) + 1;
  }

  /** Returns the number of readings that have a value. */
  public int count() {
    return order.length;
  }

  /** Returns the readings of one step, in the file's order. */
  public List<Reading> at(int step) {
    return rows(step).mapToObj(this::reading).toList();
  }

  /** Returns the readings in order of time. */
  public Series series() {
    return Series.of(
        times.start(),
        IntStream.range(0, steps())
            .mapToObj(step -> new Frame(times.time(step), at(step)))
            .toList());
  }

  /** Returns what the user should know about the file. */
  public List<String> warnings() {
    return missing == 0
        ? List.of()
        : List.of(
            name + ": skipped " + missing + (missing == 1 ? " row" : " rows") + " without a value");
  }

  private IntStream rows(int step) {
    return IntStream.range(firstFrom(step), firstFrom(step + 1)).map(i -> (int) order[i]);
  }

  private int firstFrom(int step) {
    int found = Arrays.binarySearch(order, (long) step << 32);
    return found >= 0 ? found : -found - 1;
  }

  private Reading reading(int row) {
    int at = row * stride;
    double[] position = Arrays.copyOfRange(cells, at + POSITION, at + stride);
    Reading reading =
        Sensor.of((int) cells[at + COMPONENT], position)
            .reads(cells[at + VALUE])
            .withSource(() -> place(row));
    return Double.isNaN(cells[at + SD]) ? reading : reading.withSd(cells[at + SD]);
  }
}
