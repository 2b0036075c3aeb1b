package org.dynamicgp.io.internal.readings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.model.ModelContext;
import org.dynamicgp.io.internal.table.ByteSource;
import org.dynamicgp.io.internal.table.RequiredColumns;
import org.dynamicgp.io.internal.table.TableDialect;
import org.dynamicgp.io.internal.table.TableReader;
import org.dynamicgp.io.internal.time.TimeCodec;
import org.jspecify.annotations.Nullable;

/**
 * An open file of readings, with the rules that hold whether it is read whole or as it grows. A row
 * has one reading, beside its position or its sensor's name, or one in the column of each sensor.
 */
public final class ReadingTable implements AutoCloseable {
  private static final int MOST_AT_ONE_TIME = 1_000_000;

  /** No clock counts this many seconds; such times are milliseconds since 1970. */
  private static final double MOST_SECONDS = 1e11;

  public final ByteSource source;
  public final TableReader table;
  public final TimeColumn times;
  private final TimeCodec codec;
  private final ModelContext model;
  private final @Nullable EarlierRun earlier;
  private final @Nullable SensorFile sensors;
  private final SensorColumns columns;
  private final int sdColumn;
  private final int nameColumn;
  private final List<Integer> valueColumns = new ArrayList<>();

  /** The sensor of each column of values, if each has its own. */
  private final List<SensorFile.Listed> columnSensors = new ArrayList<>();

  private final List<String> warnings = new ArrayList<>();
  private long missing;

  /** Opens a file and finds its columns. The codec learns the form of its times. */
  public ReadingTable(
      Path file,
      ModelContext model,
      TableDialect dialect,
      @Nullable SensorFile sensors,
      @Nullable EarlierRun earlier,
      TimeCodec codec) {
    this.model = model;
    this.sensors = sensors;
    this.earlier = earlier;
    this.codec = codec;
    source = ByteSource.open(file, TableReader.LARGEST_FILE);
    table =
        source.isMatlab() && sensors == null
            ? TableReader.openMatlab(source, dialect, model.domain().names(), stepTimes())
            : TableReader.open(source, dialect, required(model, sensors));
    try {
      times = new TimeColumn(table, model, codec);
      columns =
          sensors == null
              ? new SensorColumns(table, model)
              : SensorColumns.withoutPosition(table, model);
      sdColumn = table.optionalColumn("sd");
      nameColumn = sensors == null ? -1 : table.optionalColumn("sensor");
      if (sensors == null || nameColumn >= 0) {
        valueColumns.add(table.column("value"));
      } else {
        findColumns(sensors);
      }
      if (sensors != null) {
        warnings.addAll(0, sensors.warnings);
      }
      table.requireAliasesUsed();
    } catch (RuntimeException e) {
      table.close();
      throw e;
    }
  }

  /** Returns what the header must have. */
  private static RequiredColumns required(ModelContext model, @Nullable SensorFile sensors) {
    String rename = "; give other names as in --columns t=Time,value=Temp";
    if (sensors == null) {
      List<String> all = new ArrayList<>(List.of("t", "value"));
      all.addAll(1, model.domain().names());
      return new RequiredColumns(
          all, List.of(), rename + ", or the positions of sensors with --sensors FILE");
    }
    List<String> any = new ArrayList<>(List.of("sensor"));
    any.addAll(sensors.names());
    return new RequiredColumns(
        List.of("t"), any, rename + ", or name a column after each sensor of " + sensors.name);
  }

  private void findColumns(SensorFile file) {
    List<String> absent = new ArrayList<>();
    Set<Integer> used = new HashSet<>(table.columnOrPair("t"));
    used.addAll(List.of(sdColumn, table.optionalColumn("component")));
    for (SensorFile.Listed sensor : file.sensors()) {
      int column = table.columnNamed(sensor.name());
      if (column < 0) {
        absent.add(sensor.name());
      } else if (!used.add(column)) {
        throw table.headerError(
            "the column of the sensor " + Names.quote(sensor.name()) + " has another use too");
      } else {
        valueColumns.add(column);
        columnSensors.add(sensor);
      }
    }
    List<String> others =
        IntStream.range(0, table.names().size())
            .filter(column -> !used.contains(column) && !table.names().get(column).isEmpty())
            .mapToObj(table.names()::get)
            .toList();
    if (!absent.isEmpty()) {
      warnings.add(table.name() + ": these sensors have no column: " + Names.list(absent));
    }
    if (!others.isEmpty()) {
      warnings.add(
          table.name()
              + ": ignored columns that are not in "
              + file.name
              + ": "
              + Names.list(others));
    }
  }

  /** Returns whether the current row has a reading. */
  public boolean hasValue() {
    for (int column : valueColumns) {
      if (!table.isMissing(column)) {
        return true;
      }
    }
    return false;
  }

  /** Hands over the readings of the current row, and counts those that are missing. */
  public void read(Sink sink) {
    for (int i = 0; i < valueColumns.size(); i++) {
      int column = valueColumns.get(i);
      if (table.isMissing(column)) {
        missing++;
        continue;
      }
      double value = table.number(column);
      double sd = SensorColumns.sd(table, sdColumn);
      if (sensors == null) {
        sink.accept(columns.key(), value, sd);
      } else {
        SensorFile.Listed sensor =
            nameColumn < 0 ? columnSensors.get(i) : sensors.find(table, nameColumn);
        OptionalInt component = columns.component();
        sink.accept(
            component.isPresent() ? sensor.key().withComponent(component.getAsInt()) : sensor.key(),
            value,
            Double.isNaN(sd) ? sensor.sd() : sd);
      }
    }
  }

  /**
   * Returns the times of a file that only counts steps: from the start, or on from an earlier run.
   */
  private IntFunction<String> stepTimes() {
    TimeGrid grid =
        new TimeGrid(
            earlier == null ? model.times().start.orElse(0) : earlier.start(), model.model().dt());
    long first = earlier == null ? 0 : (long) grid.position(earlier.reached()) + 1;
    TimeCodec form = earlier == null ? model.times().codec : codec;
    return step -> form.write(grid.time(first + step));
  }

  /** Returns the grid of steps, given the earliest time of the file if it has a reading. */
  public TimeGrid grid(OptionalDouble earliest) {
    if (earlier != null) {
      return new TimeGrid(earlier.start(), model.model().dt());
    }
    double first =
        earliest.orElseThrow(
            () -> new InputException(table.name() + ": there is no reading with a value"));
    return new TimeGrid(model.times().startFor(codec).orElse(first), model.model().dt());
  }

  /** Returns the time that the run has reached before this file. */
  public double origin(TimeGrid grid) {
    return earlier == null ? grid.start() : earlier.reached();
  }

  /**
   * Checks that a run can advance to the time t of a line, and returns t without the round-off that
   * keeps it off a whole step.
   */
  public double frameTime(TimeGrid grid, double from, double t, long line) {
    double position = grid.position(t);
    boolean onGrid = position == Math.rint(position);
    try {

      if (numbersAreSeconds() && !(onGrid && Math.abs(t) < MOST_SECONDS)) {
        throw new InputException(
            ("t = " + codec.write(t) + " has no unit, but the model's dt has one")
                + "; write the times as timestamps, or dt as a number in the unit of t");
      }
      grid.requireReachable(from, t, model.model().dynamics(), codec::write);
    } catch (InputException e) {
      throw e.at(table.places().apply(line));
    }
    return onGrid ? grid.time((long) position) : t;
  }

  /**
   * Returns whether a time belongs to a frame. The frame's time must not be later than it, except
   * by round-off.
   */
  public static boolean sameFrame(TimeGrid grid, double frame, double t) {
    return frame == t || grid.same(frame, t) || grid.position(frame) == grid.position(t);
  }

  public void requireFrameSize(int size, double t, long line) {
    if (size > MOST_AT_ONE_TIME) {
      throw new InputException(
              ("t = " + codec.write(t) + " has more than " + MOST_AT_ONE_TIME)
                  + " readings; check the column of times, or average neighbouring readings")
          .at(table.places().apply(line));
    }
  }

  private boolean numbersAreSeconds() {
    return model.times().hasUnit && codec.kind() == TimeCodec.Kind.NUMBER;
  }

  public static Reading reading(Sensor sensor, double value, double sd, Supplier<String> place) {
    Reading reading = sensor.reads(value).withSource(place);
    return Double.isNaN(sd) ? reading : reading.withSd(sd);
  }

  /** Returns what the user should know about the rows so far. */
  public List<String> warnings() {
    List<String> all = new ArrayList<>(warnings);
    if (missing > 0) {
      String what = Names.count(missing, columnSensors.isEmpty() ? "row" : "cell");
      all.add(table.name() + ": skipped " + what + " without a value");
    }
    all.addAll(table.warnings());
    if (numbersAreSeconds()) {
      all.add(table.name() + ": dt has a unit and the times have none, so they count seconds");
    }
    return List.copyOf(all);
  }

  @Override
  public void close() {
    table.close();
  }

  /** Receives readings, whose sd is NaN if they have none of their own. */
  @FunctionalInterface
  public interface Sink {
    void accept(SensorKey key, double value, double sd);
  }

  /** The run that the readings continue: its start, its last time, and the form of its times. */
  public record EarlierRun(double start, double reached, String timeFormat) {}
}
