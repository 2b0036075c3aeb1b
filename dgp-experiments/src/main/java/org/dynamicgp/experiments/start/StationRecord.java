package org.dynamicgp.experiments.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.io.ReadingsSurvey;

/**
 * The sound readings of a survey as plain arrays in order of time, each at the step nearest to it.
 * Totals and further components count for the extent alone.
 */
final class StationRecord {
  /** The statistics look at this many steps, around the middle reading. */
  private static final int MOST_STEPS = 1 << 16;

  /** Sensors count as fixed if they have this many readings on average. */
  private static final int REPEATS = 4;

  private static final int FEWEST_SENSORS = 3;
  private static final int FEWEST_TIMES = 6;

  final ReadingsSurvey survey;

  final NetworkExtent extent;

  /** The length of one unit of each axis. */
  final double[] scales;

  /** Each sensor as it was first read. */
  final List<Sensor> sensors = new ArrayList<>();

  /** Each sensor's position, in lengths. */
  final List<double[]> places = new ArrayList<>();

  final List<Reading> readings;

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

  /** Whether any reading is a total over a box, and whether any is of a further component. */
  final boolean hasTotals;

  final boolean hasComponents;

  /** The lowest sound reading, also beyond the steps that the statistics look at. */
  final double lowest;

  final List<Warning> warnings = new ArrayList<>();

  StationRecord(ReadingsSurvey survey) {
    this.survey = survey;
    List<Frame> frames = survey.series().frames();
    TimeGrid grid = new TimeGrid(survey.series().start(), survey.dt());
    irregular =
        frames.stream().filter(frame -> grid.position(frame.time()) % 1 != 0).count()
            > 0.01 * frames.size();
    List<StepReading> all = atSteps(frames, grid);
    needsNoise = all.stream().anyMatch(each -> each.reading().sd().isEmpty());
    hasTotals = all.stream().anyMatch(each -> each.sensor().isIntegral());
    hasComponents = all.stream().anyMatch(each -> each.sensor().component() != 0);
    List<StepReading> sound = sound(all);
    lowest = sound.stream().mapToDouble(StepReading::value).min().orElseThrow();
    long first = Math.max(sound.get(0).step(), sound.get(sound.size() / 2).step() - MOST_STEPS / 2);
    List<StepReading> kept =
        sound.stream()
            .filter(each -> each.step() >= first && each.step() < first + MOST_STEPS)
            .toList();
    readings = kept.stream().map(StepReading::reading).toList();
    values = kept.stream().mapToDouble(StepReading::value).toArray();
    steps = kept.stream().mapToInt(each -> (int) (each.step() - kept.get(0).step())).toArray();
    sites = new int[values.length];
    Map<Integer, Integer> renumbered = new HashMap<>();
    for (int i = 0; i < sites.length; i++) {
      sites[i] = renumbered.computeIfAbsent(kept.get(i).site(), site -> sensors.size());
      if (sites[i] == sensors.size()) {
        sensors.add(kept.get(i).sensor());
      }
    }
    covariates = survey.covariates().stream().map(this::covariate).toArray(double[][]::new);
    requireEnough();
    starts = new int[steps[steps.length - 1] + 2];
    IntStream.of(steps).forEach(step -> starts[step + 1]++);
    Arrays.parallelPrefix(starts, Integer::sum);
    extent = NetworkExtent.of(survey, all.stream().map(StepReading::sensor).toList());
    scales = (survey.geographic() ? Geometry.GEOGRAPHIC : Geometry.FLAT).scales(extent.bounds());
    for (Sensor sensor : sensors) {
      double[] place = sensor.position();
      Arrays.setAll(place, k -> place[k] * scales[k]);
      places.add(place);
    }
  }

  private static List<StepReading> atSteps(List<Frame> frames, TimeGrid grid) {
    Map<Object, Integer> known = new HashMap<>();
    List<StepReading> all = new ArrayList<>();
    for (Frame frame : frames) {
      long step = Math.round(grid.position(frame.time()));
      for (Reading reading : Reading.present(frame.readings())) {
        Object key = List.of(reading.sensor().name(), Grids.key(reading.sensor().position()));
        all.add(new StepReading(reading, step, known.computeIfAbsent(key, k -> known.size())));
      }
    }
    return all;
  }

  private List<StepReading> sound(List<StepReading> all) {
    List<StepReading> plain =
        all.stream()
            .filter(each -> each.sensor().component() == 0 && !each.sensor().isIntegral())
            .toList();
    if (plain.isEmpty() && !all.isEmpty()) {
      throw new InputException(
          hasTotals
              ? "start values cannot come from totals over boxes; divide each total by the size of"
                  + " its box, and give it as a mean"
              : "no reading is of the first component, from which the start values come; write the"
                  + " model by hand");
    }
    List<StepReading> sound = SoundReadings.of(plain, warnings::add);
    if (sound.stream().allMatch(each -> each.value() == sound.get(0).value())) {
      throw new InputException(
          "the readings never change, so there is nothing to estimate; name the column that holds"
              + " them with --columns value=NAME");
    }
    return sound;
  }

  private double[] covariate(String name) {
    return readings.stream()
        .mapToDouble(each -> Objects.requireNonNull(each.sensor().covariates().get(name)))
        .toArray();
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
        .mapToDouble(k -> extent.bounds().axis(k).length() * scales[k])
        .toArray();
  }

  /** Returns false if the extents suggest axes in different units, such as km and m of depth. */
  boolean hasLikeAxes() {
    DoubleSummaryStatistics extents = Arrays.stream(extents()).summaryStatistics();
    return extents.getMax() < 10 * extents.getMin();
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
    boolean alike = hasLikeAxes();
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
}
