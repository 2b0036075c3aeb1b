package org.dynamicgp.io.internal.table;

import java.util.BitSet;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** The rows of a file of any format, from its header on. */
interface RowReader {
  /** The most rows that are searched for a header. */
  int MOST_TITLES = 1000;

  /** Returns the header or, if none has the wanted columns, the row that comes nearest. */
  TableHeader header();

  /** Returns the trimmed cells of the next row that is not a comment, or null after the last. */
  String @Nullable [] next();

  /** Returns the number of the last row. */
  long line();

  /** Returns what names the row of a number in messages, and outlives the file. */
  LongFunction<String> places();

  /** Returns whether the file stores a cell of the last row as a number, not as text. */
  default boolean isNumber(int column) {
    return false;
  }

  /** Returns whether these columns of the last row only continue merged cells from above. */
  default boolean onlyContinues(BitSet columns) {
    return false;
  }

  /** Returns whether the format suggests that a comma in a number is its decimal mark. */
  default boolean suggestsDecimalComma() {
    return false;
  }

  /** Returns what may explain, at the end of a message, why a name was not found. */
  default String adviceOnNames() {
    return "";
  }

  /** Returns what the user should know about the rows so far. */
  default List<String> notes() {
    return List.of();
  }
}
