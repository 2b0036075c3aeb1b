package org.dynamicgp.io.internal.table;

import java.util.List;
import java.util.Objects;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.core.internal.Text;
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
  private final TableColumns columns;
  private final DataRows data;
  private final NumberParser numbers;
  private final MissingCodes codes;
  private final String[] units;
  private String[] row = {};
  private long checkedBytes;

  TableReader(ByteSource source, RowReader rows, TableDialect dialect, RequiredColumns required) {
    this.source = source;
    this.rows = rows;
    header = rows.header();
    columns = new TableColumns(source.name(), rows, dialect, required);
    data = new DataRows(rows, required.all().contains("t"), columns.used);
    Character mark = dialect.decimalMark();
    numbers =
        new NumberParser(
            dialect.binding() ? mark : null,
            rows.suggestsDecimalComma() || Objects.equals(mark, ','));
    codes = new MissingCodes(dialect.missing());
    units = IntStream.range(0, header.cells.size()).mapToObj(header::unit).toArray(String[]::new);
  }

  /** Moves to the next row of data, if there is one. */
  public boolean next() {
    String[] cells = data.next();
    if (cells == null) {
      requireClearNumbers();
      return false;
    }
    row = cells;
    // A decimal comma between commas adds a cell, and shifts the rest into the wrong columns.
    if (!CellText.isBlank(row, header.cells.size())) {
      throw wrongLength();
    }
    return true;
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
    return columns.optional(column);
  }

  /** Returns the index of a column that must be there. */
  public int column(String column) {
    return columns.required(column);
  }

  /**
   * Returns the index of a column, or those of several that the user has joined with plus signs.
   */
  public List<Integer> columnParts(String column) {
    return columns.parts(column);
  }

  /** Returns the index of the column that has a name of the user's own, or -1. */
  public int columnNamed(String name) {
    return columns.named(name);
  }

  /** Returns whether there is such a column, or the parts of one. */
  public boolean has(String column) {
    return header.has(column);
  }

  /** Returns the columns that nobody has asked for so far. */
  public int[] unusedColumns() {
    return IntStream.range(0, header.cells.size()).filter(i -> !columns.used.get(i)).toArray();
  }

  /** Lets the user give names to these columns, although they may be in another file. */
  public void allowAliases(List<String> names) {
    columns.elsewhere.addAll(names);
  }

  /** Refuses a name that the user has given to a column which no reader has asked for. */
  public void requireAliasesUsed() {
    columns.requireAliasesUsed();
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

  /** Returns what messages call a column. */
  public String label(int column) {
    String name = header.cells.get(column);
    return name.isEmpty() ? "column " + (column + 1) : Names.plain(name);
  }

  /** Returns a cell that the current row may end before. */
  public String textIfAny(int column) {
    return column < row.length ? text(column) : "";
  }

  /** Returns a hash of the current row's text in some columns. */
  public long hash(int[] columns) {
    long hash = 0;
    for (int column : columns) {
      String text = textIfAny(column);
      for (int i = 0; i < text.length(); i++) {
        hash = (hash ^ text.charAt(i)) * 0x100000001B3L;
      }
      hash = (hash + text.length() + 1) * 0x9E3779B97F4A7C15L;
    }
    return hash;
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

  /** Returns whether a cell of measured values is missing, or has one of the user's codes. */
  public boolean lacksValue(int column) {
    return isMissing(column)
        || codes.hasText(text(column))
        || (codes.hasNumbers() && codes.hasNumber(numberOrNaN(column)));
  }

  /** Returns a cell as a number, or NaN if it is not a finite one. */
  public double numberOrNaN(int column) {
    return rows.isNumber(column)
        ? Decimals.parse(text(column)).orElse(Double.NaN)
        : numbers.parse(text(column), units[column], rows.line());
  }

  /** Returns a cell that must be a finite number. */
  public double number(int column) {
    double number = numberOrNaN(column);
    if (Double.isNaN(number)) {
      String text = text(column);
      throw error(
          label(column)
              + (" is " + (text.isEmpty() ? "empty" : Names.quote(text)))
              + ", but must be a finite number"
              + (text.startsWith("=")
                  ? "; this formula was never calculated, so recalculate and save the workbook in"
                      + " a spreadsheet program"
                  : ""));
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
  public List<Warning> warnings() {
    List<String> notes = data.notes();
    if (numbers.firstBracketed > 0) {
      notes.add(
          places().apply(numbers.firstBracketed)
              + ": numbers in brackets were read as negative, as accountants write them; if the"
              + " brackets mean something else, remove them");
    }
    return notes.stream().map(Warning.Kind.DATA_FILE::with).toList();
  }

  /** Returns a complaint about the current row. */
  public InputException error(String message) {
    return new InputException(message).at(places().apply(Math.max(header.line, rows.line())));
  }

  /** Returns a complaint about the header. */
  public InputException headerError(String message) {
    return columns.error(message);
  }

  private InputException wrongLength() {
    return error(
        ("the row has "
                + Text.count(row.length, "cell")
                + (header.filled() == 0 ? ", but the table has " : ", but the header has ")
                + header.cells.size())
            + (row.length > header.cells.size()
                ? "; decimal commas need semicolons or quotes"
                : ""));
  }

  @Override
  public void close() {
    source.close();
  }
}
