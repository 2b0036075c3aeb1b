package org.dynamicgp.io.internal.plot;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.dynamicgp.core.model.Transform;

/**
 * A mean and an sd through time. Each column of the picture keeps the steps with the lowest and the
 * highest mean, which preserve the curve's outline however long the run is.
 */
final class ThinnedCurve {
  record Sample(double time, double mean, double sd) {}

  private record Extremes(Sample lowest, Sample highest) {
    Extremes and(Extremes later) {
      return new Extremes(
          later.lowest.mean < lowest.mean ? later.lowest : lowest,
          later.highest.mean >= highest.mean ? later.highest : highest);
    }

    Stream<Sample> inOrder() {
      return Stream.of(lowest, highest).distinct().sorted(Comparator.comparingDouble(Sample::time));
    }
  }

  private final TimeColumns columns;
  private final Map<Integer, Extremes> kept = new TreeMap<>();

  ThinnedCurve(TimeColumns columns) {
    this.columns = columns;
  }

  void add(double time, double mean, double sd) {
    Sample sample = new Sample(time, mean, sd);
    kept.merge(columns.column(time), new Extremes(sample, sample), Extremes::and);
  }

  boolean isEmpty() {
    return kept.isEmpty();
  }

  List<Sample> samples() {
    return kept.values().stream().flatMap(Extremes::inOrder).toList();
  }

  double[] times() {
    return samples().stream().mapToDouble(Sample::time).toArray();
  }

  ShownValues values(Transform transform) {
    List<Sample> samples = samples();
    return new ShownValues(
        transform,
        samples.stream().mapToDouble(Sample::mean).toArray(),
        samples.stream().mapToDouble(Sample::sd).toArray());
  }
}
