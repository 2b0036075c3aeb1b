package org.dynamicgp.io.internal.table;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Names;
import org.jspecify.annotations.Nullable;

/**
 * The rows of delimited text. The header is the first line that has the wanted columns when it is
 * split at one of the delimiters, so no row below it is needed to find the format.
 */
final class TextRowReader implements RowReader {
  private static final int MOST_COLUMNS = 100_000;

  private final String name;
  private final LineReader lines;
  private final TableDialect dialect;

  /** Lines that were read to make sure of the header, and are still to be handed over. */
  private final Deque<String> ahead = new ArrayDeque<>();

  private final Supplier<@Nullable String> continuation = this::continuation;
  private CellSplitter splitter = new CellSplitter('\t');
  private TableHeader header;
  private long line;
  private long commentedRows;

  TextRowReader(ByteSource source, TableDialect dialect, RequiredColumns required) {
    name = source.name();
    lines = new LineReader(source, dialect.encoding());
    this.dialect = dialect;
    header = TableHeader.none(dialect);
    search(required);
  }

  private void search(RequiredColumns required) {
    List<CellSplitter> splitters =
        "\t;,| ".chars().mapToObj(c -> new CellSplitter((char) c)).toList();
    // A sentence or a comment can hold the wanted words by chance; then a row must bear it out.
    boolean tentative = false;
    String above = "";
    for (int count = 0, length = 0; count < MOST_TITLES && length < LineReader.LONGEST; count++) {
      String text = lines.next();
      if (text == null) {
        return;
      }
      length += text.length();
      boolean comment = CellText.isComment(CellText.trim(text));
      if (adopt(
          comment ? CellText.trim(text).substring(1) : text, splitters, required, tentative)) {
        ahead.clear();
        tentative = comment || splitter.delimiter == ' ';
        if (!tentative) {
          refuseData(above, required);
          return;
        }
      } else if (tentative) {
        ahead.add(comment ? "" : text);
        String[] cells = splitter.split(text);
        if (ahead.size() > 20
            || (!comment && cells.length == header.cells.size() && CellText.hasDatum(cells))) {
          return;
        }
      } else if (splitters.stream().anyMatch(s -> required.isPassedAt(s.split(text)))) {
        return;
      } else {
        above = comment ? "" : text;
      }
    }
  }

  /** Refuses a line above the header that would otherwise be lost as a title. */
  private void refuseData(String text, RequiredColumns required) {
    String[] cells = splitter.split(text);
    List<Integer> needed =
        required.all().stream().flatMap(column -> header.find(column).stream()).toList();
    if (cells.length == header.cells.size()
        && needed.size() > 1
        && needed.stream().allMatch(column -> CellText.isDatum(cells[column]))) {
      throw error(header.line, "there is data above the header; move the header to the top");
    }
  }

  /** Takes a line as the header if it has the wanted columns, or else notes how near it is. */
  private boolean adopt(
      String text, List<CellSplitter> splitters, RequiredColumns required, boolean haveOne) {
    // A header of one cell shows no delimiter, and then a comma below it is a decimal mark.
    String[] whole = splitters.get(0).split(text);
    for (CellSplitter candidate : splitters) {
      String[] cells = candidate.split(text);
      if (cells.length > MOST_COLUMNS) {
        throw error(lines.number(), "the row has more than " + MOST_COLUMNS + " columns");
      }
      TableHeader found = new TableHeader(cells, lines.number(), dialect);
      if (required.isIn(found) && (cells.length > 1 || whole.length == 1)) {
        header = found;
        splitter = candidate;
        return true;
      }
      if (!haveOne && (candidate.delimiter != ' ' || required.score(found) > 0)) {
        header = required.nearer(header, found);
      }
    }
    return false;
  }

  @Override
  public TableHeader header() {
    return header;
  }

  @Override
  public String @Nullable [] next() {
    for (String text = nextLine(); text != null; text = nextLine()) {
      line = lines.number() - ahead.size();
      String trimmed = CellText.trim(text);
      if (CellText.isComment(trimmed)) {
        String[] cells = splitter.split(trimmed.substring(1));
        commentedRows += cells.length == header.cells.size() && CellText.hasDatum(cells) ? 1 : 0;
      } else if (!trimmed.isEmpty()) {
        return cells(text);
      }
    }
    return null;
  }

  private String[] cells(String text) {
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

  /** Returns the next line of a quoted cell, unless it is a row that an open quote would hide. */
  private @Nullable String continuation() {
    String text = nextLine();
    if (text == null) {
      return null;
    }
    int quote = text.indexOf('"');
    String[] inside =
        new CellSplitter(splitter.delimiter).split(quote < 0 ? text : text.substring(0, quote));
    return inside.length >= header.cells.size() && CellText.hasDatum(inside) ? null : text;
  }

  private @Nullable String nextLine() {
    return ahead.isEmpty() ? lines.next() : ahead.remove();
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
  public List<String> warnings() {
    return commentedRows == 0
        ? List.of()
        : List.of(name + ": skipped " + Names.count(commentedRows, "row") + " marked with '#'");
  }
}
