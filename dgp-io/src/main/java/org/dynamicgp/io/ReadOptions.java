package org.dynamicgp.io;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.grid.GriddedFrames;
import org.dynamicgp.io.internal.grid.VariableChoice;
import org.dynamicgp.io.internal.model.ModelContext;
import org.dynamicgp.io.internal.readings.ReadingTable;
import org.dynamicgp.io.internal.readings.RepeatedRows;
import org.dynamicgp.io.internal.readings.RunSteps;
import org.dynamicgp.io.internal.readings.SensorFile;
import org.dynamicgp.io.internal.table.MissingCodes;
import org.dynamicgp.io.internal.table.RequiredColumns;
import org.dynamicgp.io.internal.table.TableDialect;
import org.dynamicgp.io.internal.table.TableOpener;
import org.dynamicgp.io.internal.table.TableReader;
import org.dynamicgp.io.internal.time.DateOrder;
import org.dynamicgp.io.internal.time.TimeCodec;
import org.dynamicgp.io.internal.time.TimeLabel;
import org.dynamicgp.io.internal.time.TimeScale;
import org.jspecify.annotations.Nullable;

/** What a data file cannot say about itself. Most files need none of this. Immutable. */
public final class ReadOptions {
  private Map<String, String> columns = Map.of();
  private boolean mainFile = true;
  private List<String> missing = List.of();
  private RepeatedRows.Policy duplicates = RepeatedRows.Policy.WARN;
  private @Nullable List<String> mainHeader;
  private @Nullable Path sensors;
  private @Nullable String sheet;
  private @Nullable String variable;
  private @Nullable Charset encoding;
  private @Nullable Character decimalMark;
  private @Nullable DateOrder dateOrder;
  private @Nullable ZoneId zone;
  private ReadingTable.@Nullable EarlierRun earlier;

  private ReadOptions() {}

  /** Returns the options that say nothing. */
  public static ReadOptions none() {
    return new ReadOptions();
  }

  private ReadOptions with(Consumer<ReadOptions> change) {
    ReadOptions copy = new ReadOptions();
    copy.columns = columns;
    copy.mainFile = mainFile;
    copy.missing = missing;
    copy.duplicates = duplicates;
    copy.mainHeader = mainHeader;
    copy.sensors = sensors;
    copy.sheet = sheet;
    copy.variable = variable;
    copy.encoding = encoding;
    copy.decimalMark = decimalMark;
    copy.dateOrder = dateOrder;
    copy.zone = zone;
    copy.earlier = earlier;
    change.accept(copy);
    return copy;
  }

  /**
   * Gives the file's own name for a column or a sensor, as in ("value", "Temp"), or its number from
   * 1, as in ("value", "4"). A time may have up to six columns, as in ("t", "Date+Time") or ("t",
   * "YY+MM+DD+hh+mm").
   */
  public ReadOptions withColumn(String column, String nameInFile) {
    Map<String, String> more = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    more.putAll(columns);
    if (more.containsValue(nameInFile.strip())) {
      throw new InputException(Names.quote(nameInFile) + " is given for two columns");
    }
    if (more.put(column.strip(), nameInFile.strip()) != null) {
      throw new InputException("the column " + Names.quote(column) + " is given two names");
    }
    return with(copy -> copy.columns = more);
  }

  /**
   * Names a file with the columns {@code sensor} and the axes. The readings then have a column
   * {@code sensor}, or one column for each sensor, in place of positions.
   */
  public ReadOptions withSensors(Path file) {
    return with(copy -> copy.sensors = file);
  }

  /**
   * Adds marks for a missing value, such as {@code -9999} or {@code MM}, in readings and inputs. A
   * number matches by its value, and a word in any letter case.
   */
  public ReadOptions withMissing(String... codes) {
    List<String> more =
        Stream.concat(missing.stream(), Stream.of(codes).map(String::strip)).toList();
    if (more.contains("")) {
      throw new InputException("a code is empty; list the codes as in -9999,MM");
    }
    return with(copy -> copy.missing = more);
  }

  /**
   * Says what to do with a row of readings that repeats another in every column: {@code drop} it,
   * or {@code keep} it without a warning.
   */
  public ReadOptions withDuplicates(String action) {
    boolean drop = choice("action", action, List.of("drop", "keep")).equals("drop");
    return with(
        copy -> copy.duplicates = drop ? RepeatedRows.Policy.DROP : RepeatedRows.Policy.KEEP);
  }

  /** Names the sheet of a workbook. By default it is the one that has the wanted columns. */
  public ReadOptions withSheet(String name) {
    return with(copy -> copy.sheet = name);
  }

  /** Names the variable of a NetCDF file that holds the readings, if several could. */
  public ReadOptions withVariable(String name) {
    return with(copy -> copy.variable = name);
  }

  /** Names the encoding of text without a byte-order mark, such as {@code windows-1251}. */
  public ReadOptions withEncoding(String name) {
    Charset charset;
    try {
      charset = Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "unknown encoding " + Names.quote(name) + "; try a name such as windows-1251 or GBK", e);
    }
    return with(copy -> copy.encoding = charset);
  }

  /** Says whether the decimal mark is a {@code point} or a {@code comma}. */
  public ReadOptions withDecimalMark(String name) {
    char mark = choice("decimal mark", name, List.of("point", "comma")).equals("point") ? '.' : ',';
    return with(copy -> copy.decimalMark = mark);
  }

  /**
   * Says whether dates such as 01/02/24 are in the order {@code dmy}, {@code mdy} or {@code ymd}.
   */
  public ReadOptions withDateOrder(String name) {
    DateOrder order = choice("date order", name, List.of(DateOrder.values()));
    return with(copy -> copy.dateOrder = order);
  }

  /**
   * Names the zone of timestamps without an offset, such as {@code Europe/Berlin} or {@code UTC}.
   */
  public ReadOptions withTimeZone(String name) {
    ZoneId id;
    try {
      id = ZoneId.of(name);
    } catch (DateTimeException e) {
      throw new InputException(
          "unknown time zone " + Names.quote(name) + "; try one such as Europe/Berlin or +01:00",
          e);
    }
    return with(copy -> copy.zone = id);
  }

  /**
   * Says that the readings continue an earlier run, so there may be none.
   *
   * @param start the start of that run, which replaces the model's
   * @param reached the last time of that run
   * @param timeFormat what {@link TimeFormat#describe} gave for that time
   */
  public ReadOptions resuming(double start, double reached, String timeFormat) {
    return with(copy -> copy.earlier = new ReadingTable.EarlierRun(start, reached, timeFormat));
  }

  static <T> T choice(String kind, String name, List<T> options) {
    List<String> known = options.stream().map(String::valueOf).toList();
    int index = known.indexOf(name.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(Names.unknown(kind, name, known));
    }
    return options.get(index);
  }

  /** Returns the options for a file beside the readings, which may have the usual column names. */
  ReadOptions forOtherFile() {
    return with(
        copy -> {
          copy.mainFile = false;
          copy.sheet = null;
          copy.mainHeader = null;
        });
  }

  /** Returns the options for further readings, which may be laid out as those with this header. */
  ReadOptions forOtherReadings(List<String> header) {
    return forOtherFile().with(copy -> copy.mainHeader = header);
  }

  /** Opens a file beside the readings, and finds the header that has these columns. */
  TableReader open(Path file, List<String> columns) {
    return TableOpener.open(file, forOtherFile().dialect(), RequiredColumns.all(columns));
  }

  Optional<Path> sensors() {
    return Optional.ofNullable(sensors);
  }

  /**
   * Opens the file that has the positions of some readings: the sensors file, or else their own.
   */
  TableReader openPositions(Path readings, RequiredColumns required) {
    return sensors == null
        ? TableOpener.open(readings, dialect(), required)
        : TableOpener.open(sensors, forOtherFile().dialect(), required);
  }

  /** Opens a file of readings. The format learns the form of its times. */
  ReadingTable openReadings(Path file, ModelFile model, TimeFormat format) {
    ModelContext context = model.context();
    SensorFile sensorFile = sensorFile(context).orElse(null);
    return new ReadingTable(
        file, context, dialect(), sensorFile, earlier, duplicates, format.codec);
  }

  /** Opens NetCDF frames. The format learns the form of their times. */
  GriddedFrames openFrames(
      List<Path> files, ModelFile model, TimeFormat format, @Nullable TimeGrid given) {
    if (sensors != null && mainFile) {
      throw new InputException(
          "NetCDF readings have their own coordinates, so they take no file of --sensors");
    }
    RunSteps steps = new RunSteps(model.context(), earlier, format.codec);
    return new GriddedFrames(files, variableChoice(), new MissingCodes(missing), steps, given);
  }

  VariableChoice variableChoice() {
    return new VariableChoice(variable, columns, mainFile);
  }

  private TableDialect dialect() {
    return new TableDialect(columns, mainFile, sheet, encoding, decimalMark, missing, mainHeader);
  }

  /** Returns a form of times that is still to be learnt from a file. */
  TimeFormat blankFormat(ModelFile model) {
    TimeScale scale = model.times().scale;
    return new TimeFormat(
        earlier == null
            ? new TimeCodec(dateOrder, zone, scale)
            : TimeLabel.restore(earlier.timeFormat(), zone, scale, earlier.start())
                .continued(dateOrder));
  }

  Optional<SensorFile> sensorFile(ModelContext context) {
    return sensors().map(file -> new SensorFile(file, context, forOtherFile().dialect()));
  }
}
