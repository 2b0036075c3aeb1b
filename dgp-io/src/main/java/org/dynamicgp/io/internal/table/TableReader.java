package org.dynamicgp.io.internal.table;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.io.internal.Decimals;
import org.dynamicgp.io.internal.Names;

/**
 * A text file or a sheet with a header, read one row at a time. Titles, comments, units and empty
 * rows are passed over. Errors give the file and line.
 */
public final class TableReader implements AutoCloseable {
  /** The most bytes of a data file. */
  public static final long LARGEST_FILE = 4_000_000_000L;

  private final ByteSource source;
  private final RowReader rows;
  private final TableHeader header;
  private final TableDialect dialect;
  private final NumberParser numbers;
  private final String advice;
  private final boolean timed;
  private final Set<String> asked = new LinkedHashSet<>();
  private String[] row = {};
  private long checkedBytes;

  /** How many more rows of units may come before the first row of data. */
  private int unitRows = 3;

  private TableReader(
      ByteSource source, RowReader rows, TableDialect dialect, RequiredColumns required) {
    this.source = source;
    this.rows = rows;
    this.dialect = dialect;
    header = rows.header();
    advice = required.advice();
    timed = required.all().contains("t");
    Character mark = dialect.decimalMark();
    numbers =
        new NumberParser(
            dialect.binding() ? mark : null,
            rows.suggestsDecimalComma() || Objects.equals(mark, ','));
    if (header.filled() == 0) {
      throw new InputException(source.name() + ": the file is empty, or has no header");
    }
    if (!required.isIn(header)
        && String.join("", header.cells).matches("(?s).*[\\x00-\\x08\\x0E-\\x1A].*")) {
      throw new InputException(
          source.name() + ": the file is not text, a workbook or a MATLAB file");
    }
    if (!required.isIn(header)) {
      throw absent(
          required.all().stream()
              .filter(column -> !header.has(column))
              .findFirst()
              .orElseGet(() -> required.any().get(0)));
    }
  }

  /**
   * Reads a text file or a workbook up to its header. The table closes the source, also if it fails
   * to open.
   */
  public static TableReader open(
      ByteSource source, TableDialect dialect, RequiredColumns required) {
    Supplier<RowReader> rows =
        () ->
            source.isZip()
                ? SheetRowReader.open(source, dialect, required)
                : new TextRowReader(source, dialect, required);
    return open(source, dialect, required, rows);
  }

  /**
   * Opens the readings of a MATLAB file, as a table with the columns t, value and the axes.
   *
   * @param stepTimes gives the time of a step, counted from 0, in a file without times
   */
  public static TableReader openMatlab(
      ByteSource source, TableDialect dialect, List<String> axes, IntFunction<String> stepTimes) {
    Supplier<RowReader> rows =
        () -> {
          try {
            return new MatlabRowReader(source, dialect, axes, stepTimes);
          } catch (InputException e) {
            throw e.at(source.name());
          }
        };
    return open(source, TableDialect.NONE, RequiredColumns.all(axes), rows);
  }

  private static TableReader open(
      ByteSource source,
      TableDialect dialect,
      RequiredColumns required,
      Supplier<RowReader> opener) {
    RowReader rows = null;
    try {
      rows = opener.get();
      return new TableReader(source, rows, dialect, required);
    } catch (RuntimeException e) {
      if (rows != null) {
        rows.close();
      }
      source.close();
      throw e;
    }
  }

  /** Moves to the next row of data, if there is one. */
  public boolean next() {
    for (String[] cells = rows.next(); cells != null; cells = rows.next()) {
      row = cells;
      if (CellText.isBlank(row, 0)
          || repeatsHeader()
          || (unitRows-- > 0 && CellText.isUnits(row, timed))) {
        continue;
      }
      unitRows = 0;
      // A decimal comma between commas adds a cell, and shifts the rest into the wrong columns.
      if (!CellText.isBlank(row, header.cells.size())) {
        throw wrongLength();
      }
      return true;
    }
    requireClearNumbers();
    return false;
  }

  private boolean repeatsHeader() {
    return row[0].equals(header.cells.get(0)) && Arrays.asList(row).equals(header.cells);
  }

  /** Refuses a number such as 1,234 that the rows so far leave in doubt. The last row does this. */
  public void requireClearNumbers() {
    NumberParser.Mark mark = numbers.inDoubt();
    if (mark != null) {
      throw mark.complaint().at(places().apply(mark.line));
    }
  }

  /** Returns the index of a column, or -1. */
  public int optionalColumn(String column) {
    asked.add(column);
    List<Integer> found = header.find(column);
    if (found.isEmpty() && dialect.binding() && header.alias(column) != null) {
      throw absent(column);
    }
    return single(column, found);
  }

  /** Returns the index of a column that must be there. */
  public int column(String column) {
    int index = optionalColumn(column);
    if (index < 0) {
      throw absent(column);
    }
    return index;
  }

  /** Returns the index of a column, or those of two that the user has joined as in Date+Time. */
  public List<Integer> columnOrPair(String column) {
    asked.add(column);
    List<Integer> pair = header.joined(column);
    return pair.isEmpty() ? List.of(column(column)) : pair;
  }

  /** Returns the index of the column that has a name of the user's own, or -1. */
  public int columnNamed(String name) {
    return single(name, header.exactFirst(name));
  }

  /** Returns whether there is such a column, or pair of columns. */
  public boolean has(String column) {
    return header.has(column);
  }

  private int single(String column, List<Integer> found) {
    if (found.size() > 1) {
      throw headerError("there are two columns " + Names.quote(column));
    }
    return found.isEmpty() ? -1 : found.get(0);
  }

  private InputException absent(String column) {
    String alias = dialect.binding() ? header.alias(column) : null;
    return headerError(
        "there is no column "
            + Names.quote(alias == null ? column : alias)
            + "; the header has "
            + Names.list(header.cells)
            + (advice + rows.adviceOnNames()));
  }

  /** Refuses a name that the user has given to a column which no reader has asked for. */
  public void requireAliasesUsed() {
    for (String column : dialect.columns().keySet()) {
      if (dialect.binding() && asked.stream().noneMatch(column::equalsIgnoreCase)) {
        throw new InputException(Names.unknown("column", column, asked)).at("--columns");
      }
    }
  }

  /** Refuses data that, up to the current row, take more memory than they may. See {@link Heap}. */
  public void requireMemory(long bytes, String what, String advice) {
    if (bytes >= checkedBytes + 100_000) {
      try {
        Heap.requireHalf((double) bytes, what, advice);
      } catch (InputException e) {
        throw e.at(places().apply(line()));
      }
      checkedBytes = bytes;
    }
  }

  /** Returns what may explain, at the end of a message, why a name in the file is not known. */
  public String adviceOnNames() {
    return rows.adviceOnNames();
  }

  /** Returns what messages call the file. */
  public String name() {
    return source.name();
  }

  /** Returns the cells of the header. */
  public List<String> names() {
    return header.cells;
  }

  /** Returns a cell of the current row; column -1 is empty. */
  public String text(int column) {
    if (column >= row.length) {
      throw wrongLength();
    }
    return column < 0 ? "" : row[column];
  }

  /** Returns whether a cell is empty, or says NA or the like. */
  public boolean isMissing(int column) {
    return CellText.isMissing(text(column));
  }

  /** Returns a cell as a number, or NaN if it is not a finite one. */
  public double numberOrNaN(int column) {
    return rows.isNumber(column)
        ? Decimals.parse(text(column)).orElse(Double.NaN)
        : numbers.parse(text(column), rows.line());
  }

  /** Returns a cell that must be a finite number. */
  public double number(int column) {
    double number = numberOrNaN(column);
    if (Double.isNaN(number)) {
      String text = text(column);
      throw error(
          Names.plain(header.cells.get(column))
              + (" is " + (text.isEmpty() ? "empty" : Names.quote(text)))
              + ", but must be a finite number");
    }
    return number;
  }

  /** Returns the number of the current row. */
  public long line() {
    return rows.line();
  }

  /** Returns what gives the file and line for the number of a row, also after closing. */
  public LongFunction<String> places() {
    return rows.places();
  }

  /** Returns what the user should know about the rows so far. */
  public List<String> warnings() {
    return rows.warnings();
  }

  /** Returns a complaint about the current row. */
  public InputException error(String message) {
    return new InputException(message).at(places().apply(Math.max(header.line, rows.line())));
  }

  /** Returns a complaint about the header. */
  public InputException headerError(String message) {
    return new InputException(message).at(places().apply(header.line));
  }

  private InputException wrongLength() {
    return error(
        ("the row has "
                + Names.count(row.length, "cell")
                + ", but the header has "
                + header.cells.size())
            + (row.length > header.cells.size()
                ? "; decimal commas need semicolons or quotes"
                : ""));
  }

  @Override
  public void close() {
    try (source) {
      rows.close();
    }
  }
}
