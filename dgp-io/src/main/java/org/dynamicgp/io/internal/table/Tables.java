package org.dynamicgp.io.internal.table;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.dynamicgp.core.InputException;

/** Opens a source as a table. The table closes the source, also if it fails to open. */
public final class Tables {
  private Tables() {}

  /** Reads a text file or a workbook up to its header. */
  public static Table open(Source source, Dialect dialect, Wanted wanted) {
    Supplier<Rows> rows =
        () ->
            source.isZip()
                ? SheetRows.open(source, dialect, wanted)
                : new TextRows(source, dialect, wanted);
    return open(source, dialect, wanted, rows);
  }

  /**
   * Opens the readings of a MATLAB file, as a table with the columns t, value and the axes.
   *
   * @param stepTimes gives the time of a step, counted from 0, in a file without times
   */
  public static Table openMatlab(
      Source source, Dialect dialect, List<String> axes, IntFunction<String> stepTimes) {
    Supplier<Rows> rows =
        () -> {
          try {
            return new MatRows(source, dialect, axes, stepTimes);
          } catch (InputException e) {
            throw e.at(source.name());
          }
        };
    return open(source, Dialect.NONE, Wanted.all(axes), rows);
  }

  private static Table open(Source source, Dialect dialect, Wanted wanted, Supplier<Rows> opener) {
    Rows rows = null;
    try {
      rows = opener.get();
      return new Table(source, rows, dialect, wanted);
    } catch (RuntimeException e) {
      if (rows != null) {
        rows.close();
      }
      source.close();
      throw e;
    }
  }
}
