package org.dynamicgp.analysis.place;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Dense;
import org.ejml.data.DMatrixRMaj;

/** Ranks many sites for one more sensor, from a single run of the filter. */
final class CandidateScreening {
  private static final int SAMPLED_STEPS = 4;

  /** The share of its variance that a site keeps when it is taken, so that it can be divided by. */
  private static final double KEPT = 1e-6;

  private CandidateScreening() {}

  /**
   * Returns the sites that promise most, by what one reading there takes off J: c P Ω P cᵀ / (c P
   * cᵀ + r). Each is then treated as known, so that the next is somewhere else.
   */
  static List<Sensor> best(
      DesignCriterion criterion, DesignCriterion.Outcome outcome, List<Sensor> free, int count) {
    DMatrixRMaj rows = criterion.system.rows(free);
    double[] noise = free.stream().mapToDouble(s -> criterion.noise(List.of(s)).get(0)).toArray();
    List<Promise> promises = new ArrayList<>();
    int stride = (outcome.steps().size() + SAMPLED_STEPS - 1) / SAMPLED_STEPS;
    int[] step = {outcome.steps().size()};
    outcome.backwards(
        (filtered, weight) -> {
          if (--step[0] % stride == 0) {
            promises.add(new Promise(rows, filtered.covariance(), weight));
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
