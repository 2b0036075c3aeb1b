package org.dynamicgp.io;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.filter.Estimate;
import org.dynamicgp.core.filter.Probe;
import org.dynamicgp.core.filter.Sensor;

/** The mean and sd of one component at many points, in memory that does not grow with them. */
final class Sampler {
  private static final int CHUNK = 512;

  /** Basis values are kept from step to step up to this many numbers. */
  private static final long KEPT = 4_000_000;

  private final ModelFile model;
  private final List<double[]> points;
  private final int component;
  private final Map<Integer, Probe> probes = new HashMap<>();

  final double[] means;
  final double[] sds;

  Sampler(ModelFile model, List<double[]> points, int component) {
    this.model = model;
    this.points = points;
    this.component = component;
    means = new double[points.size()];
    sds = new double[points.size()];
  }

  /** Overwrites the means and sds. */
  void sample(Estimate estimate) {
    long width = (long) model.basis().size() * model.model().components().size();
    for (int from = 0; from < points.size(); from += CHUNK) {
      Probe probe = from * width < KEPT ? probes.computeIfAbsent(from, this::probe) : probe(from);
      double[] chunk = estimate.means(probe);
      double[] variances = estimate.variances(probe);
      for (int i = 0; i < chunk.length; i++) {
        means[from + i] = chunk[i];
        sds[from + i] = Math.sqrt(variances[i]);
      }
    }
  }

  private Probe probe(int from) {
    List<double[]> chunk = points.subList(from, Math.min(from + CHUNK, points.size()));
    return new Probe(
        model.model(), model.basis(), chunk.stream().map(x -> Sensor.of(component, x)).toList());
  }
}
