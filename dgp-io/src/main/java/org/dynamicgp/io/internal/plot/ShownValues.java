package org.dynamicgp.io.internal.plot;

import static org.dynamicgp.core.internal.Normal.Z95;

import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.filter.SensorSet;
import org.dynamicgp.core.model.Transform;
import org.dynamicgp.io.chart.ColourScale;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;
import org.dynamicgp.io.internal.model.QueryChunks;

/** Gaussian estimates on the model's scale, which a picture shows in the unit of the readings. */
final class ShownValues {

  /** The exponential of a vague estimate can overflow, and an axis needs finite ends. */
  private static final double LARGEST = 1e150;

  private final Transform transform;
  private final double[] means;
  private final double[] sds;

  ShownValues(Transform transform, double[] means, double[] sds) {
    this.transform = transform;
    this.means = means;
    this.sds = sds;
  }

  /** Evaluates several estimates at the same sensors, a few at a time to bound the memory. */
  static List<ShownValues> at(
      List<Sensor> sensors, Collection<Posterior> estimates, Transform transform, Basis basis) {
    int size = sensors.size();
    int chunkSize = QueryChunks.size(basis);
    List<ShownValues> all =
        Stream.generate(() -> new ShownValues(transform, new double[size], new double[size]))
            .limit(estimates.size())
            .toList();
    for (int from = 0; from < size; from += chunkSize) {
      SensorSet chunk = SensorSet.of(sensors.subList(from, Math.min(from + chunkSize, size)));
      Iterator<ShownValues> targets = all.iterator();
      for (Posterior estimate : estimates) {
        ShownValues target = targets.next();
        System.arraycopy(estimate.means(chunk), 0, target.means, from, chunk.size());
        System.arraycopy(sds(estimate, chunk), 0, target.sds, from, chunk.size());
      }
    }
    return all;
  }

  static double[] sds(Posterior estimate, List<Sensor> sensors) {
    return Arrays.stream(estimate.variances(sensors)).map(Math::sqrt).toArray();
  }

  double[] means() {
    return each(transform::mean);
  }

  double[] sds() {
    return each(transform::sd);
  }

  /** Returns the lower ends of the 95% intervals. */
  double[] lower() {
    return each((mean, sd) -> transform.invert(mean - Z95 * sd));
  }

  double[] upper() {
    return each((mean, sd) -> transform.invert(mean + Z95 * sd));
  }

  private double[] each(DoubleBinaryOperator function) {
    double[] values = new double[means.length];
    Arrays.setAll(values, i -> Math.min(LARGEST, function.applyAsDouble(means[i], sds[i])));
    return values;
  }

  /** Draws the means over their 95% band. */
  Panel draw(Panel panel, double[] x) {
    return panel
        .band("95% band", x, lower(), upper(), Palette.series(0))
        .line("mean", x, means(), Palette.series(0));
  }

  /** Returns the colours of some sds, which end at a top if some are above it. */
  static ColourScale sdScale(List<double[]> sds, double top) {
    ColourScale whole = ColourScale.spanning("standard deviation", Palette.MAGMA, sds);
    // A cut that gains a tenth of the colours or less is not worth its label.
    return top > whole.lower() && whole.upper() - top > 0.1 * (top - whole.lower())
        ? new ColourScale("sd, cut off at the top", Palette.MAGMA, whole.lower(), top)
        : whole;
  }
}
