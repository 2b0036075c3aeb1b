package org.dynamicgp.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.grid.FrameFiles;
import org.dynamicgp.io.internal.grid.GridSummary;
import org.dynamicgp.io.internal.readings.AxisSearch;
import org.dynamicgp.io.internal.readings.ReadingTable;
import org.dynamicgp.io.internal.readings.RecordedTimes;
import org.dynamicgp.io.internal.readings.SensorFile;
import org.dynamicgp.io.internal.readings.ValueColumns;
import org.dynamicgp.io.internal.table.ByteSource;
import org.dynamicgp.io.internal.table.RequiredColumns;
import org.dynamicgp.io.internal.table.TableReader;
import org.dynamicgp.io.internal.time.UsualStep;
import org.jspecify.annotations.Nullable;

/**
 * A file of readings for which there is no model yet, with the axes and the step that a model of it
 * should have. Immutable.
 *
 * <p>Users need it only to write a model from Java for readings that they have not seen, as {@code
 * dgp init} does.
 */
public final class ReadingsSurvey {
  private static final List<String> MATLAB_AXES = List.of("x", "y", "z");

  /**
   * The keys under which the times are first read. The second is for numbers of which only some
   * look like dates, and the third for a daily time that the clocks skip once.
   */
  private static final List<String> TRIAL_CLOCKS =
      List.of("dt: 1\ntime-unit: s", "dt: 1", "dt: 1\ntime-unit: d");

  /** The second is for a column {@code component} with the position and velocity of a wave. */
  private static final List<String> TRIAL_DYNAMICS =
      List.of("{type: identity}", "{type: wave, speed: 1}");

  private final List<String> axes;
  private final List<String> covariates;
  private final UsualStep step;
  private final ModelFile model;
  private final Readings readings;
  private final List<Warning> warnings;
  private final List<Sensor> listed;

  private ReadingsSurvey(
      List<Path> files,
      ReadOptions options,
      List<String> axes,
      List<String> covariates,
      List<Warning> earlier,
      @Nullable UsualStep known) {
    Path file = files.get(0);
    this.axes = AxisSearch.asDegrees(axes).orElse(axes);
    this.covariates = covariates;
    Map.Entry<String, UsualStep> trial =
        known != null
            ? Map.entry(TRIAL_DYNAMICS.get(0), known)
            : firstThatWorks(
                TRIAL_DYNAMICS, dynamics -> Map.entry(dynamics, step(file, options, dynamics)));
    step = trial.getValue();
    model =
        provisional(
            trial.getKey(),
            "dt: " + step.text() + (step.unit().isEmpty() ? "" : "\ntime-unit: " + step.unit()));
    readings = Readings.read(files, model, options);
    listed =
        readings.gridded != null
            ? readings.gridded.pixels().sensors
            : options.sensorFile(model.context()).map(SensorFile::placed).orElse(List.of());
    warnings = Stream.concat(earlier.stream(), readings.diagnostics().stream()).toList();
    if (geographic() && readings.gridded == null) {
      requireDegrees(options.sensors().orElse(file));
    }
  }

  /**
   * Reads a file in any layout that {@link Readings} takes.
   *
   * @param axes the columns of the positions, or none to find them by their usual names
   * @param covariates numeric columns of the readings or of the sensors file
   */
  public static ReadingsSurvey read(
      Path file, ReadOptions options, List<String> axes, List<String> covariates) {
    return read(List.of(file), options, axes, covariates);
  }

  /** Does the same for NetCDF files or folders of them, or for one other file. */
  public static ReadingsSurvey read(
      List<Path> files, ReadOptions options, List<String> axes, List<String> covariates) {
    List<String> named = spellings(axes, "--axes");
    List<String> others = spellings(covariates, "--covariates");
    if (FrameFiles.areGiven(files)) {
      GridSummary frames = GridSummary.of(files, options.variableChoice(), named);
      return new ReadingsSurvey(files, options, frames.axes(), others, List.of(), frames.step());
    }
    Path file = files.get(0);
    Stream.concat(Stream.of(file), options.sensors().stream())
        .forEach(ReadingsSurvey::requireRereadable);
    if (!named.isEmpty()) {
      return new ReadingsSurvey(files, options, named, others, List.of(), null);
    }
    if (options.sensors().isEmpty() && isMatlab(file)) {
      // Its positions have no names, and their shape fits one number of axes.
      return firstThatWorks(
          List.of(1, 2, 3),
          count ->
              new ReadingsSurvey(
                  files, options, MATLAB_AXES.subList(0, count), others, List.of(), null));
    }
    try (TableReader table =
        firstThatWorks(headers(options), header -> options.openPositions(file, header), true)) {
      AxisSearch search = new AxisSearch(table, others);
      return new ReadingsSurvey(files, options, search.axes(), others, search.warnings(), null);
    }
  }

  private static void requireRereadable(Path file) {
    if (file.toString().equals("-")
        || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file))) {
      throw new InputException(
          ByteSource.name(file)
              + " can be read only once, which is not enough to find a model; save it as a file");
    }
  }

  private static boolean isMatlab(Path file) {
    try (ByteSource source = ByteSource.openData(file)) {
      return source.isMatlab();
    }
  }

  private static List<String> spellings(List<String> columns, String option) {
    List<String> names = columns.stream().map(AxisSearch::spelling).toList();
    for (String name : names) {
      if (!Names.isIdentifier(name)) {
        throw new InputException(
                (Names.quote(name) + " cannot be a name in a model, which starts with a letter and")
                    + " has only letters, digits and _; choose one, and give its column as in"
                    + " --columns NAME=COLUMN")
            .at(option);
      }
    }
    return names;
  }

  /** Returns what the header of the file with the positions may have, the most telling first. */
  private static List<RequiredColumns> headers(ReadOptions options) {
    List<String> usual = AxisSearch.usualNames();
    if (options.sensors().isEmpty()) {
      RequiredColumns readings = ValueColumns.requiredBeside(List.of());
      return List.of(new RequiredColumns(readings.all(), usual, ""), readings);
    }
    return Stream.concat(
            SensorFile.NAME_COLUMNS.stream()
                .map(name -> new RequiredColumns(List.of(name), usual, "")),
            Stream.of(new RequiredColumns(List.of(), SensorFile.NAME_COLUMNS, "")))
        .toList();
  }

  private static <A, T> T firstThatWorks(List<A> choices, Function<A, T> attempt) {
    return firstThatWorks(choices, attempt, false);
  }

  /** If no choice works, the complaint is that about the first, or that about the last. */
  private static <A, T> T firstThatWorks(
      List<A> choices, Function<A, T> attempt, boolean blameLast) {
    List<InputException> faults = new ArrayList<>();
    for (A choice : choices) {
      try {
        return attempt.apply(choice);
      } catch (InputException e) {
        faults.add(e);
      }
    }
    throw faults.get(blameLast ? faults.size() - 1 : 0);
  }

  private UsualStep step(Path file, ReadOptions options, String dynamics) {
    return firstThatWorks(TRIAL_CLOCKS, clock -> step(file, options, provisional(dynamics, clock)));
  }

  private static UsualStep step(Path file, ReadOptions options, ModelFile model) {
    TimeFormat format = options.blankFormat(model);
    try (ReadingTable rows = options.openReadings(file, model, format)) {
      return RecordedTimes.step(rows, model.times(), format.codec);
    }
  }

  /** Returns a model that has room for any position, and says nothing but how to read the file. */
  private ModelFile provisional(String dynamics, String clock) {
    String text =
        """
        domain: {%s}
        %s
        basis: {type: cosine, size: 1}
        dynamics: %s
        prior: {covariance: {type: white, variance: 1}}
        disturbance: {type: white, variance: 1}
        noise: {variance: 1}
        %s
        """
            .formatted(
                each(axes, "'%s': [-1e30, 1e30]"),
                covariates.isEmpty() ? "" : "covariates: [" + each(covariates, "'%s'") + "]",
                dynamics,
                clock);
    String name = "--axes and --covariates";
    try {
      return ModelFile.parse(text, name);
    } catch (InputException e) {
      // The user has not seen this text, so its lines would mean nothing.
      throw new InputException(
          String.valueOf(e.getMessage()).replaceFirst("^" + name + "[:\\d]* ", ""), e);
    }
  }

  private static String each(List<String> names, String form) {
    return names.stream().map(form::formatted).collect(Collectors.joining(", "));
  }

  private void requireDegrees(Path positions) {
    for (Frame frame : series().frames()) {
      for (Reading reading : frame.readings()) {
        double[] x = reading.sensor().position();
        if (x[0] < -180 || x[0] > 360 || Math.abs(x[1]) > 90) {
          String name = reading.sensor().name();
          throw new InputException(
              (name.isEmpty()
                      ? reading.toString()
                      : (ByteSource.name(positions) + ": the sensor " + Names.quote(name))
                          + (" at " + Text.point(x)))
                  + (" is not in degrees, where " + axes.get(0) + " is from -180 to 360 and ")
                  + (axes.get(1) + " from -90 to 90; check that the two are not swapped, or if")
                  + " they are lengths, rename them with --columns "
                  + ("x=" + axes.get(0) + ",y=" + axes.get(1)));
        }
      }
    }
  }

  /** Returns the names of the axes, as a model file must spell them. */
  public List<String> axes() {
    return axes;
  }

  /** Returns whether the axes are a longitude and a latitude in degrees, in that order. */
  public boolean geographic() {
    return AxisSearch.asDegrees(axes).isPresent();
  }

  /** Returns the names of the covariates, as a model file must spell them. */
  public List<String> covariates() {
    return covariates;
  }

  /** Returns the value of the key {@code dt}: the record's usual spacing, such as {@code 10min}. */
  public String dtText() {
    return step.text();
  }

  /** Returns the value of the key {@code time-unit}, unless the times are plain numbers. */
  public Optional<String> timeUnit() {
    return Optional.of(step.unit()).filter(unit -> !unit.isEmpty());
  }

  /** Returns the step in that unit. */
  public double dt() {
    return model.model().dt();
  }

  /** Returns the length of a day in that unit, if the times are timestamps. */
  public OptionalDouble day() {
    return length(ChronoUnit.DAYS);
  }

  /** Returns the length of the mean year in that unit, if the times are timestamps. */
  public OptionalDouble year() {
    return length(ChronoUnit.YEARS);
  }

  private OptionalDouble length(ChronoUnit period) {
    return step.unit().isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            (double) period.getDuration().toSeconds() / model.times().scale.inSeconds(1));
  }

  /** Returns the readings, as {@link Readings#series} gives them for a model with these keys. */
  public Series series() {
    return readings.series();
  }

  /**
   * Returns all sensors of the sensors file that have a position, or all pixels of the latest
   * NetCDF frame, with or without readings.
   */
  public List<Sensor> listedSensors() {
    return listed;
  }

  /** Returns what the user should know about the files. */
  public List<Warning> diagnostics() {
    return warnings;
  }
}
