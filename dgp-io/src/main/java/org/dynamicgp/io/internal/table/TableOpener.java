package org.dynamicgp.io.internal.table;

import java.nio.file.Path;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.space.Box;

/** Opens a table in the format that its bytes show. It closes its source, also if it fails. */
public final class TableOpener {
  private TableOpener() {}

  /** Reads a text file or a workbook up to its header. */
  public static TableReader open(Path file, TableDialect dialect, RequiredColumns required) {
    return open(ByteSource.openData(file), dialect, required);
  }

  /** Does the same for a file that is already open. */
  public static TableReader open(
      ByteSource source, TableDialect dialect, RequiredColumns required) {
    ZipArchive workbook = source.workbook();
    Supplier<RowReader> rows =
        () ->
            workbook == null
                ? new TextRowReader(source, dialect, required)
                : SheetRowReader.open(source.name(), workbook, dialect, required);
    return open(source, dialect, required, rows);
  }

  /**
   * Opens the readings of a MATLAB file, as a table with the columns t, value and the axes.
   *
   * @param stepTimes gives the time of a step, counted from 0, in a file without times
   * @param grids gives the steps of a run whose earliest reading is at some time
   */
  public static TableReader openMatlab(
      ByteSource source,
      TableDialect dialect,
      Box domain,
      IntFunction<String> stepTimes,
      DoubleFunction<TimeGrid> grids) {
    Supplier<RowReader> rows =
        () -> {
          try {
            return new MatlabRowReader(source, dialect, domain, stepTimes, grids);
          } catch (InputException e) {
            throw e.at(source.name());
          }
        };
    return open(
        source, TableDialect.plain(dialect.missing()), RequiredColumns.all(domain.names()), rows);
  }

  private static TableReader open(
      ByteSource source, TableDialect dialect, RequiredColumns required, Supplier<RowReader> rows) {
    try {
      if (source.isNetcdf()) {
        throw new InputException(
            source.name()
                + ": this is NetCDF, which serves only as a whole file of readings; it cannot be"
                + " compressed, come through a pipe, or hold points, sensors or inputs");
      }
      return new TableReader(source, rows.get(), dialect, required);
    } catch (RuntimeException e) {
      source.close();
      throw e;
    }
  }
}
