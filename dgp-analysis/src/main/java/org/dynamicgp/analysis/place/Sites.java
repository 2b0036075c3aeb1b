package org.dynamicgp.analysis.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.ejml.data.DMatrixRMaj;

/** The places from which a search picks: the user's candidates, or else a grid. */
final class Sites {
  private static final int[] GRID = {201, 33, 11};
  private static final int MOST_SCREENED = 2000;
  private static final int SAMPLED_STEPS = 4;

  /** The share of its variance that a site keeps when it is taken, so that it can be divided by. */
  private static final double KEPT = 1e-6;

  final List<Sensor> all;

  /** Whether sensors must stay on the sites. */
  final boolean binding;

  private final Box bounds;
  private final List<Sensor> screened;

  private Sites(List<Sensor> all, boolean binding, Box bounds) {
    this.all = all;
    this.binding = binding;
    this.bounds = bounds;
    List<Sensor> sample = new ArrayList<>(all);
    if (all.size() > MOST_SCREENED) {
      Collections.shuffle(sample, new Random(0));
    }
    screened = sample.subList(0, Math.min(all.size(), MOST_SCREENED));
  }

  static Sites anywhere(Box box, int component) {
    List<double[]> grid = box.grid(GRID[box.dimension() - 1]);
    return new Sites(grid.stream().map(x -> Sensor.of(component, x)).toList(), false, box);
  }

  /** Takes each candidate once, and none that is installed already. */
  static Sites among(List<Sensor> candidates, List<Sensor> installed, Domain domain) {
    Set<Object> seen = new HashSet<>();
    installed.forEach(sensor -> seen.add(key(sensor)));
    List<Sensor> free = new ArrayList<>();
    for (Sensor candidate : candidates) {
      domain.requireContains(candidate.position());
      if (seen.add(key(candidate))) {
        free.add(candidate);
      }
    }
    return new Sites(free, true, Regions.bounds(domain));
  }

  private static Object key(Sensor sensor) {
    return List.of(sensor.component(), Grids.key(sensor.lower()), Grids.key(sensor.upper()));
  }

  /** Returns the sites that a new sensor may take beside these. */
  Stream<Sensor> free(List<Sensor> taken) {
    return all.stream().filter(site -> !binding || !taken.contains(site));
  }

  /** Returns the free sites by their distance from a sensor, its own component's first. */
  Stream<Sensor> around(Sensor sensor, List<Sensor> taken) {
    return free(taken).sorted(nearnessTo(sensor));
  }

  private Comparator<Sensor> nearnessTo(Sensor sensor) {
    return Comparator.<Sensor, Boolean>comparing(site -> site.component() != sensor.component())
        .thenComparingDouble(site -> Regions.distance(bounds, site, sensor));
  }

  /** Moves each sensor to the nearest free site, if sensors must stay on sites. */
  List<Sensor> snap(List<Sensor> sensors) {
    if (!binding) {
      return sensors;
    }
    List<Sensor> snapped = new ArrayList<>();
    sensors.forEach(s -> snapped.add(free(snapped).min(nearnessTo(s)).orElseThrow()));
    return snapped;
  }

  /** Returns evenly spaced sensors, or the sites nearest to them. */
  List<Sensor> even(int count) {
    int component = all.get(0).component();
    return snap(Regions.even(bounds, count).stream().map(x -> Sensor.of(component, x)).toList());
  }

  /** Returns a sensor anywhere, or at any free site. */
  Sensor random(RandomGenerator random, List<Sensor> taken) {
    if (!binding) {
      return Sensor.of(all.get(0).component(), Regions.point(bounds, k -> random.nextDouble()));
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

  /**
   * Returns free sites that promise most, by what one reading there takes off J: c P Ω P cᵀ / (c P
   * cᵀ + r). Each is then treated as known, so that the next is somewhere else.
   */
  List<Sensor> promising(
      Criterion criterion, Criterion.Outcome outcome, List<Sensor> taken, int count) {
    List<Sensor> free = screened.stream().filter(s -> !binding || !taken.contains(s)).toList();
    if (free.size() <= count) {
      return free;
    }
    DMatrixRMaj rows = criterion.plant.rows(free);
    double[] noise = free.stream().mapToDouble(s -> criterion.noise(List.of(s)).get(0)).toArray();
    List<Promise> promises = new ArrayList<>();
    int stride = (outcome.steps().size() + SAMPLED_STEPS - 1) / SAMPLED_STEPS;
    int[] step = {outcome.steps().size()};
    outcome.backwards(
        (stage, weight) -> {
          if (--step[0] % stride == 0) {
            promises.add(new Promise(rows, stage.covariance(), weight));
          }
        });
    Set<Integer> chosen = new LinkedHashSet<>();
    while (chosen.size() < count) {
      double[] gains = new double[free.size()];
      Arrays.setAll(
          gains,
          i ->
              chosen.contains(i)
                  ? -1
                  : promises.stream().mapToDouble(p -> p.gain(i, noise[i])).sum());
      double nearlyBest = (1 - KEPT) * Arrays.stream(gains).max().orElseThrow();
      int best =
          IntStream.range(0, gains.length).filter(i -> gains[i] >= nearlyBest).min().orElseThrow();
      chosen.add(best);
      promises.forEach(promise -> promise.take(best, KEPT * noise[best]));
    }
    return chosen.stream().map(free::get).toList();
  }

  /** C P and C P Ω for all sites, at one step. */
  private static final class Promise {
    private final double[] rows;
    private final double[] spread;
    private final double[] weighted;
    private final int n;

    Promise(DMatrixRMaj rows, DMatrixRMaj covariance, DMatrixRMaj weight) {
      DMatrixRMaj product = Dense.multiply(rows, covariance);
      this.rows = rows.data;
      spread = product.data;
      weighted = Dense.multiply(product, weight).data;
      n = rows.numCols;
    }

    private double covariance(int i, int j) {
      return Dense.dot(rows, i * n, spread, j * n, n);
    }

    double gain(int i, double noise) {
      double gain = Dense.dot(spread, i * n, weighted, i * n, n) / (covariance(i, i) + noise);
      return gain > 0 && Double.isFinite(gain) ? gain : 0;
    }

    void take(int site, double noise) {
      double variance = (1 + KEPT) * Math.abs(covariance(site, site)) + noise;
      for (int i = 0; i < rows.length / n; i++) {
        if (i != site) {
          double share = covariance(i, site) / variance;
          Dense.axpy(-share, spread, site * n, spread, i * n, n);
          Dense.axpy(-share, weighted, site * n, weighted, i * n, n);
        }
      }
    }
  }
}
