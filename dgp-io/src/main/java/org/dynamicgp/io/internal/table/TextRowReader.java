package org.dynamicgp.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.io.internal.Names;
import org.jspecify.annotations.Nullable;

/** The rows of delimited text. */
final class TextRowReader implements RowReader {
  /** A quote that has run over more lines that look like rows than these was left open. */
  private static final int MOST_QUOTED_ROWS = 20;

  private final String name;
  private final LineReader lines;
  private final Supplier<@Nullable String> continuation = this::continuation;
  private final CellSplitter splitter;
  private final TableHeader header;
  private final List<Integer> needed;
  private long line;
  private long commentedRows;

  /** How many lines within the quotes of the current row look like rows themselves. */
  private int quotedRows;

  /** The first row that has such lines, or 0. */
  private long firstQuotingRow;

  TextRowReader(ByteSource source, TableDialect dialect, RequiredColumns required) {
    name = source.name();
    lines = new LineReader(source, dialect.encoding());
    TextHeaderSearch search = new TextHeaderSearch(name, lines, dialect, required);
    header = search.header;
    splitter = search.splitter;
    needed = required.columnsIn(header);
  }

  @Override
  public TableHeader header() {
    return header;
  }

  @Override
  public String @Nullable [] next() {
    for (String text = lines.next(); text != null; text = lines.next()) {
      line = lines.number();
      String trimmed = CellText.trim(text);
      if (CellText.isComment(trimmed)) {
        String[] cells = splitter.split(trimmed.substring(1));
        commentedRows += cells.length == header.cells.size() && CellText.hasDatum(cells) ? 1 : 0;
      } else if (!trimmed.isEmpty() && !CellText.isFence(trimmed)) {
        return cells(text);
      }
    }
    return null;
  }

  private String[] cells(String text) {
    quotedRows = 0;
    String[] cells = splitter.split(text, continuation);
    if (cells == null) {
      throw error(line, "a quote is not closed, or text follows it, in " + Names.quote(text));
    }
    if (splitter.delimiter == ' '
        && cells.length != header.cells.size()
        && CellText.hasDatum(cells)) {
      throw error(
          line,
          ("the row has " + cells.length + " cells, but the header has " + header.cells.size())
              + "; between spaces, write NA for an empty cell and quote one that has a space");
    }
    return cells;
  }

  /** Returns the next line of a quoted cell, and notes if it is a row that a stray quote hides. */
  private @Nullable String continuation() {
    String text = lines.next();
    if (text == null) {
      return null;
    }
    int quote = text.indexOf('"');
    String[] inside =
        new CellSplitter(splitter.delimiter).split(quote < 0 ? text : text.substring(0, quote));
    if (inside.length >= header.cells.size()
        && CellText.hasDatum(inside)
        && needed.stream()
            .allMatch(i -> CellText.isDatum(inside[i]) || CellText.isMissing(inside[i]))) {
      quotedRows++;
      firstQuotingRow = firstQuotingRow == 0 ? line : firstQuotingRow;
    }
    return quotedRows > MOST_QUOTED_ROWS ? null : text;
  }

  private InputException error(long at, String message) {
    return new InputException(message).at(places().apply(at));
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public LongFunction<String> places() {
    String file = name;
    return number -> file + ":" + number;
  }

  @Override
  public boolean suggestsDecimalComma() {
    return splitter.delimiter == ';';
  }

  @Override
  public String adviceOnNames() {
    return lines.guessedCodePage()
        ? "; the file is not UTF-8 and was read as Windows-1252, so name any other code page, as"
            + " in --encoding windows-1251"
        : "";
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (commentedRows > 0) {
      notes.add(name + ": skipped " + Text.count(commentedRows, "row") + " marked with '#'");
    }
    if (firstQuotingRow > 0) {
      notes.add(
          places().apply(firstQuotingRow)
              + ": a quoted cell runs on over lines that look like rows, and they were read as its"
              + " text; if they are rows, remove the stray quote");
    }
    return notes;
  }
}
