package org.dynamicgp.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.readings.LongList;
import org.dynamicgp.io.internal.readings.PointColumns;
import org.dynamicgp.io.internal.readings.TimeColumn;
import org.dynamicgp.io.internal.table.TableReader;

/**
 * The sensors that read at each step.
 *
 * <p>Users need it only to read a file of sensors into the lists that {@code HorizonAnalysis}
 * takes, one for each step.
 *
 * @param steps a list for each step from the start
 * @param moving whether the file gave times
 * @param times the time of each step
 * @param format how the file writes times
 */
public record Schedule(
    List<List<Sensor>> steps, boolean moving, TimeGrid times, TimeFormat format) {
  /**
   * Reads a points file. A sensor with a time in the column {@code t} reads at that step, and one
   * without reads at every step. The first step is at the model's start, or else at the first time.
   *
   * @param count the number of steps; by default they end with the last time
   * @param most the most steps that the times may span
   */
  public static Schedule read(Path file, ModelFile model, OptionalInt count, int most) {
    return read(file, model, count, most, unused -> {});
  }

  /**
   * Does the same, and tells a listener of rows that were skipped or read by an assumption. If the
   * model has offsets, which belong to names, the sensors keep theirs.
   */
  public static Schedule read(
      Path file, ModelFile model, OptionalInt count, int most, Consumer<Warning> warnings) {
    try (TableReader table = ReadOptions.none().open(file, model.domain().names())) {
      PointColumns columns = new PointColumns(table, model.context());
      TimeFormat format =
          model.start().isPresent()
              ? new TimeFormat(model.timeFormat().codec.beside())
              : ReadOptions.none().blankFormat(model);
      TimeColumn column =
          table.has("t") ? new TimeColumn(table, model.context(), format.codec) : null;
      boolean keepNames = !model.model().offsets().isEmpty();
      Set<String> fixedNames = new HashSet<>();
      List<Sensor> fixed = new ArrayList<>();
      List<Sensor> timed = new ArrayList<>();
      LongList lines = new LongList();
      while (table.next()) {
        Points.requireRoom(table, fixed.size() + timed.size());
        Sensor sensor = Points.sensor(table, columns);
        if (column == null || column.isMissing()) {
          fixed.add(keepNames ? Points.named(sensor, table, fixedNames) : sensor);
        } else {
          timed.add(keepNames ? Points.named(sensor, table, new HashSet<>()) : sensor);
          column.collect();
          lines.add(table.line());
        }
      }
      if (fixed.isEmpty() && timed.isEmpty()) {
        throw table.error("there are no points below the header");
      }
      LongList found = column == null ? new LongList() : column.finish();
      table.warnings().forEach(warnings);
      (column == null ? ignoredTimes(table) : column.warnings()).forEach(warnings);
      double first = IntStream.range(0, found.size()).mapToDouble(found::getDouble).min().orElse(0);
      TimeGrid times = new TimeGrid(model.start().orElse(first), model.model().dt());
      NavigableMap<Integer, List<Sensor>> visited = new TreeMap<>();
      for (int i = 0; i < timed.size(); i++) {
        try {
          int step =
              step(found.getDouble(i), times, format, count.isPresent() ? Integer.MAX_VALUE : most);
          visited.computeIfAbsent(step, unused -> new ArrayList<>(fixed)).add(timed.get(i));
        } catch (InputException e) {
          throw e.at(table.places().apply(lines.get(i)));
        }
      }
      int size = count.orElse(visited.isEmpty() ? 1 : visited.lastKey() + 1);
      if (visited.ceilingKey(size) != null) {
        warnings.accept(
            Warning.Kind.DATA_FILE.with(
                (table.name() + ": the rows after t = " + format.format(times.time(size - 1)))
                    + (" are not used, because the run has " + Text.count(size, "step"))));
      }
      List<Sensor> always = List.copyOf(fixed);
      List<List<Sensor>> steps =
          timed.isEmpty()
              ? Collections.nCopies(size, always)
              : IntStream.range(0, size)
                  .mapToObj(step -> List.copyOf(visited.getOrDefault(step, always)))
                  .toList();
      return new Schedule(
          steps, !timed.isEmpty(), times, timed.isEmpty() ? model.timeFormat() : format);
    }
  }

  /** Warns of a column that seems to hold times, in a file that has no column {@code t}. */
  private static List<Warning> ignoredTimes(TableReader table) {
    return Arrays.stream(table.unusedColumns())
        .mapToObj(table.names()::get)
        .filter(name -> name.matches("(?i)(date|time|date.?time|timestamp|step)\\b.*"))
        .map(
            name ->
                Warning.Kind.DATA_FILE.with(
                    (table.name() + ": the column " + Names.quote(name) + " is ignored, so every")
                        + " row reads at every step; for sensors that move, name it t"))
        .toList();
  }

  private static int step(double t, TimeGrid times, TimeFormat format, int most) {
    double position = times.position(t);
    String start = format.format(times.start());
    if (position < 0) {
      throw new InputException(
          "t = " + format.format(t) + " is before the model's start, " + start);
    }
    if (position != Math.rint(position)) {
      throw new InputException(
          "t = "
              + format.format(t)
              + " falls between steps, which are "
              + Text.number(times.dt())
              + " apart from "
              + start
              + " on; these sensors must read at whole steps");
    }
    if (position >= most) {
      throw new InputException(
          "t = "
              + format.format(t)
              + " is "
              + most
              + " or more steps after "
              + start
              + "; check the times and dt");
    }
    return (int) position;
  }
}
