package org.dynamicgp.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a file of readings is laid out. Most files need none. */
final class ReadingsOptions {
  @Option(
      names = "--columns",
      paramLabel = "COLUMN=NAME,...",
      description =
          "The file's own names for columns, as in t=Time,value=Temp, or their numbers from 1, as"
              + " in t=2,value=4. t=Date+Time and t=YY+MM+DD+hh+mm join the parts of a time.")
  List<String> columns = new ArrayList<>();

  @Option(
      names = "--sensors",
      paramLabel = "FILE",
      description =
          "Positions of named sensors (columns sensor and the axes), for readings with a sensor"
              + " column or with one column for each sensor.")
  @Nullable Path sensors;

  @Option(
      names = "--missing",
      paramLabel = "CODE,...",
      description = "Further marks for a missing value, such as -9999, -99.9 or MM.")
  List<String> missing = new ArrayList<>();

  @Option(
      names = "--duplicates",
      paramLabel = "ACTION",
      description =
          "drop uses a row that repeats another in every column once; keep uses all such rows,"
              + " without a warning.")
  @Nullable String duplicates;

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "dmy, mdy or ymd, for dates such as 01/02/2024 that do not show it.")
  @Nullable String dateOrder;

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      description = "The zone of timestamps without an offset, such as Europe/Berlin.")
  @Nullable String timeZone;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "point or comma, for numbers such as 1,234 that do not show it.")
  @Nullable String decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of text that is neither Unicode nor Windows-1252.")
  @Nullable String encoding;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet of a workbook, if several have the columns.")
  @Nullable String sheet;

  @Option(
      names = "--variable",
      paramLabel = "NAME",
      description = "The variable of a NetCDF file that holds the readings, if several could.")
  @Nullable String variable;

  ReadOptions options() {
    ReadOptions options =
        sensors == null ? ReadOptions.none() : ReadOptions.none().withSensors(sensors);
    for (String list : columns) {
      // A comma parts two entries only if an equals sign follows, so a name may hold commas.
      for (String entry : list.split(",(?=[^,]*=)", -1)) {
        options = with(options, "--columns", entry, ReadingsOptions::withColumn);
      }
    }
    for (String list : missing) {
      options =
          with(
              options,
              "--missing",
              list,
              (given, codes) -> given.withMissing(codes.split(",", -1)));
    }
    options = with(options, "--duplicates", duplicates, ReadOptions::withDuplicates);
    options = with(options, "--date-order", dateOrder, ReadOptions::withDateOrder);
    options = with(options, "--time-zone", timeZone, ReadOptions::withTimeZone);
    options = with(options, "--decimal", decimal, ReadOptions::withDecimalMark);
    options = with(options, "--encoding", encoding, ReadOptions::withEncoding);
    options = with(options, "--variable", variable, ReadOptions::withVariable);
    return with(options, "--sheet", sheet, ReadOptions::withSheet);
  }

  private static ReadOptions withColumn(ReadOptions options, String entry) {
    String[] sides = entry.split("=", 2);
    if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
      throw new InputException("expected COLUMN=NAME pairs, such as t=Time,value=Temp");
    }
    return options.withColumn(sides[0], sides[1]);
  }

  private static ReadOptions with(
      ReadOptions options,
      String option,
      @Nullable String value,
      BiFunction<ReadOptions, String, ReadOptions> change) {
    try {
      return value == null ? options : change.apply(options, value);
    } catch (InputException e) {
      throw e.at(option);
    }
  }
}
