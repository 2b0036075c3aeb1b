package org.dynamicgp.io.internal.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.io.internal.time.TimeCodec;
import org.jspecify.annotations.Nullable;

/**
 * Finds the header of a table whose time has no name: it is given by number, or is an unnamed first
 * column. The first row of data is known by its time, and the header, if any, is just above it.
 */
final class HeaderInference {
  /** How many rows above the data may be the header, which up to three rows of units follow. */
  static final int ROWS_ABOVE = 4;

  private final TableDialect dialect;
  private final RequiredColumns required;
  private final List<Integer> timeColumns;
  private final List<Integer> numbered;

  HeaderInference(TableDialect dialect, RequiredColumns required) {
    this.dialect = dialect;
    this.required = required;
    boolean readings = dialect.binding() || dialect.mainHeader() != null;
    timeColumns = readings ? dialect.timeNumbers() : List.of();
    numbered =
        dialect.columns().values().stream()
            .flatMap(alias -> TableDialect.numbers(alias).stream())
            .toList();
  }

  /**
   * Returns the header if a row is the first one of data, or else null.
   *
   * @param above gives the last few rows above it, from the top down
   */
  @Nullable TableHeader headerOf(Row row, Supplier<List<Row>> above) {
    if (!timeColumns.isEmpty() && isNumberedData(row.cells)) {
      return numberedHeader(row, above.get());
    }
    // Whole numbers in an unnamed column usually count the rows.
    String first = row.cell(0);
    return required.all().contains("t") && isTime(first) && !first.matches("[-+]?\\d+")
        ? unnamedHeader(above.get())
        : null;
  }

  private static boolean isTime(String cell) {
    return (CellText.isDatum(cell) && !cell.contains(" ")) || TimeCodec.isStamp(cell);
  }

  private boolean isNumberedData(String[] cells) {
    Row row = new Row(cells, 0);
    Stream<Integer> others =
        numbered.size() > timeColumns.size()
            ? numbered.stream()
            : IntStream.range(0, cells.length).boxed();
    return isTime(row.cell(timeColumns.get(0)))
        && others.anyMatch(
            i -> !timeColumns.contains(i) && CellText.startsAsNumber(row.cell(i).replace("(", "")))
        && !TableHeader.namesColumnsByCounting(cells, dialect);
  }

  private TableHeader numberedHeader(Row data, List<Row> above) {
    int least = 1 + numbered.stream().mapToInt(i -> i).max().orElse(0);
    // The header matters for the columns that have no number, and these two change the result.
    Comparator<TableHeader> likelihood =
        Comparator.comparingInt(required::score)
            .thenComparing(header -> header.has("sd") || header.has("component"))
            .thenComparingLong(TableHeader::filled);
    return above.stream()
        .filter(row -> !isTime(row.cell(timeColumns.get(0))))
        .filter(row -> CellText.isBlank(data.cells, row.cells.length))
        .map(row -> header(row, Math.max(least, row.cells.length)))
        .filter(header -> header.filled() > 1)
        .reduce((best, other) -> likelihood.compare(other, best) > 0 ? other : best)
        .orElseGet(
            () -> header(new Row(new String[0], data.line), Math.max(least, data.cells.length)));
  }

  private TableHeader header(Row row, int width) {
    String[] cells = IntStream.range(0, width).mapToObj(row::cell).toArray(String[]::new);
    return new TableHeader(cells, row.line, dialect, true);
  }

  private @Nullable TableHeader unnamedHeader(List<Row> above) {
    for (int i = above.size() - 1; i >= 0 && !isTime(above.get(i).cell(0)); i--) {
      Row row = above.get(i);
      if (row.cells.length > 1 && List.of("", "Unnamed: 0").contains(row.cell(0))) {
        String[] cells = Arrays.copyOf(row.cells, row.cells.length);
        cells[0] = "t";
        TableHeader header = new TableHeader(cells, row.line, dialect);
        if (required.isIn(header)) {
          return header;
        }
      }
    }
    return null;
  }

  /** The cells of a row, and its line. */
  static final class Row {
    final String[] cells;
    final long line;

    Row(String[] cells, long line) {
      this.cells = cells;
      this.line = line;
    }

    String cell(int column) {
      return column >= 0 && column < cells.length ? cells[column] : "";
    }
  }
}
