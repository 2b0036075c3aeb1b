package org.dynamicgp.experiments.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.io.ReadingsSurvey;
import org.dynamicgp.io.internal.Names;

/** The readings of a survey as plain arrays in order of time, each at the step nearest to it. */
final class StationRecord {
  /** The statistics look at this many steps, around the middle reading. */
  private static final int MOST_STEPS = 1 << 16;

  /** Sensors count as fixed if they have this many readings on average. */
  private static final int REPEATS = 4;

  private static final int FEWEST_SENSORS = 3;
  private static final int FEWEST_TIMES = 6;

  final ReadingsSurvey survey;

  /** The smallest box that holds all sensors with readings. */
  final Box bounds;

  /** The same with the nearby sensors of the sensors file, which may be held out or start later. */
  final Box region;

  /** The length of one unit of each axis. */
  final double[] scales;

  /** Each sensor as it was first read. */
  final List<Sensor> sensors = new ArrayList<>();

  /** Each sensor's position, in lengths. */
  final List<double[]> places = new ArrayList<>();

  /** For each reading, its value, its step, the index of its sensor, and each covariate. */
  final double[] values;

  final int[] steps;
  final int[] sites;
  final double[][] covariates;

  /** The index of each step's first reading, followed by the number of readings. */
  final int[] starts;

  /** Whether more than a few times lie between the steps. */
  final boolean irregular;

  /** Whether any reading has the model's noise, and no sd of its own. */
  final boolean needsNoise;

  final List<Warning> warnings = new ArrayList<>();

  StationRecord(ReadingsSurvey survey) {
    this.survey = survey;
    List<Frame> frames = survey.series().frames();
    TimeGrid grid = new TimeGrid(survey.series().start(), survey.dt());
    long middle = Math.round(grid.position(frames.get(frames.size() / 2).time()));
    long first = Math.max(0, middle - MOST_STEPS / 2);
    Collector all = new Collector(survey);
    int between = 0;
    for (Frame frame : frames) {
      double position = grid.position(frame.time());
      between += position == Math.rint(position) ? 0 : 1;
      long step = Math.round(position) - first;
      Reading.present(frame.readings())
          .forEach(reading -> all.add(reading, step < MOST_STEPS ? (int) Math.max(-1, step) : -1));
    }
    irregular = between > 0.01 * frames.size();
    needsNoise = all.needsNoise;
    double[] read = all.values.build().toArray();
    int[] when = all.steps.build().toArray();
    int[] where = all.sites.build().toArray();
    int[] kept = withoutStuckSensors(read, where, all.sensors);
    values = IntStream.of(kept).mapToDouble(i -> read[i]).toArray();
    steps = IntStream.of(kept).map(i -> when[i] - when[kept[0]]).toArray();
    Map<Integer, Integer> renumbered = new LinkedHashMap<>();
    sites =
        IntStream.of(kept)
            .map(i -> renumbered.computeIfAbsent(where[i], site -> renumbered.size()))
            .toArray();
    renumbered.keySet().forEach(site -> sensors.add(all.sensors.get(site)));
    covariates =
        all.covariates.stream()
            .map(column -> column.build().toArray())
            .map(column -> IntStream.of(kept).mapToDouble(i -> column[i]).toArray())
            .toArray(double[][]::new);
    requireEnough();
    starts = new int[steps[steps.length - 1] + 2];
    IntStream.of(steps).forEach(step -> starts[step + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    bounds = all.bounds();
    survey.listedSensors().stream().filter(this::isNear).forEach(all::include);
    region = all.bounds();
    scales = geometry().scales(bounds);
    for (Sensor sensor : sensors) {
      double[] place = sensor.position();
      Arrays.setAll(place, k -> place[k] * scales[k]);
      places.add(place);
    }
  }

  private boolean isNear(Sensor sensor) {
    double[] x = sensor.position();
    return IntStream.range(0, x.length)
        .allMatch(k -> x[k] >= bounds.axis(k).at(-1) && x[k] <= bounds.axis(k).at(2));
  }

  /** Returns the indices of the readings whose sensors' values vary. */
  private int[] withoutStuckSensors(double[] read, int[] where, List<Sensor> all) {
    List<DoubleSummaryStatistics> seen =
        Stream.generate(DoubleSummaryStatistics::new).limit(all.size()).toList();
    IntStream.range(0, read.length).forEach(i -> seen.get(where[i]).accept(read[i]));
    IntPredicate stuck =
        site ->
            seen.get(site).getCount() >= FEWEST_TIMES
                && seen.get(site).getMin() == seen.get(site).getMax();
    int[] kept = IntStream.range(0, read.length).filter(i -> !stuck.test(where[i])).toArray();
    if (IntStream.of(kept).allMatch(i -> read[i] == read[kept[0]])) {
      throw new InputException(
          "the readings never change, so there is nothing to estimate; name the column that holds"
              + " them with --columns value=NAME");
    }
    List<String> names =
        IntStream.range(0, all.size()).filter(stuck).mapToObj(site -> name(all.get(site))).toList();
    // On a grid of pixels, some that stay dry or dark are no fault.
    if (!names.isEmpty() && all.size() <= Extras.MOST_STATIONS) {
      warnings.add(
          Warning.Kind.FAULTY_SENSOR.with(
              "the value never changes at "
                  + Names.list(names)
                  + ", so the start values leave that out; remove such a column before the fit, or"
                  + " give its value to --missing if it is a code"));
    }
    return kept;
  }

  private static String name(Sensor sensor) {
    return sensor.name().isEmpty() ? Text.point(sensor.position()) : sensor.name();
  }

  private void requireEnough() {
    long positions =
        sensors.stream().map(sensor -> Grids.key(sensor.position())).distinct().count();
    if (positions < FEWEST_SENSORS) {
      throw new InputException(
          "the readings vary at only "
              + Text.count(positions, "position")
              + ", and a variogram needs "
              + FEWEST_SENSORS
              + " or more; add sensors, or write the model by hand with a length scale that you"
              + " know");
    }
    long times = IntStream.of(steps).distinct().count();
    if (times < FEWEST_TIMES) {
      throw new InputException(
          "the readings cover only "
              + Text.count(times, "step")
              + " of time, and an autocorrelation needs "
              + FEWEST_TIMES
              + " or more; give a longer record, or write the model by hand with rates that you"
              + " know");
    }
    for (int j = 0; j < covariates.length; j++) {
      double first = covariates[j][0];
      if (Arrays.stream(covariates[j]).allMatch(value -> value == first)) {
        throw new InputException(
            "the covariate "
                + survey.covariates().get(j)
                + " is "
                + Text.number(first)
                + " for every reading, so it explains nothing; leave it out of --covariates");
      }
    }
  }

  Geometry geometry() {
    return survey.geographic() ? Geometry.GEOGRAPHIC : Geometry.FLAT;
  }

  int size() {
    return values.length;
  }

  int stepCount() {
    return starts.length - 1;
  }

  int dimension() {
    return scales.length;
  }

  /** Returns the sensors' extent along each axis, in lengths. */
  double[] extents() {
    return IntStream.range(0, dimension())
        .mapToDouble(k -> bounds.axis(k).length() * scales[k])
        .toArray();
  }

  /** Returns whether the sensors stay in their places, so that each has a series of its own. */
  boolean isFixed() {
    return size() >= REPEATS * sensors.size();
  }

  double[] place(int reading) {
    return places.get(sites[reading]);
  }

  /** Returns the mean at each sensor of a number for each reading. */
  double[] siteMeans(double[] numbers) {
    double[] sums = new double[sensors.size()];
    int[] counts = new int[sums.length];
    for (int i = 0; i < numbers.length; i++) {
      sums[sites[i]] += numbers[i];
      counts[sites[i]]++;
    }
    Arrays.setAll(sums, site -> sums[site] / counts[site]);
    return sums;
  }

  /**
   * Returns a number for each reading less its sensor's mean, or for moving sensors the mean of
   * all.
   */
  double[] anomalies(double[] numbers) {
    double[] means = siteMeans(numbers);
    if (!isFixed()) {
      Arrays.fill(means, Arrays.stream(numbers).average().orElseThrow());
    }
    return IntStream.range(0, size()).mapToDouble(i -> numbers[i] - means[sites[i]]).toArray();
  }

  /**
   * Returns up to so many readings of a reading's step, itself first and then the nearest to it.
   */
  int[] nearest(int reading, int count) {
    double[] extents = extents();
    // Axes in different units, such as km and m of depth, count by their extents.
    boolean alike =
        Arrays.stream(extents).max().orElseThrow()
            < 10 * Arrays.stream(extents).min().orElseThrow();
    int from = starts[steps[reading]];
    double[] squares = new double[starts[steps[reading] + 1] - from];
    for (int i = 0; i < squares.length; i++) {
      for (int k = 0; k < extents.length; k++) {
        double lag = (place(from + i)[k] - place(reading)[k]) / extents[alike ? 0 : k];
        squares[i] += lag * lag;
      }
    }
    squares[reading - from] = -1;
    int[] nearest = new int[Math.min(count, squares.length)];
    for (int n = 0; n < nearest.length; n++) {
      int best = 0;
      for (int i = 1; i < squares.length; i++) {
        best = squares[i] < squares[best] ? i : best;
      }
      squares[best] = Double.POSITIVE_INFINITY;
      nearest[n] = from + best;
    }
    return nearest;
  }

  /** Gathers the readings of the first component, and the extent of all. */
  private static final class Collector {
    final List<Sensor> sensors = new ArrayList<>();
    final DoubleStream.Builder values = DoubleStream.builder();
    final IntStream.Builder steps = IntStream.builder();
    final IntStream.Builder sites = IntStream.builder();
    final List<DoubleStream.Builder> covariates;
    boolean needsNoise;

    private final ReadingsSurvey survey;
    private final Map<Object, Integer> known = new HashMap<>();
    private final List<DoubleSummaryStatistics> ranges;

    Collector(ReadingsSurvey survey) {
      this.survey = survey;
      covariates = survey.covariates().stream().map(name -> DoubleStream.builder()).toList();
      ranges = survey.axes().stream().map(name -> new DoubleSummaryStatistics()).toList();
    }

    /** Takes a reading, with a step of −1 if it counts for the extent alone. */
    void add(Reading reading, int step) {
      Sensor sensor = reading.sensor();
      include(sensor);
      needsNoise |= reading.sd().isEmpty();
      if (step < 0 || sensor.component() != 0 || sensor.isIntegral()) {
        return;
      }
      int site =
          known.computeIfAbsent(
              List.of(sensor.name(), Grids.key(sensor.position())), key -> sensors.size());
      if (site == sensors.size()) {
        sensors.add(sensor);
      }
      values.add(reading.value());
      steps.add(step);
      sites.add(site);
      for (int j = 0; j < covariates.size(); j++) {
        covariates
            .get(j)
            .add(Objects.requireNonNull(sensor.covariates().get(survey.covariates().get(j))));
      }
    }

    void include(Sensor sensor) {
      for (int k = 0; k < ranges.size(); k++) {
        ranges.get(k).accept(sensor.lower()[k]);
        ranges.get(k).accept(sensor.upper()[k]);
      }
    }

    Box bounds() {
      List<Axis> axes = new ArrayList<>();
      for (String name : survey.axes()) {
        DoubleSummaryStatistics range = ranges.get(axes.size());
        if (range.getMin() == range.getMax()) {
          throw new InputException(
              "every sensor has "
                  + Names.plain(name)
                  + " = "
                  + Text.number(range.getMin())
                  + ", so that is no axis of this network; name the others with --axes");
        }
        axes.add(new Axis(name, range.getMin(), range.getMax()));
      }
      return new Box(axes);
    }
  }
}
