package org.dynamicgp.experiments.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.io.ReadingsSurvey;

/**
 * Readings that are large pictures on a regular grid of two axes.
 *
 * @param pairs frames that are one step apart, sampled evenly from the whole record
 */
record PictureRecord(ReadingsSurvey survey, List<PixelAxis> axes, List<Raster.Pair> pairs) {
  /** Smaller pictures are treated as a network of stations, for which more models are tried. */
  private static final int FEWEST_PIXELS = 1500;

  /** Readings that fill less than this share of their grid are no pictures. */
  private static final double LEAST_FILLED = 0.1;

  /** The sample has about this many pixels, in at most so many pairs. */
  private static final int SAMPLED_PIXELS = 4_000_000;

  private static final int MOST_PAIRS = 40;

  /** Frames are one step apart if their distance is within this share of it. */
  private static final double JITTER = 0.1;

  /** Returns a survey's pictures, if it has such. */
  static Optional<PictureRecord> of(ReadingsSurvey survey) {
    if (survey.axes().size() != 2 || !survey.covariates().isEmpty()) {
      return Optional.empty();
    }
    List<Frame> frames = survey.series().frames();
    return grid(survey)
        .filter(axes -> pixels(axes) >= FEWEST_PIXELS)
        .filter(
            axes ->
                frames.stream()
                    .map(Frame::readings)
                    .filter(readings -> readings.size() >= LEAST_FILLED * pixels(axes))
                    .findFirst()
                    .filter(readings -> readings.stream().allMatch(PictureRecord::isPlain))
                    .isPresent())
        .map(axes -> new PictureRecord(survey, axes, sample(frames, survey.dt(), axes)));
  }

  private static boolean isPlain(Reading reading) {
    Sensor sensor = reading.sensor();
    return reading.sd().isEmpty() && !sensor.isIntegral() && sensor.component() == 0;
  }

  private static Optional<List<PixelAxis>> grid(ReadingsSurvey survey) {
    Stream<Sensor> sensors =
        survey.listedSensors().isEmpty()
            ? survey.series().frames().stream()
                .flatMap(frame -> frame.readings().stream().map(Reading::sensor))
            : survey.listedSensors().stream();
    List<Set<Double>> coordinates = List.of(new HashSet<>(), new HashSet<>());
    sensors
        .map(Sensor::position)
        .forEach(
            x -> {
              coordinates.get(0).add(x[0]);
              coordinates.get(1).add(x[1]);
            });
    List<PixelAxis> axes =
        coordinates.stream()
            .flatMap(own -> PixelAxis.through(own.stream().mapToDouble(x -> x).toArray()).stream())
            .toList();
    return Optional.of(axes).filter(found -> found.size() == 2);
  }

  private static double pixels(List<PixelAxis> axes) {
    return (double) axes.get(0).count() * axes.get(1).count();
  }

  private static List<Raster.Pair> sample(List<Frame> frames, double dt, List<PixelAxis> axes) {
    int[] later =
        IntStream.range(1, frames.size())
            .filter(
                k -> Math.abs((frames.get(k).time() - frames.get(k - 1).time()) / dt - 1) < JITTER)
            .toArray();
    if (later.length == 0) {
      throw new InputException(
          "a model of pictures is started from how they change in a step, so it needs two frames"
              + " that are one step apart");
    }
    int affordable = (int) Math.ceil(SAMPLED_PIXELS / (2 * pixels(axes)));
    int count = Math.min(later.length, Math.min(MOST_PAIRS, affordable));
    List<Raster.Pair> pairs = new ArrayList<>();
    for (int p = 0; p < count; p++) {
      int k = later[(int) ((p + 0.5) * later.length / count)];
      pairs.add(new Raster.Pair(raster(frames.get(k - 1), axes), raster(frames.get(k), axes)));
    }
    return pairs;
  }

  private static Raster raster(Frame frame, List<PixelAxis> axes) {
    Raster raster = new Raster(axes.get(0).count(), axes.get(1).count());
    for (Reading reading : frame.readings()) {
      double[] x = reading.sensor().position();
      int i = axes.get(0).index(x[0]);
      int j = axes.get(1).index(x[1]);
      // Frames in other files may have other grids.
      if (i >= 0 && i < raster.width && j >= 0 && j < raster.height) {
        raster.set(i, j, reading.value());
      }
    }
    return raster;
  }

  /** Returns the values of the sample that are present. */
  double[] values() {
    return pairs.stream()
        .flatMap(pair -> Stream.of(pair.before(), pair.after()))
        .flatMapToDouble(raster -> Arrays.stream(raster.values))
        .filter(value -> !Double.isNaN(value))
        .toArray();
  }

  /** Returns the number of pixels in a frame, the missing ones included. */
  double pixels() {
    return pixels(axes);
  }

  /** Returns the size of a pixel along each axis, in the model's lengths. */
  double[] pixelLengths() {
    PixelAxis north = axes.get(1);
    double[] scales =
        survey.geographic()
            ? Geometry.kmPerDegree((north.edge(0) + north.edge(north.count())) / 2)
            : new double[] {1, 1};
    return new double[] {scales[0] * axes.get(0).spacing(), scales[1] * north.spacing()};
  }
}
