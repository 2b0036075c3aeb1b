package org.dynamicgp.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.series.TimeGrid;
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
    try (TableReader table = ReadOptions.none().open(file, model.domain().names())) {
      PointColumns columns = new PointColumns(table, model.context());
      TimeFormat format =
          model.start().isPresent()
              ? new TimeFormat(model.timeFormat().codec.beside())
              : ReadOptions.none().blankFormat(model);
      TimeColumn column =
          table.has("t") ? new TimeColumn(table, model.context(), format.codec) : null;
      List<Sensor> fixed = new ArrayList<>();
      List<Sensor> timed = new ArrayList<>();
      LongList lines = new LongList();
      while (table.next()) {
        if (column == null || column.isMissing()) {
          fixed.add(Points.sensor(table, columns));
        } else {
          timed.add(Points.sensor(table, columns));
          column.collect();
          lines.add(table.line());
        }
      }
      if (fixed.isEmpty() && timed.isEmpty()) {
        throw table.error("there are no points below the header");
      }
      LongList found = column == null ? new LongList() : column.finish();
      double first = IntStream.range(0, found.size()).mapToDouble(found::getDouble).min().orElse(0);
      TimeGrid times = new TimeGrid(model.start().orElse(first), model.model().dt());
      List<List<Sensor>> steps =
          new ArrayList<>(Collections.nCopies(count.orElse(1), List.copyOf(fixed)));
      Map<Integer, List<Sensor>> visited = new HashMap<>();
      for (int i = 0; i < timed.size(); i++) {
        try {
          int step =
              step(found.getDouble(i), times, format, count.isPresent() ? Integer.MAX_VALUE : most);
          visited.computeIfAbsent(step, unused -> new ArrayList<>(fixed)).add(timed.get(i));
          while (count.isEmpty() && steps.size() <= step) {
            steps.add(List.copyOf(fixed));
          }
        } catch (InputException e) {
          throw e.at(table.places().apply(lines.get(i)));
        }
      }
      List<List<Sensor>> all =
          IntStream.range(0, steps.size())
              .mapToObj(step -> List.copyOf(visited.getOrDefault(step, steps.get(step))))
              .toList();
      return new Schedule(
          all, !timed.isEmpty(), times, timed.isEmpty() ? model.timeFormat() : format);
    }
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
              + " on; the analysis needs whole steps");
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
