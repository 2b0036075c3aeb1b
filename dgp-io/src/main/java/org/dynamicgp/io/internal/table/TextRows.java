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
final class TextRows implements Rows {
  private static final int MOST_COLUMNS = 100_000;

  private final String name;
  private final Lines lines;
  private final Dialect dialect;

  /** Lines that were read to make sure of the header, and are still to be handed over. */
  private final Deque<String> ahead = new ArrayDeque<>();

  private final Supplier<@Nullable String> continuation = this::continuation;
  private Splitter splitter = new Splitter('\t');
  private Header header;
  private long line;
  private long commentedRows;

  TextRows(Source source, Dialect dialect, Wanted wanted) {
    name = source.name();
    lines = new Lines(source, dialect.encoding());
    this.dialect = dialect;
    header = Header.none(dialect);
    search(wanted);
  }

  private void search(Wanted wanted) {
    List<Splitter> splitters = "\t;,| ".chars().mapToObj(c -> new Splitter((char) c)).toList();
    // A sentence or a comment can hold the wanted words by chance; then a row must bear it out.
    boolean tentative = false;
    String above = "";
    for (int count = 0, length = 0; count < MOST_TITLES && length < Lines.LONGEST; count++) {
      String text = lines.next();
      if (text == null) {
        return;
      }
      length += text.length();
      boolean comment = Cells.isComment(Cells.trim(text));
      if (adopt(comment ? Cells.trim(text).substring(1) : text, splitters, wanted, tentative)) {
        ahead.clear();
        tentative = comment || splitter.delimiter == ' ';
        if (!tentative) {
          refuseData(above, wanted);
          return;
        }
      } else if (tentative) {
        ahead.add(comment ? "" : text);
        String[] cells = splitter.split(text);
        if (ahead.size() > 20
            || (!comment && cells.length == header.cells.size() && Cells.hasDatum(cells))) {
          return;
        }
      } else if (splitters.stream().anyMatch(s -> wanted.isPassedAt(s.split(text)))) {
        return;
      } else {
        above = comment ? "" : text;
      }
    }
  }

  /** Refuses a line above the header that would otherwise be lost as a title. */
  private void refuseData(String text, Wanted wanted) {
    String[] cells = splitter.split(text);
    List<Integer> needed =
        wanted.all().stream().flatMap(column -> header.find(column).stream()).toList();
    if (cells.length == header.cells.size()
        && needed.size() > 1
        && needed.stream().allMatch(column -> Cells.isDatum(cells[column]))) {
      throw error(header.line, "there is data above the header; move the header to the top");
    }
  }

  /** Takes a line as the header if it has the wanted columns, or else notes how near it is. */
  private boolean adopt(String text, List<Splitter> splitters, Wanted wanted, boolean haveOne) {
    // A header of one cell shows no delimiter, and then a comma below it is a decimal mark.
    String[] whole = splitters.get(0).split(text);
    for (Splitter candidate : splitters) {
      String[] cells = candidate.split(text);
      if (cells.length > MOST_COLUMNS) {
        throw error(lines.number(), "the row has more than " + MOST_COLUMNS + " columns");
      }
      Header found = new Header(cells, lines.number(), dialect);
      if (wanted.isIn(found) && (cells.length > 1 || whole.length == 1)) {
        header = found;
        splitter = candidate;
        return true;
      }
      if (!haveOne && (candidate.delimiter != ' ' || wanted.score(found) > 0)) {
        header = wanted.nearer(header, found);
      }
    }
    return false;
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public String @Nullable [] next() {
    for (String text = nextLine(); text != null; text = nextLine()) {
      line = lines.number() - ahead.size();
      String trimmed = Cells.trim(text);
      if (Cells.isComment(trimmed)) {
        String[] cells = splitter.split(trimmed.substring(1));
        commentedRows += cells.length == header.cells.size() && Cells.hasDatum(cells) ? 1 : 0;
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
    if (splitter.delimiter == ' ' && cells.length != header.cells.size() && Cells.hasDatum(cells)) {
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
        new Splitter(splitter.delimiter).split(quote < 0 ? text : text.substring(0, quote));
    return inside.length >= header.cells.size() && Cells.hasDatum(inside) ? null : text;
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
