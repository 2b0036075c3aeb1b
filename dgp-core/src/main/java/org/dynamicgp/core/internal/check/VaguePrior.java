package org.dynamicgp.core.internal.check;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.PredictedFrame;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Transform;

/**
 * Finds a prior so wide that the round-off of its covariance is of the size of the readings. That
 * is harmless if the prior is wide in every direction. Otherwise the round-off takes the place of
 * its small variances, as when a huge constant is added to a covariance.
 */
final class VaguePrior {
  /** The round-off has about 1e-7 of the prior's deviation, which is then 1% of the readings. */
  private static final double TOO_WIDE = 1e5;

  private final Transform transform;
  private final BooleanSupplier singular;
  private double priorSd = Double.NaN;
  private double noiseVariance;
  private double lowest = Double.POSITIVE_INFINITY;
  private double highest = Double.NEGATIVE_INFINITY;

  /** Takes whether some variances of the prior are within round-off, which it asks if needed. */
  VaguePrior(Transform transform, BooleanSupplier singular) {
    this.transform = transform;
    this.singular = singular;
  }

  void add(PredictedFrame frame) {
    if (Double.isNaN(priorSd)) {
      priorSd = frame.sd(0);
      noiseVariance = frame.independentVariance(0);
    }
    for (int i = 0; i < frame.size(); i++) {
      double value = transform.apply(frame.readings().get(i).value());
      lowest = Math.min(lowest, value);
      highest = Math.max(highest, value);
    }
  }

  Optional<Warning> warning() {
    double range = Math.max(highest - lowest, Math.sqrt(noiseVariance));
    return highest > lowest && priorSd > TOO_WIDE * range && singular.getAsBoolean()
        ? Optional.of(
            Warning.Kind.LOST_PRECISION.with(
                "prior.covariance: its sd of "
                    + Text.number(priorSd, 2)
                    + " is so far above the readings' range of "
                    + Text.number(range, 2)
                    + (transform.isNone() ? "" : " on the " + transform.type() + " scale")
                    + " that round-off replaces its finer parts, and the early estimates may be"
                    + " wrong. An sd of 100 times that range is vague enough; put a known level in"
                    + " baseline"))
        : Optional.empty();
  }
}
