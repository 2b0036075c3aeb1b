package org.dynamicgp.analysis.internal.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.series.Frame;

/**
 * Estimates one correlation for all times, by restricted maximum likelihood on a sample of them.
 * Each time has its own drift and variance. The trend in the axes is used if it predicts the
 * readings of that sample better, each from the others of its time.
 */
final class KrigingEstimation {
  /** A larger frame enters the sample as this many neighbouring readings. */
  private static final int PATCH = 64;

  private static final int SAMPLE_READINGS = 1500;
  private static final int MOST_TIMES = 200;
  private static final int FEWEST_SENSORS = 3;

  /** The bounds of the logarithms of the range, in units of a patch's extent, and of the nugget. */
  private static final double[] LOWEST = {-5, -12};

  private static final double[] HIGHEST = {2.5, 4};

  private final List<Patch> patches = new ArrayList<>();
  private double extent;

  /** Some locations, with their values at each time of the sample that has just those. */
  private record Patch(List<Location> locations, List<double[]> times) {}

  private record Trial(KrigingModel model, double deviance) {}

  private KrigingEstimation() {}

  /** Returns the model for one component, unless no time has enough readings to estimate it. */
  static Optional<KrigingModel> of(Model model, List<Frame> frames, int component) {
    KrigingEstimation estimation = new KrigingEstimation();
    // A fixed shuffle spreads the sample over the record, and keeps in step with no cycle.
    List<Integer> order = new ArrayList<>(IntStream.range(0, frames.size()).boxed().toList());
    Random random = new Random(1);
    Collections.shuffle(order, random);
    int readings = 0;
    for (int i = 0, times = 0;
        i < order.size() && times < MOST_TIMES && readings < SAMPLE_READINGS;
        i++) {
      List<Reading> values =
          frames.get(order.get(i)).readings().stream()
              .filter(reading -> Location.isValueOf(component, reading))
              .sorted(Comparator.comparing(each -> each.sensor().position(), Arrays::compare))
              .toList();
      if (values.size() >= FEWEST_SENSORS) {
        int share = Math.max(1, Math.min(values.size(), SAMPLE_READINGS / order.size()) / PATCH);
        List<Sensor> sensors = values.stream().map(Reading::sensor).toList();
        readings += estimation.sample(Location.of(model, sensors), values, share, random);
        times++;
      }
    }
    return estimation.extent > 0 ? Optional.of(estimation.best()) : Optional.empty();
  }

  /** Adds a frame, or some patches of a large one, and returns how many readings that is. */
  private int sample(List<Location> all, List<Reading> readings, int count, Random random) {
    NearestNeighbours neighbours = new NearestNeighbours(all);
    int added = 0;
    for (int k = 0; k < count; k++) {
      int[] chosen = neighbours.of(all.get(random.nextInt(all.size())), PATCH);
      List<Location> locations = IntStream.of(chosen).mapToObj(all::get).toList();
      double level = readings.get(chosen[0]).value();
      double[] values =
          IntStream.of(chosen).mapToDouble(i -> readings.get(i).value() - level).toArray();
      patchAt(locations).times.add(values);
      added += chosen.length;
    }
    return added;
  }

  private Patch patchAt(List<Location> locations) {
    for (Patch patch : patches) {
      if (patch.locations.equals(locations)) {
        return patch;
      }
    }
    for (Location each : locations) {
      extent = Math.max(extent, Math.sqrt(each.squaredDistance(locations.get(0))));
    }
    Patch patch = new Patch(locations, new ArrayList<>());
    patches.add(patch);
    return patch;
  }

  private KrigingModel best() {
    KrigingModel level = likeliest(false);
    KrigingModel sloping = likeliest(true);
    // A tie, as when there are too few sensors for a trend, must not depend on round-off.
    return leaveOneOut(sloping) < 0.999 * leaveOneOut(level) ? sloping : level;
  }

  private KrigingModel likeliest(boolean trend) {
    Trial rough = search(false, trend);
    Trial smooth = search(true, trend);
    return smooth.deviance < rough.deviance - 1 ? smooth.model : rough.model;
  }

  /** Searches along the logarithms of the range and the nugget, with ever shorter steps. */
  private Trial search(boolean smooth, boolean trend) {
    Map<List<Double>, Trial> tried = new HashMap<>();
    Function<List<Double>, Trial> trial =
        logs ->
            trial(
                new KrigingModel(
                    smooth, extent * Math.exp(logs.get(0)), Math.exp(logs.get(1)), trend));
    List<Double> at = List.of(-1.0, -2.0);
    Trial best = tried.computeIfAbsent(at, trial);
    for (double step = 2; step > 0.4; ) {
      List<Double> before = at;
      for (int move = 0; move < 4; move++) {
        int k = move / 2;
        List<Double> next = new ArrayList<>(at);
        double moved = at.get(k) + (move % 2 == 0 ? step : -step);
        next.set(k, Math.max(LOWEST[k], Math.min(HIGHEST[k], moved)));
        Trial there = tried.computeIfAbsent(next, trial);
        if (there.deviance < best.deviance - 0.1) {
          best = there;
          at = next;
        }
      }
      step /= at.equals(before) ? 2 : 1;
    }
    return best;
  }

  private Trial trial(KrigingModel model) {
    double deviance = 0;
    for (Patch patch : patches) {
      KrigingSystem system = new KrigingSystem(model, patch.locations);
      deviance += patch.times.stream().mapToDouble(system::deviance).sum();
    }
    return new Trial(model, deviance);
  }

  private double leaveOneOut(KrigingModel model) {
    return patches.stream()
        .mapToDouble(patch -> new KrigingSystem(model, patch.locations).leaveOneOut(patch.times))
        .sum();
  }
}
