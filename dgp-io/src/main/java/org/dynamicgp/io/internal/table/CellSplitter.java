package org.dynamicgp.io.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.Reader;
import java.util.Iterator;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cuts lines into cells at a delimiter. A space stands for any run of spaces and tabs. */
final class CellSplitter {
  private static final Pattern BLANKS = Pattern.compile("[ \t]+");

  final char delimiter;
  private final LineSupply supply = new LineSupply();
  private @Nullable Iterator<CsvRecord> records;

  CellSplitter(char delimiter) {
    this.delimiter = delimiter;
  }

  /** Returns the cells of a line, or none if a quote in it stays open. */
  String[] split(String line) {
    String[] cells = split(line, () -> null);
    return cells == null ? new String[0] : cells;
  }

  /**
   * Returns the cells of a row, with a space for each line break, or null if a quote is not closed.
   *
   * @param more gives the next line while a quote is open, or null
   */
  String @Nullable [] split(String line, Supplier<@Nullable String> more) {
    String text = delimiter == ' ' ? BLANKS.matcher(CellText.trim(line)).replaceAll(" ") : line;
    return text.indexOf('"') < 0 ? plain(text) : quoted(text, more);
  }

  private String[] plain(String text) {
    int count = 1;
    for (int at = text.indexOf(delimiter); at >= 0; at = text.indexOf(delimiter, at + 1)) {
      count++;
    }
    String[] cells = new String[count];
    int from = 0;
    for (int i = 0; i < count; i++) {
      int to = i == count - 1 ? text.length() : text.indexOf(delimiter, from);
      cells[i] = CellText.trim(text, from, to);
      from = to + 1;
    }
    return cells;
  }

  private String @Nullable [] quoted(String text, Supplier<@Nullable String> more) {
    if (records == null) {
      records =
          CsvReader.builder()
              .fieldSeparator(delimiter)
              .allowExtraFields(true)
              .allowMissingFields(true)
              .skipEmptyLines(false)
              .trimWhitespacesAroundQuotes(true)
              .ofCsvRecord(supply)
              .iterator();
    }
    supply.start(text, more);
    try {
      String[] cells =
          records.next().getFields().stream()
              .map(cell -> CellText.trim(cell.replace('\n', ' ')))
              .toArray(String[]::new);
      if (!supply.ended) {
        return cells;
      }
    } catch (CsvParseException e) {
      if (e.getCause() instanceof RuntimeException cause && !(cause instanceof CsvParseException)) {
        throw cause;
      }
    }
    records = null;
    return null;
  }

  /** Gives the parser one line at a time, so that it never waits for input beyond its row. */
  private static final class LineSupply extends Reader {
    private String text = "";
    private int at;
    private int given;
    private boolean ended;
    private Supplier<@Nullable String> more = () -> null;

    void start(String line, Supplier<@Nullable String> further) {
      text = line + "\n";
      at = 0;
      given = 0;
      ended = false;
      more = further;
    }

    @Override
    public int read(char[] buffer, int offset, int length) {
      if (at == text.length()) {
        String line = ended || given > LineReader.LONGEST ? null : more.get();
        if (line == null) {
          ended = true;
          return -1;
        }
        text = line + "\n";
        at = 0;
      }
      int count = Math.min(length, text.length() - at);
      text.getChars(at, at + count, buffer, offset);
      at += count;
      given += count;
      return count;
    }

    @Override
    public void close() {}
  }
}
