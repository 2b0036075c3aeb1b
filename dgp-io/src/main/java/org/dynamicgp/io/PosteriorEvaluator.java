package org.dynamicgp.io;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.filter.SensorSet;
import org.dynamicgp.core.internal.Normal;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.PartException;
import org.dynamicgp.core.model.Transform;
import org.dynamicgp.io.internal.model.QueryChunks;

/**
 * The estimate at many sensors in the readings' unit, in working memory that does not grow with
 * their number.
 */
final class PosteriorEvaluator {

  /** Basis values are kept from step to step up to this many numbers. */
  private static final long KEPT = 4_000_000;

  private final ModelFile model;
  private final List<Sensor> sensors;

  private final int chunkSize;

  private final Map<Integer, SensorSet> chunks = new HashMap<>();
  final double[] means;
  final double[] sds;
  final double[] medians;

  /** The ends of the central 95% interval. */
  final double[] lower;

  final double[] upper;

  PosteriorEvaluator(ModelFile model, List<Sensor> sensors) {
    this.model = model;
    this.sensors = sensors;
    chunkSize = QueryChunks.size(model.basis());
    means = new double[sensors.size()];
    sds = new double[sensors.size()];
    medians = new double[sensors.size()];
    lower = new double[sensors.size()];
    upper = new double[sensors.size()];
  }

  /** Overwrites all the arrays. */
  void evaluate(Posterior posterior) {
    for (int from = 0; from < sensors.size(); from += chunkSize) {
      SensorSet chunk = chunk(from);
      store(from, posterior.means(chunk), posterior.variances(chunk));
    }
  }

  private SensorSet chunk(int from) {
    long width = (long) model.basis().size() * model.model().components().size();
    Supplier<SensorSet> make =
        () -> SensorSet.of(sensors.subList(from, Math.min(from + chunkSize, sensors.size())));
    return from * width < KEPT ? chunks.computeIfAbsent(from, unused -> make.get()) : make.get();
  }

  private void store(int from, double[] chunk, double[] variances) {
    Transform transform = model.model().transform();
    for (int i = 0; i < chunk.length; i++) {
      int at = from + i;
      double sd = Math.sqrt(variances[i]);
      means[at] = transform.mean(chunk[i], sd);
      sds[at] = transform.sd(chunk[i], sd);
      medians[at] = transform.invert(chunk[i]);
      lower[at] = transform.invert(chunk[i] - Normal.Z95 * sd);
      upper[at] = transform.invert(chunk[i] + Normal.Z95 * sd);
      if (!transform.isNone() && !Double.isFinite(means[at] + sds[at] + upper[at])) {
        throw overflow(sensors.get(at), chunk[i], sd);
      }
    }
  }

  private PartException overflow(Sensor sensor, double mean, double sd) {
    return new PartException(
        "transform",
        new InputException(
            "the estimate at "
                + Text.point(sensor.position())
                + " is "
                + Text.number(mean, 3)
                + " ± "
                + Text.number(sd, 3)
                + " on the "
                + model.model().transform().type()
                + " scale, which is too large to give in the readings' unit. The baseline and all"
                + " variances are on that scale, so lower them"));
  }
}
