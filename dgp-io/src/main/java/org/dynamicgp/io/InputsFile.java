package org.dynamicgp.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.model.Input;
import org.dynamicgp.core.series.Inputs;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.time.KnownSignal;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.readings.LongList;
import org.dynamicgp.io.internal.readings.TimeColumn;
import org.dynamicgp.io.internal.table.ByteSource;
import org.dynamicgp.io.internal.table.TableReader;
import org.jspecify.annotations.Nullable;

/**
 * The values of a model's known inputs and signals: a data file with the column {@code t} and one
 * for each of them. An input's value holds until the next one in its column, and is zero before the
 * first. A signal is linear between the rows and constant beyond them, and needs a number in every
 * row.
 *
 * <p>Users need it when their Java program takes the values of inputs or signals from a file, as
 * the option {@code --inputs} does.
 */
public final class InputsFile {
  private InputsFile() {}

  /**
   * Reads the values. Errors give the file, the line and the cause.
   *
   * @param file null for none, which only a model without inputs and signals allows
   * @param options those of the readings, whose names for columns this file may share
   * @param format that of the readings
   * @param start when the run starts, for a warning if the values start later
   */
  public static Inputs read(
      @Nullable Path file,
      ModelFile model,
      ReadOptions options,
      TimeFormat format,
      double start,
      Consumer<List<String>> warnings) {
    List<String> inputs = model.model().inputs().stream().map(Input::name).toList();
    List<String> names = Stream.concat(inputs.stream(), model.signals().stream()).toList();
    if (file == null && names.isEmpty()) {
      return Inputs.NONE;
    }
    if (file == null) {
      throw new InputException(
          "the model has "
              + (inputs.isEmpty() ? "known signals" : "inputs")
              + "; give their values with --inputs FILE, which has the columns t, "
              + String.join(", ", names.stream().distinct().toList()));
    }
    if (names.isEmpty()) {
      throw new InputException(
          ByteSource.name(file)
              + ": the model has no inputs for these values; give their shapes under its key"
              + " 'inputs', or name them under 'signals'");
    }
    if (file.toString().equals("-")) {
      throw new InputException("the inputs must be in a file, not on standard input");
    }
    TimeGrid grid = new TimeGrid(start, model.model().dt());
    try (TableReader table =
        options.open(file, Stream.concat(Stream.of("t"), names.stream()).distinct().toList())) {
      TimeColumn times = TimeColumn.beside(format.codec, table, model.context());
      times.expectLog();
      List<Row> rows = rows(table, names, inputs.size(), times);
      warnings.accept(Warning.messages(table.warnings()));
      warnings.accept(Warning.messages(times.warnings()));
      if (!inputs.isEmpty() && rows.get(0).time > start && !grid.same(rows.get(0).time, start)) {
        warnings.accept(
            List.of(
                table.name()
                    + ": the inputs are zero from t = "
                    + format.format(start)
                    + " until their first row, at "
                    + format.format(rows.get(0).time)));
      }
      double first = rows.get(0).time;
      double last = rows.get(rows.size() - 1).time;
      // Rows that are further from the start than from each other suggest another clock or unit.
      if (!model.signals().isEmpty()
          && first < last
          && Math.max(first - start, start - last) >= last - first) {
        warnings.accept(
            List.of(
                table.name()
                    + ": the signals are given from t = "
                    + format.format(first)
                    + " to "
                    + format.format(last)
                    + ", and are constant outside that span, but the run starts at "
                    + format.format(start)));
      }
      return values(join(rows, names, table, format), names, inputs.size());
    }
  }

  /**
   * Returns the rows in order of time, with NaN for a missing value of an input. The inputs come
   * before the signals.
   */
  private static List<Row> rows(
      TableReader table, List<String> names, int inputs, TimeColumn times) {
    int[] columns = names.stream().mapToInt(table::column).toArray();
    List<Row> rows = new ArrayList<>();
    while (table.next()) {
      times.collect();
      double[] values = new double[columns.length];
      for (int j = 0; j < values.length; j++) {
        if (j >= inputs && table.lacksValue(columns[j])) {
          throw table.error(
              "the signal "
                  + Names.quote(names.get(j))
                  + " has no value here; it needs a number in every row");
        }
        values[j] = table.lacksValue(columns[j]) ? Double.NaN : table.number(columns[j]);
      }
      rows.add(new Row(table.line(), values));
      table.requireMemory(
          (96L + 16L * columns.length) * rows.size(),
          "the inputs up to here",
          "leave out the rows that change nothing");
    }
    if (rows.isEmpty()) {
      throw table.error("there are no values below the header");
    }
    LongList found = times.finish();
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).time = found.getDouble(i);
    }
    rows.sort(Comparator.comparingDouble(row -> row.time));
    return rows;
  }

  /** Joins the rows of one time. */
  private static List<Row> join(
      List<Row> rows, List<String> names, TableReader table, TimeFormat format) {
    List<Row> joined = new ArrayList<>();
    for (Row row : rows) {
      Row last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (last == null || last.time != row.time) {
        joined.add(row);
        continue;
      }
      for (int j = 0; j < row.values.length; j++) {
        if (Double.isNaN(last.values[j])) {
          last.values[j] = row.values[j];
        } else if (!Double.isNaN(row.values[j]) && row.values[j] != last.values[j]) {
          throw new InputException(
                  "an earlier row gives "
                      + Names.quote(names.get(j))
                      + " another value at t = "
                      + format.format(row.time))
              .at(table.places().apply(row.line));
        }
      }
    }
    return joined;
  }

  /** Fills the missing values of the inputs from the rows before, and adds the signals. */
  private static Inputs values(List<Row> rows, List<String> names, int inputs) {
    double[] times = rows.stream().mapToDouble(row -> row.time).toArray();
    double[][] held =
        rows.stream().map(row -> Arrays.copyOf(row.values, inputs)).toArray(double[][]::new);
    for (int i = 0; i < held.length; i++) {
      for (int j = 0; j < inputs; j++) {
        if (Double.isNaN(held[i][j])) {
          held[i][j] = i == 0 ? 0 : held[i - 1][j];
        }
      }
    }
    Inputs all = Inputs.held(times, held);
    for (int j = inputs; j < names.size(); j++) {
      int column = j;
      all =
          all.withSignal(
              names.get(j),
              KnownSignal.of(
                  times, rows.stream().mapToDouble(row -> row.values[column]).toArray()));
    }
    return all;
  }

  private static final class Row {
    final long line;
    final double[] values;
    double time;

    Row(long line, double[] values) {
      this.line = line;
      this.values = values;
    }
  }
}
