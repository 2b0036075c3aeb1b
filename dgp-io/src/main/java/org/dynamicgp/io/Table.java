package org.dynamicgp.io;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Decimals;
import org.dynamicgp.io.internal.Names;

/** A CSV file with a header, read one row at a time. Errors give the file and line. */
final class Table {
  private static final Set<String> MISSING = Set.of("", "na", "nan", "#n/a");

  private final String name;
  private final Iterator<CsvRecord> records;
  private final List<String> header;
  private final long headerLine;
  private List<String> row = List.of();
  private long line;

  private Table(String name, Iterator<CsvRecord> records) {
    this.name = name;
    this.records = records;
    if (!advance()) {
      throw new InputException(name + ": the file is empty");
    }
    header = row;
    headerLine = line;
  }

  /** Opens a file, lets the reader go through it, and closes it. */
  static <T> T read(Path file, Function<Table, T> reader) {
    try (CsvReader<CsvRecord> csv =
        CsvReader.builder()
            .allowExtraFields(true)
            .allowMissingFields(true)
            .trimWhitespacesAroundQuotes(true)
            .ofCsvRecord(TextSource.open(file))) {
      return reader.apply(new Table(TextSource.name(file), csv.iterator()));
    } catch (IOException e) {
      throw TextSource.unreadable(file, e);
    } catch (UncheckedIOException e) {
      throw TextSource.unreadable(file, new IOException(e.getMessage(), e));
    } catch (CsvParseException e) {
      throw new InputException(TextSource.name(file) + ": not valid CSV: " + e.getMessage(), e);
    }
  }

  private boolean advance() {
    while (records.hasNext()) {
      CsvRecord record = records.next();
      line = record.getStartingLineNumber();
      row = record.getFields().stream().map(String::strip).toList();
      if (row.stream().anyMatch(cell -> !cell.isEmpty())) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the next row that is not blank, if there is one. */
  boolean next() {
    if (!advance()) {
      return false;
    }
    // A decimal comma adds a cell, and would shift every later one into the wrong column.
    if (row.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
      throw wrongLength();
    }
    if (row.stream().anyMatch(this::holdsRows)) {
      throw error("a quote is not closed, so the rows below would be read as one cell");
    }
    return true;
  }

  private boolean holdsRows(String cell) {
    return (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
        && cell.lines().skip(1).anyMatch(text -> text.split(",", -1).length >= header.size());
  }

  /** Returns the index of a column, in any letter case, or -1. */
  int optionalColumn(String column) {
    int[] found =
        IntStream.range(0, header.size())
            .filter(i -> header.get(i).equalsIgnoreCase(column))
            .toArray();
    if (found.length > 1) {
      throw error(headerLine, "there are two columns " + Names.quote(column));
    }
    return found.length == 0 ? -1 : found[0];
  }

  int column(String column) {
    int index = optionalColumn(column);
    if (index < 0) {
      String found = header.stream().limit(12).map(Names::quote).collect(Collectors.joining(", "));
      throw error(
          headerLine,
          "there is no column "
              + Names.quote(column)
              + "; split at commas, the header has "
              + found);
    }
    return index;
  }

  String text(int column) {
    if (column >= row.size()) {
      throw wrongLength();
    }
    return column < 0 ? "" : row.get(column);
  }

  boolean isMissing(int column) {
    return MISSING.contains(text(column).toLowerCase(Locale.ROOT));
  }

  double number(int column) {
    String text = text(column);
    return Decimals.parse(text)
        .orElseThrow(
            () ->
                error(
                    header.get(column)
                        + " is "
                        + (text.isEmpty() ? "empty" : Names.quote(text))
                        + ", but must be a finite number"));
  }

  long line() {
    return line;
  }

  InputException error(String message) {
    return error(line, message);
  }

  private InputException error(long at, String message) {
    return new InputException(name + ":" + at + ": " + message);
  }

  private InputException wrongLength() {
    return error("the row has " + row.size() + " cells, but the header has " + header.size());
  }
}
