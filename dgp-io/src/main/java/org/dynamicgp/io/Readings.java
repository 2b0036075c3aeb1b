package org.dynamicgp.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.Stream;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Inputs;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.io.internal.grid.FrameFiles;
import org.dynamicgp.io.internal.grid.GriddedFrames;
import org.dynamicgp.io.internal.readings.AbsentSensors;
import org.dynamicgp.io.internal.readings.ReadingTable;
import org.dynamicgp.io.internal.readings.StoredFrames;
import org.jspecify.annotations.Nullable;

/**
 * A whole file of readings: delimited text, a workbook or a MATLAB file. Its columns are {@code t},
 * the axes and {@code value}, and optionally {@code component} and {@code sd}; see {@link
 * ReadOptions} for other layouts. Rows may come in any order. The readings may also be frames in
 * NetCDF files, which are read when they are needed. Immutable.
 */
public final class Readings {
  private final ModelFile model;
  private final ReadOptions options;
  private final TimeFormat format;
  private final TimeGrid grid;
  private final Series series;
  private final IntSupplier count;
  private final List<String> header;
  private final List<Warning> warnings;
  private final AbsentSensors absent;

  /** The frames, if they are in NetCDF files. */
  final @Nullable GriddedFrames gridded;

  private Readings(
      List<Path> files,
      ModelFile model,
      ReadOptions options,
      TimeFormat format,
      @Nullable TimeGrid given) {
    this.model = model;
    this.options = options;
    this.format = format;
    if (FrameFiles.areGiven(files)) {
      GriddedFrames frames = options.openFrames(files, model, format, given);
      gridded = frames;
      count = () -> frames.stream().mapToInt(f -> f.readings().size()).reduce(0, Math::addExact);
      grid = frames.grid();
      series = Series.of(grid.start(), frames);
      header = List.of();
      warnings = frames.warnings();
      absent = new AbsentSensors("", List.of());
      return;
    }
    gridded = null;
    try (ReadingTable rows = options.openReadings(files.get(0), model, format)) {
      StoredFrames frames = new StoredFrames(rows, given);
      count = frames::readingCount;
      grid = frames.grid();
      series = Series.of(grid.start(), frames);
      header = rows.table.names();
      warnings = rows.warnings();
      absent = rows.values.absentSensors();
    }
  }

  private Readings(Readings plain, Inputs inputs, List<String> more) {
    model = plain.model;
    options = plain.options;
    format = plain.format;
    grid = plain.grid;
    count = plain.count;
    header = plain.header;
    absent = plain.absent;
    gridded = plain.gridded;
    series = plain.series.withInputs(inputs);
    warnings =
        Stream.concat(plain.warnings.stream(), more.stream().map(Warning.Kind.DATA_FILE::with))
            .toList();
  }

  /** Reads a file, or standard input for {@code -}. Errors give the file, line and cause. */
  public static Readings read(Path file, ModelFile model) {
    return read(file, model, ReadOptions.none());
  }

  /** Reads a file that needs options. */
  public static Readings read(Path file, ModelFile model, ReadOptions options) {
    return read(List.of(file), model, options);
  }

  /** Reads the frames of NetCDF files or of folders of them, in any order, or one other file. */
  public static Readings read(List<Path> files, ModelFile model, ReadOptions options) {
    return new Readings(files, model, options, options.blankFormat(model), null);
  }

  /** Reads a further file with the same options and start, such as readings that are held out. */
  public Readings readBeside(Path file) {
    TimeFormat beside = new TimeFormat(format.codec.beside());
    return new Readings(List.of(file), model, options.forOtherReadings(header), beside, grid);
  }

  /**
   * Returns these readings with the model's known inputs, as {@link InputsFile#read} finds them.
   */
  public Readings withInputs(@Nullable Path file) {
    List<String> more = new ArrayList<>();
    Inputs inputs = InputsFile.read(file, model, options, format, grid.start(), more::addAll);
    return new Readings(this, inputs, more);
  }

  /** Returns the readings by time. Those of one time keep the file's order. */
  public Series series() {
    return series;
  }

  /** Returns the form of the file's times. */
  public TimeFormat timeFormat() {
    return format;
  }

  /** Returns the times of the whole steps. */
  public TimeGrid times() {
    return grid;
  }

  /** Returns the number of readings that have a value. For NetCDF, this reads every frame. */
  public int count() {
    return count.getAsInt();
  }

  /** Returns what the user should know about the file. */
  public List<String> warnings() {
    return Warning.messages(warnings);
  }

  /** Returns the same warnings with their kind. */
  public List<Warning> diagnostics() {
    return warnings;
  }

  /**
   * Returns the warnings about this file and one that was {@linkplain #readBeside read beside} it.
   * The two may divide the sensors, so a column is missed only if neither has that sensor.
   */
  public List<Warning> diagnosticsWith(Readings beside) {
    Set<String> elsewhere = new HashSet<>();
    for (Frame frame : beside.series.frames()) {
      frame.readings().forEach(reading -> elsewhere.add(reading.sensor().name()));
    }
    List<Warning> all = new ArrayList<>(warnings);
    all.addAll(beside.warnings);
    absent.warning().ifPresent(all::remove);
    beside.absent.warning().ifPresent(all::remove);
    absent.without(elsewhere).warning().ifPresent(all::add);
    return List.copyOf(all);
  }
}
