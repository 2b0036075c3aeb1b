package org.dynamicgp.analysis.optimise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.filter.SensorSet;

/** The means and sds at some sites, with the sign of the means such that higher is better. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SignedMarginals(double[] means, double[] sds) {
  /** A query holds a row of the observation matrix for each site, so longer ones are divided. */
  private static final int SITES_AT_ONCE = 1024;

  static SignedMarginals of(Posterior posterior, List<Sensor> sites, Goal goal) {
    SignedMarginals all = new SignedMarginals(new double[sites.size()], new double[sites.size()]);
    for (int from = 0; from < sites.size(); from += SITES_AT_ONCE) {
      // A whole list may be a SensorSet, which remembers its rows from step to step.
      List<Sensor> some =
          sites.size() <= SITES_AT_ONCE
              ? sites
              : SensorSet.of(sites.subList(from, Math.min(sites.size(), from + SITES_AT_ONCE)));
      double[] means = posterior.means(some);
      double[] variances = posterior.variances(some);
      for (int i = 0; i < means.length; i++) {
        all.means[from + i] = goal.sign() * means[i];
        all.sds[from + i] = Math.sqrt(variances[i]);
      }
    }
    return all;
  }

  /** Returns each mean plus a multiple of its sd. */
  double[] bounds(double multiple) {
    double[] bounds = new double[means.length];
    Arrays.setAll(bounds, i -> means[i] + multiple * sds[i]);
    return bounds;
  }

  /** Returns the difference below which two bounds are tied, so that round-off decides nothing. */
  double tolerance() {
    return 1e-8 * largest(sds);
  }

  static double largest(double[] values) {
    return StatUtils.max(values);
  }

  /** Returns the first index whose value is within a tolerance of the largest. */
  static int argmax(double[] values, double tolerance) {
    double enough = largest(values) - tolerance;
    return IntStream.range(0, values.length).filter(i -> values[i] >= enough).findFirst().orElse(0);
  }

  /** Returns the indices of some values from the largest to the smallest. */
  static List<Integer> descending(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted((i, j) -> Double.compare(values[j], values[i]))
        .toList();
  }
}
