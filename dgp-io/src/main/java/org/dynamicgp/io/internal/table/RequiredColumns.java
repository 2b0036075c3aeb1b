package org.dynamicgp.io.internal.table;

import java.util.Arrays;
import java.util.List;

/**
 * The columns by which a header is told from the titles above it.
 *
 * @param all columns that it must have
 * @param any columns of which it must have one, unless there are none
 * @param advice what to tell a user whose file lacks one
 */
public record RequiredColumns(List<String> all, List<String> any, String advice) {
  /** Wants all of these columns. */
  public static RequiredColumns all(List<String> columns) {
    return new RequiredColumns(columns, List.of(), "");
  }

  int score(TableHeader header) {
    return (int) all.stream().filter(header::has).count()
        + (any.stream().anyMatch(header::has) ? 1 : 0);
  }

  boolean isIn(TableHeader header) {
    return score(header) == all.size() + (any.isEmpty() ? 0 : 1);
  }

  /** Returns where a header has the columns that it must have. */
  List<Integer> columnsIn(TableHeader header) {
    return all.stream().flatMap(column -> header.find(column).stream()).toList();
  }

  /** Returns whether a row is plainly one of data, so that no header can be below it. */
  boolean isPassedAt(String[] row) {
    return row.length >= Math.min(3, all.size() + 1)
        && Arrays.stream(row).allMatch(CellText::isDatum);
  }

  /** Returns the likelier header of two, for a message about what it lacks. */
  TableHeader nearer(TableHeader best, TableHeader other) {
    int gain = score(other) - score(best);
    return gain > 0 || (gain == 0 && other.filled() > best.filled()) ? other : best;
  }
}
