package org.dynamicgp.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.io.internal.table.Source;
import org.dynamicgp.io.internal.table.Table;
import org.dynamicgp.io.internal.table.Tables;
import org.dynamicgp.io.internal.time.Timeline;
import org.jspecify.annotations.Nullable;

/** An open file of readings, with the rules that hold whether it is read whole or as it grows. */
final class ReadingTable implements AutoCloseable {
  /** No clock counts this many seconds; such times are milliseconds since 1970. */
  private static final double MOST_SECONDS = 1e11;

  final Source source;
  final Table table;
  final TimeColumn times;
  final Layout layout;
  final TimeFormat format;
  private final ModelFile model;
  private final ReadOptions.@Nullable Earlier earlier;

  /** Opens a file, whose times teach their form to the format. */
  ReadingTable(Path file, ModelFile model, ReadOptions options, TimeFormat format) {
    this.model = model;
    this.format = format;
    earlier = options.earlier().orElse(null);
    SensorFile sensors =
        options.sensors().map(path -> new SensorFile(path, model, options)).orElse(null);
    source = Source.open(file, Table.LARGEST_FILE);
    table =
        source.isMatlab() && sensors == null
            ? Tables.openMatlab(source, options.dialect(), model.domain().names(), stepTimes())
            : Tables.open(source, options.dialect(), Layout.wanted(model, sensors));
    try {
      times = new TimeColumn(table, model, format);
      layout = new Layout(table, model, sensors);
      table.requireAliasesUsed();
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
            earlier == null ? model.start().orElse(0) : earlier.start(), model.model().dt());
    long first = earlier == null ? 0 : (long) grid.position(earlier.reached()) + 1;
    TimeFormat form = earlier == null ? model.timeFormat() : format;
    return step -> form.format(grid.time(first + step));
  }

  /** Returns the grid of steps, given the earliest time of the file if it has a reading. */
  TimeGrid grid(OptionalDouble earliest) {
    if (earlier != null) {
      return new TimeGrid(earlier.start(), model.model().dt());
    }
    double first =
        earliest.orElseThrow(
            () -> new InputException(table.name() + ": there is no reading with a value"));
    return new TimeGrid(model.times().startFor(format).orElse(first), model.model().dt());
  }

  /** Returns the time that the run has reached before this file. */
  double origin(TimeGrid grid) {
    return earlier == null ? grid.start() : earlier.reached();
  }

  /** Checks that a run can go on from one time to that of a line, and rounds that to the grid. */
  double frameTime(TimeGrid grid, double from, double t, long line) {
    double position = grid.position(t);
    boolean onGrid = position == Math.rint(position);
    try {

      if (numbersAreSeconds() && !(onGrid && Math.abs(t) < MOST_SECONDS)) {
        throw new InputException(
            ("t = " + format.format(t) + " has no unit, but the model's dt has one")
                + "; write the times as timestamps, or dt as a number in the unit of t");
      }
      grid.requireReachable(from, t, model.model().dynamics(), format::format);
    } catch (InputException e) {
      throw e.at(table.places().apply(line));
    }
    return onGrid ? grid.time((long) position) : t;
  }

  /**
   * Returns whether a time belongs to the frame of another, which is not later but by round-off.
   */
  static boolean sameFrame(TimeGrid grid, double frame, double t) {
    return frame == t || grid.same(frame, t) || grid.position(frame) == grid.position(t);
  }

  void requireFrameSize(int size, double t, long line) {
    if (size > Readings.MOST_AT_ONE_TIME) {
      throw new InputException(
              ("t = " + format.format(t) + " has more than " + Readings.MOST_AT_ONE_TIME)
                  + " readings; check the column of times, or average neighbouring readings")
          .at(table.places().apply(line));
    }
  }

  private boolean numbersAreSeconds() {
    return model.times().hasUnit && format.timeline.kind() == Timeline.Kind.NUMBER;
  }

  static Reading reading(Sensor sensor, double value, double sd, Supplier<String> place) {
    Reading reading = sensor.reads(value).withSource(place);
    return Double.isNaN(sd) ? reading : reading.withSd(sd);
  }

  /** Returns what the user should know about the rows so far. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>(layout.warnings());
    warnings.addAll(table.warnings());
    if (numbersAreSeconds()) {
      warnings.add(table.name() + ": dt has a unit and the times have none, so they count seconds");
    }
    return List.copyOf(warnings);
  }

  @Override
  public void close() {
    table.close();
  }
}
