package org.dynamicgp.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.Text;
import org.jspecify.annotations.Nullable;

/** The rows below a header, less those that are empty or hold units, totals or the header again. */
final class DataRows {
  private static final int MOST_UNIT_ROWS = 3;

  /** The width and type of a column in the RDB files of the USGS, such as {@code 14n}. */
  private static final Pattern FORMAT = Pattern.compile("(?i)\\d{0,3}[sdn]");

  private static final Pattern BRACKETED = Pattern.compile("[(\\[][^\\d.,].*[)\\]]|-");
  private static final Pattern SUMMARY =
      Pattern.compile("(?i)(?:(?:grand |sub)?totals?|sum|mean|average):?");

  private final RowReader rows;
  private final TableHeader header;
  private final boolean timed;
  private final BitSet used;
  private final int timeColumn;
  private int unitRows = MOST_UNIT_ROWS;
  private long summaries;
  private long firstSummary;

  /**
   * Starts below the header.
   *
   * @param timed whether every row of data has a time
   * @param used the columns that are read, which are known by the first row
   */
  DataRows(RowReader rows, boolean timed, BitSet used) {
    this.rows = rows;
    this.timed = timed;
    this.used = used;
    header = rows.header();
    List<Integer> times = header.find("t").isEmpty() ? header.joined("t") : header.find("t");
    timeColumn = times.isEmpty() ? -1 : times.get(0);
  }

  /** Returns the cells of the next row of data, or null after the last. */
  String @Nullable [] next() {
    for (String[] row = rows.next(); row != null; row = rows.next()) {
      if (CellText.isBlank(row, 0) || rows.onlyContinues(used)) {
        continue;
      }
      if (row[0].equals(header.cells.get(0)) && Arrays.asList(row).equals(header.cells)) {
        unitRows = MOST_UNIT_ROWS;
      } else if (unitRows > 0 && isUnits(row)) {
        unitRows--;
      } else if (isSummary(row)) {
        firstSummary = summaries++ == 0 ? rows.line() : firstSummary;
      } else {
        unitRows = 0;
        return row;
      }
    }
    return null;
  }

  /**
   * Returns whether a row is one of units, such as {@code [s], [m]}, or of formats. Other words
   * could be a name beside a faulty number, so they count only where each row of data has a time.
   */
  private boolean isUnits(String[] row) {
    List<Integer> filled =
        IntStream.range(0, row.length).filter(i -> !CellText.isMissing(row[i])).boxed().toList();
    if (filled.size() > 1 && filled.stream().allMatch(i -> FORMAT.matcher(row[i]).matches())) {
      return true;
    }
    if (timed && filled.size() > 1) {
      return filled.stream()
          .noneMatch(i -> CellText.startsAsNumber(row[i]) || row[i].startsWith("="));
    }
    return !filled.isEmpty()
        && filled.stream()
            .allMatch(i -> BRACKETED.matcher(row[i]).matches() || row[i].equals(header.unit(i)));
  }

  /** Returns whether a row starts with a word such as Total, which cannot be a name there. */
  private boolean isSummary(String[] row) {
    if (row[0].isEmpty() || row[0].charAt(0) < 'A' || timeColumn >= row.length) {
      return false;
    }
    if (timeColumn == 0 || (timed && row[timeColumn].isEmpty())) {
      return SUMMARY.matcher(row[0]).matches();
    }
    return !timed && !used.get(0) && row[0].equalsIgnoreCase("total");
  }

  /** Returns what the user should know about the rows so far. */
  List<String> notes() {
    List<String> notes = new ArrayList<>(rows.notes());
    if (summaries > 0) {
      notes.add(
          rows.places().apply(firstSummary)
              + (": skipped " + Text.count(summaries, "row") + " of totals or means"));
    }
    return notes;
  }
}
