package org.dynamicgp.io.internal.table;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Finds the header and the delimiter of a text file. The header is the first line that has the
 * wanted columns when it is split at one of the delimiters, so a stream is not read far beyond it.
 */
final class TextHeaderSearch {
  private static final int MOST_COLUMNS = 100_000;

  /** The most lines of a header whose quoted names have line breaks. */
  private static final int MOST_HEADER_LINES = 1000;

  /** The header or, if no line has the wanted columns, the one that comes nearest. */
  TableHeader header;

  CellSplitter splitter = new CellSplitter('\t');

  private final String name;
  private final LineReader lines;
  private final TableDialect dialect;
  private final RequiredColumns required;
  private final HeaderInference inference;
  private final List<CellSplitter> splitters =
      "\t;,| ".chars().mapToObj(c -> new CellSplitter((char) c)).toList();
  private final Deque<Line> above = new ArrayDeque<>();

  /** Reads lines, and leaves them at the first one below the header. */
  TextHeaderSearch(String name, LineReader lines, TableDialect dialect, RequiredColumns required) {
    this.name = name;
    this.lines = lines;
    this.dialect = dialect;
    this.required = required;
    inference = new HeaderInference(dialect, required);
    header = TableHeader.none(dialect);
    lines.unread(search());
  }

  /** Returns the lines that were read to make sure of the header, and lie below it. */
  private List<String> search() {
    List<String> below = new ArrayList<>();
    // A sentence or a comment can hold the wanted words by chance; then a row must bear it out.
    boolean tentative = false;
    for (int count = 0, length = 0;
        count < RowReader.MOST_TITLES && length < LineReader.LONGEST;
        count++) {
      Line line = next(tentative);
      if (line == null) {
        break;
      }
      length += line.text.length();
      if (!tentative && !line.comment && infer(line)) {
        return line.parts;
      }
      if (adopt(line, tentative)) {
        below.clear();
        tentative = line.comment || splitter.delimiter == ' ';
        if (!tentative) {
          refuseDataAbove();
          break;
        }
      } else if (tentative) {
        below.add(line.comment ? "" : line.text);
        String[] cells = splitter.split(line.text);
        if (below.size() > 20
            || (!line.comment && cells.length == header.cells.size() && CellText.hasDatum(cells))) {
          break;
        }
      } else if (!line.comment && isData(line.text)) {
        break;
      } else if (!line.text.isBlank()) {
        above.add(line);
        if (above.size() > HeaderInference.ROWS_ABOVE) {
          above.remove();
        }
      }
    }
    return below;
  }

  private boolean isData(String text) {
    return splitters.stream().anyMatch(s -> required.isPassedAt(s.split(text)));
  }

  /** Returns the next line, joined with those that a quoted cell runs on into. */
  private @Nullable Line next(boolean alone) {
    String text = lines.next();
    if (text == null) {
      return null;
    }
    long number = lines.number();
    String trimmed = CellText.trim(text);
    if (CellText.isComment(trimmed)) {
      return new Line(trimmed.substring(1), List.of(text), number, true);
    }
    List<String> parts = new ArrayList<>(List.of(text));
    if (!alone && flipsQuote(text) && opensQuote(text) && !closeQuote(parts)) {
      lines.unread(parts.subList(1, parts.size()));
      parts = List.of(text);
    }
    return new Line(String.join(" ", parts), parts, number, false);
  }

  private static boolean flipsQuote(String text) {
    return text.chars().filter(c -> c == '"').count() % 2 == 1;
  }

  private boolean opensQuote(String text) {
    return splitters.stream().anyMatch(s -> s.split(text).length == 0) && !hasColumns(text);
  }

  private boolean hasColumns(String text) {
    return splitters.stream()
        .anyMatch(s -> required.isIn(new TableHeader(s.split(text), 0, dialect)));
  }

  /** Adds lines up to a closing quote, and returns whether one comes before a header or data. */
  private boolean closeQuote(List<String> parts) {
    for (int length = 0; parts.size() < MOST_HEADER_LINES && length < LineReader.LONGEST; ) {
      String text = lines.next();
      if (text == null) {
        return false;
      }
      parts.add(text);
      length += text.length();
      if (flipsQuote(text)) {
        return true;
      }
      if (isData(text) || hasColumns(text)) {
        return false;
      }
    }
    return false;
  }

  /** Takes a line as the first one of data, if that shows where the header is. */
  private boolean infer(Line line) {
    for (CellSplitter candidate : splitters) {
      HeaderInference.Row row = row(line, candidate);
      TableHeader found =
          row.cells.length < 2 ? null : inference.headerOf(row, () -> rowsAbove(row, candidate));
      if (found != null) {
        header = found;
        splitter = candidate;
        return true;
      }
    }
    return false;
  }

  private List<HeaderInference.Row> rowsAbove(HeaderInference.Row data, CellSplitter candidate) {
    // Between spaces, a title of many words must not pass for the header.
    return above.stream()
        .map(line -> row(line, candidate))
        .filter(row -> candidate.delimiter != ' ' || row.cells.length == data.cells.length)
        .toList();
  }

  private HeaderInference.Row row(Line line, CellSplitter candidate) {
    String[] cells = candidate.split(line.text);
    if (cells.length > MOST_COLUMNS) {
      throw error(line.number, "the row has more than " + MOST_COLUMNS + " columns");
    }
    return new HeaderInference.Row(cells, line.number);
  }

  /** Takes a line as the header if it has the wanted columns, or else notes how near it is. */
  private boolean adopt(Line line, boolean haveOne) {
    // A header of one cell shows no delimiter, and then a comma below it is a decimal mark.
    String[] whole = splitters.get(0).split(line.text);
    for (CellSplitter candidate : splitters) {
      String[] cells = row(line, candidate).cells;
      TableHeader found = new TableHeader(cells, line.number, dialect);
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

  /** Refuses a line above the header that would otherwise be lost as a title. */
  private void refuseDataAbove() {
    Line last = above.peekLast();
    if (last == null || last.comment || last.number + last.parts.size() != header.line) {
      return;
    }
    String[] cells = splitter.split(last.text);
    List<Integer> needed = required.columnsIn(header);
    if (cells.length == header.cells.size()
        && needed.size() > 1
        && needed.stream().allMatch(column -> CellText.isDatum(cells[column]))) {
      throw error(header.line, "there is data above the header; move the header to the top");
    }
  }

  private InputException error(long line, String message) {
    return new InputException(message).at(name + ":" + line);
  }

  /** A row's text without the mark of a comment, the lines that it came from, and the first's. */
  private record Line(String text, List<String> parts, long number, boolean comment) {}
}
