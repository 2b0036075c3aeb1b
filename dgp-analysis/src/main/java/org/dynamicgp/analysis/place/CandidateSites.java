package org.dynamicgp.analysis.place;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.dynamicgp.analysis.internal.grid.SensorMatrices;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.space.Box;

/** The places from which a search picks: the user's candidates, or else a grid. */
final class CandidateSites {
  private static final int[] GRID = {201, 33, 11};
  private static final int MOST_SCREENED = 2000;

  final List<Sensor> all;

  /** Whether sensors must stay on the sites. */
  final boolean binding;

  private final Box bounds;
  private final List<Sensor> screened;

  private CandidateSites(List<Sensor> all, boolean binding, Box bounds) {
    this.all = all;
    this.binding = binding;
    this.bounds = bounds;
    List<Sensor> sample = new ArrayList<>(all);
    if (all.size() > MOST_SCREENED) {
      Collections.shuffle(sample, new Random(0));
    }
    screened = sample.subList(0, Math.min(all.size(), MOST_SCREENED));
  }

  static CandidateSites anywhere(Box box, int component) {
    List<double[]> grid = box.grid(GRID[box.dimension() - 1]);
    return new CandidateSites(grid.stream().map(x -> Sensor.of(component, x)).toList(), false, box);
  }

  /** Takes the least noisy of equal candidates, and none that is installed already. */
  static CandidateSites among(List<Sensor> candidates, List<Sensor> installed, Model model) {
    BinaryOperator<Sensor> quieter =
        BinaryOperator.minBy(
            Comparator.comparingDouble(
                sensor -> SensorMatrices.noise(model, List.of(sensor)).get(0)));
    Map<Sensor, Sensor> free = new LinkedHashMap<>();
    for (Sensor candidate : candidates) {
      model.domain().requireContains(candidate.position());
      free.merge(candidate, candidate, quieter);
    }
    installed.forEach(free::remove);
    return new CandidateSites(
        List.copyOf(free.values()), true, DomainGeometry.bounds(model.domain()));
  }

  /** Returns the sites that a new sensor may take beside these. */
  Stream<Sensor> free(List<Sensor> taken) {
    return all.stream().filter(site -> !binding || !taken.contains(site));
  }

  /** Returns the free sites by their distance from a sensor, its own component's first. */
  Stream<Sensor> around(Sensor sensor, List<Sensor> taken) {
    return distances(sensor, taken).sorted(Near.ORDER).map(Near::site);
  }

  private Stream<Near> distances(Sensor sensor, List<Sensor> taken) {
    // No two points are further apart than the number of axes.
    return free(taken)
        .map(
            site ->
                new Near(
                    site,
                    DomainGeometry.distance(bounds, site, sensor)
                        + (site.component() == sensor.component() ? 0 : bounds.dimension() + 1)));
  }

  private record Near(Sensor site, double distance) {
    static final Comparator<Near> ORDER = Comparator.comparingDouble(Near::distance);
  }

  /** Moves each sensor to the nearest free site, if sensors must stay on sites. */
  List<Sensor> snap(List<Sensor> sensors) {
    if (!binding) {
      return sensors;
    }
    List<Sensor> snapped = new ArrayList<>();
    sensors.forEach(s -> snapped.add(distances(s, snapped).min(Near.ORDER).orElseThrow().site()));
    return snapped;
  }

  /** Returns evenly spaced sensors, or the sites nearest to them. */
  List<Sensor> even(int count) {
    int component = all.get(0).component();
    return snap(
        DomainGeometry.even(bounds, count).stream().map(x -> Sensor.of(component, x)).toList());
  }

  /** Returns a sensor anywhere, or at any free site. */
  Sensor random(RandomGenerator random, List<Sensor> taken) {
    if (!binding) {
      return Sensor.of(
          all.get(0).component(), DomainGeometry.point(bounds, k -> random.nextDouble()));
    }
    List<Sensor> free = free(taken).toList();
    return free.get(random.nextInt(free.size()));
  }

  List<Sensor> random(RandomGenerator random, int count) {
    List<Sensor> sensors = new ArrayList<>();
    while (sensors.size() < count) {
      sensors.add(random(random, sensors));
    }
    return sensors;
  }

  /** Returns the free sites that promise most beside some sensors, each in a place of its own. */
  List<Sensor> promising(
      DesignCriterion criterion, DesignCriterion.Outcome outcome, List<Sensor> taken, int count) {
    List<Sensor> free = screened.stream().filter(s -> !binding || !taken.contains(s)).toList();
    return free.size() <= count ? free : CandidateScreening.best(criterion, outcome, free, count);
  }
}
