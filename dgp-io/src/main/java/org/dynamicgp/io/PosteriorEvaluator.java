package org.dynamicgp.io;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.filter.SensorSet;

/** The mean and sd at many sensors, in memory that does not grow with their number. */
final class PosteriorEvaluator {
  private static final int CHUNK = 512;

  /** Basis values are kept from step to step up to this many numbers. */
  private static final long KEPT = 4_000_000;

  private final ModelFile model;
  private final List<Sensor> sensors;
  private final Map<Integer, SensorSet> chunks = new HashMap<>();
  final double[] means;
  final double[] sds;

  PosteriorEvaluator(ModelFile model, List<Sensor> sensors) {
    this.model = model;
    this.sensors = sensors;
    means = new double[sensors.size()];
    sds = new double[sensors.size()];
  }

  /** Evaluates one component at points. */
  PosteriorEvaluator(ModelFile model, List<double[]> points, int component) {
    this(model, points.stream().map(x -> Sensor.of(component, x)).toList());
  }

  /** Overwrites the means and sds. */
  void evaluate(Posterior posterior) {
    for (int from = 0; from < sensors.size(); from += CHUNK) {
      SensorSet chunk = chunk(from);
      store(from, posterior.means(chunk), posterior.variances(chunk));
    }
  }

  private SensorSet chunk(int from) {
    long width = (long) model.basis().size() * model.model().components().size();
    Supplier<SensorSet> make =
        () -> SensorSet.of(sensors.subList(from, Math.min(from + CHUNK, sensors.size())));
    return from * width < KEPT ? chunks.computeIfAbsent(from, unused -> make.get()) : make.get();
  }

  private void store(int from, double[] chunk, double[] variances) {
    for (int i = 0; i < chunk.length; i++) {
      means[from + i] = chunk[i];
      sds[from + i] = Math.sqrt(variances[i]);
    }
  }
}
