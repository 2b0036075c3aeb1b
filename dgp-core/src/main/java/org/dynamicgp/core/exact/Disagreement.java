package org.dynamicgp.core.exact;

import java.util.List;
import org.dynamicgp.core.filter.Sensor;

/** How far the results on two meshes are apart, in standard deviations of the field. */
final class Disagreement {
  /** Differences are relative to at least this share of the mean, or of the unconditioned sd. */
  private static final double FLOOR = 1e-3;

  private Disagreement() {}

  /** Returns the largest difference of a mean or sd, relative to its component's largest sd. */
  static double of(List<Sensor> sensors, Belief.Marginals fine, Belief.Marginals coarse) {
    double[] scales = new double[sensors.stream().mapToInt(Sensor::component).max().orElse(0) + 1];
    for (int i = 0; i < sensors.size(); i++) {
      double size =
          Math.max(Math.abs(fine.means()[i]), Math.sqrt(Math.abs(fine.unconditioned()[i])));
      double sd = Math.sqrt(Math.max(fine.variances()[i], coarse.variances()[i]));
      int component = sensors.get(i).component();
      scales[component] = Math.max(scales[component], Math.max(sd, FLOOR * size));
    }
    double largest = 0;
    for (int i = 0; i < sensors.size(); i++) {
      double scale = scales[sensors.get(i).component()];
      if (scale > 0) {
        double mean = Math.abs(fine.means()[i] - coarse.means()[i]) / scale;
        double sd = 0.5 * Math.abs(fine.variances()[i] - coarse.variances()[i]) / scale / scale;
        largest = Math.max(largest, Math.max(mean, sd));
      }
    }
    return largest;
  }
}
