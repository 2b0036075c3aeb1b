package org.dynamicgp.experiments.start;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;

/**
 * The part of a record on which candidate models are compared. Its cost is bounded however long,
 * dense or irregular the record is.
 */
final class TrialReadings {
  /** The part has about this many readings, if the limits on its steps allow that. */
  private static final int READINGS = 8000;

  private static final int FEWEST_STEPS = 60;
  private static final int MOST_STEPS = 1000;

  /** Where the steps have more readings than this, a random share of the sensors is used. */
  private static final int MOST_IN_A_STEP = OptionalParts.MOST_STATIONS;

  /** The part is the first that has this share of the readings of the fullest one. */
  private static final double FULL = 0.8;

  private TrialReadings() {}

  static Series of(StationRecord record) {
    double perStep = (double) record.size() / IntStream.of(record.steps).distinct().count();
    int length = (int) Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, READINGS / perStep));
    IntUnaryOperator end = step -> Math.min(record.stepCount(), step + length);
    int[] counts =
        IntStream.range(0, record.stepCount())
            .map(step -> record.starts[end.applyAsInt(step)] - record.starts[step])
            .toArray();
    int most = IntStream.of(counts).max().orElseThrow();
    int first = 0;
    while (counts[first] < FULL * most) {
      first++;
    }
    // It begins with a reading.
    first = record.steps[record.starts[first]];
    double share = MOST_IN_A_STEP / perStep;
    double[] lots = new Random(1).doubles(record.sensors.size()).toArray();
    List<Frame> frames = new ArrayList<>();
    for (int step = first; step < end.applyAsInt(first); step++) {
      List<Reading> readings =
          IntStream.range(record.starts[step], record.starts[step + 1])
              .filter(i -> lots[record.sites[i]] < share)
              .mapToObj(record.readings::get)
              .toList();
      if (!readings.isEmpty()) {
        frames.add(new Frame((step - first) * record.survey.dt(), readings));
      }
    }
    return Series.of(frames.get(0).time(), frames);
  }
}
