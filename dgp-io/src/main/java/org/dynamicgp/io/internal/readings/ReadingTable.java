package org.dynamicgp.io.internal.readings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.io.internal.model.ModelContext;
import org.dynamicgp.io.internal.table.ByteSource;
import org.dynamicgp.io.internal.table.TableDialect;
import org.dynamicgp.io.internal.table.TableOpener;
import org.dynamicgp.io.internal.table.TableReader;
import org.dynamicgp.io.internal.time.TimeCodec;
import org.jspecify.annotations.Nullable;

/** An open file of readings, with the rules that hold whether it is read whole or as it grows. */
public final class ReadingTable implements AutoCloseable {
  private static final int MOST_AT_ONE_TIME = 1_000_000;

  public final ByteSource source;
  public final TableReader table;
  public final TimeColumn times;
  public final ValueColumns values;
  public final RepeatedRows repeats;
  private final PlainTimes plainTimes;
  private final RunSteps steps;
  private final TimeCodec codec;
  private final ModelContext model;
  private final @Nullable EarlierRun earlier;

  /** Opens a file and finds its columns. The codec learns the form of its times. */
  public ReadingTable(
      Path file,
      ModelContext model,
      TableDialect dialect,
      @Nullable SensorFile sensors,
      @Nullable EarlierRun earlier,
      RepeatedRows.Policy duplicates,
      TimeCodec codec) {
    this.model = model;
    this.earlier = earlier;
    this.codec = codec;
    steps = new RunSteps(model, earlier, codec);
    source = ByteSource.openData(file);
    table =
        source.isMatlab() && sensors == null
            ? TableOpener.openMatlab(
                source, dialect, model.domain(), stepTimes(), this::numericGrid)
            : TableOpener.open(source, dialect, ValueColumns.required(model, sensors));
    repeats = new RepeatedRows(duplicates, table.places());
    plainTimes = new PlainTimes(table, model.times(), codec);
    try {
      times = new TimeColumn(table, model, codec);
      values = new ValueColumns(table, model, sensors);
      table.requireAliasesUsed();
      times.expectLog(values.sensorColumns());
      if (earlier != null) {
        times.resumeAfter(earlier.reached());
      }
    } catch (RuntimeException e) {
      table.close();
      throw e;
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

  /** Returns the grid of steps of a file whose times are plain numbers, before it is read. */
  private TimeGrid numericGrid(double earliest) {
    return new TimeGrid(
        earlier == null ? model.times().start.orElse(earliest) : earlier.start(),
        model.model().dt());
  }

  /** Returns the grid of steps, given the earliest time of the file if it has a reading. */
  public TimeGrid grid(OptionalDouble earliest) {
    return steps.grid(earliest, table.name());
  }

  InputException noReading() {
    return RunSteps.noReading(table.name());
  }

  /** Looks at the time of the current row, which it must have if it has a value. */
  void checkTime() {
    if (values.hasValue()) {
      times.check();
    } else {
      times.pass();
    }
  }

  /** Returns the time that the run has reached before this file. */
  public double origin(TimeGrid grid) {
    return steps.origin(grid);
  }

  /**
   * Checks that a run can advance to the time t of a line, and returns t without the round-off that
   * keeps it off a whole step.
   */
  public double frameTime(TimeGrid grid, double from, double t, long line) {
    double position = grid.position(t);
    try {
      plainTimes.add(t, position == Math.rint(position), line);
      return steps.reach(grid, from, t);
    } catch (InputException e) {
      throw e.at(table.places().apply(line));
    }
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

  public static Reading reading(Sensor sensor, double value, double sd, Supplier<String> place) {
    Reading reading = sensor.reads(value).withSource(place);
    return Double.isNaN(sd) ? reading : reading.withSd(sd);
  }

  /** Returns what the user should know about the rows so far. */
  public List<Warning> warnings() {
    List<Warning> all = new ArrayList<>(model.times().warnings());
    all.addAll(times.warnings());
    all.addAll(repeats.warnings());
    all.addAll(values.warnings());
    all.addAll(table.warnings());
    all.addAll(plainTimes.warnings());
    return List.copyOf(all);
  }

  @Override
  public void close() {
    table.close();
  }

  /** The run that the readings continue: its start, its last time, and the form of its times. */
  public record EarlierRun(double start, double reached, String timeFormat) {}
}
