package org.dynamicgp.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.model.Input;
import org.dynamicgp.core.series.Inputs;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.io.internal.readings.LongList;
import org.dynamicgp.io.internal.readings.TimeColumn;
import org.dynamicgp.io.internal.table.ByteSource;
import org.dynamicgp.io.internal.table.TableReader;
import org.jspecify.annotations.Nullable;

/**
 * The values of a model's known inputs: a data file with the column {@code t} and one for each
 * input. A value holds until the next one in its column, and is zero before the first.
 */
public final class InputsFile {
  private InputsFile() {}

  /**
   * Reads the values. Errors give the file, the line and the cause.
   *
   * @param file null for none, which only a model without inputs allows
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
    List<String> names = model.model().inputs().stream().map(Input::name).toList();
    if (file == null && names.isEmpty()) {
      return Inputs.NONE;
    }
    if (file == null) {
      throw new InputException(
          "the model has inputs; give their values with --inputs FILE, which has the columns t, "
              + String.join(", ", names));
    }
    if (names.isEmpty()) {
      throw new InputException(
          ByteSource.name(file)
              + ": the model has no inputs for these values; give their shapes under its key"
              + " 'inputs'");
    }
    if (file.toString().equals("-")) {
      throw new InputException("the inputs must be in a file, not on standard input");
    }
    TimeGrid grid = new TimeGrid(start, model.model().dt());
    try (TableReader table =
        options.open(file, Stream.concat(Stream.of("t"), names.stream()).toList())) {
      List<Row> rows = rows(table, names, TimeColumn.beside(format.codec, table, model.context()));
      warnings.accept(table.warnings());
      if (rows.get(0).time > start && !grid.same(rows.get(0).time, start)) {
        warnings.accept(
            List.of(
                table.name()
                    + ": the inputs are zero from t = "
                    + format.format(start)
                    + " until their first row, at "
                    + format.format(rows.get(0).time)));
      }
      return hold(rows, table, format);
    }
  }

  /** Returns the rows in order of time, with NaN for a missing value. */
  private static List<Row> rows(TableReader table, List<String> names, TimeColumn times) {
    int[] columns = names.stream().mapToInt(table::column).toArray();
    List<Row> rows = new ArrayList<>();
    while (table.next()) {
      times.collect();
      rows.add(
          new Row(
              table.line(),
              Arrays.stream(columns)
                  .mapToDouble(
                      column -> table.isMissing(column) ? Double.NaN : table.number(column))
                  .toArray()));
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

  /** Fills the missing values from the rows before, and joins the rows of one time. */
  private static Inputs hold(List<Row> rows, TableReader table, TimeFormat format) {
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
                  "an earlier row gives an input another value at t = " + format.format(row.time))
              .at(table.places().apply(row.line));
        }
      }
    }
    double[][] values = joined.stream().map(row -> row.values).toArray(double[][]::new);
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < values[i].length; j++) {
        if (Double.isNaN(values[i][j])) {
          values[i][j] = i == 0 ? 0 : values[i - 1][j];
        }
      }
    }
    return Inputs.held(joined.stream().mapToDouble(row -> row.time).toArray(), values);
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
