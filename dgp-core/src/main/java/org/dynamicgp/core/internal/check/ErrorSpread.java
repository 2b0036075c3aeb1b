package org.dynamicgp.core.internal.check;

import java.util.Optional;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.PredictedFrame;
import org.dynamicgp.core.internal.Text;

/** Tells whether the errors of prediction as a whole are as large as the model expects. */
final class ErrorSpread {
  /** At this ratio of the errors to their deviations, 95% intervals cover 81%. */
  private static final double TOO_LARGE = 1.5;

  private static final double TOO_SMALL = 0.25;
  private static final double MEDIAN_OF_NORMAL = 0.6745;
  private static final int FEW = 10;

  private final MagnitudeHistogram magnitudes = new MagnitudeHistogram();
  private double squares;

  /** A bound on the sum of the squared correlations between all pairs of errors. */
  private double correlations;

  /**
   * The errors over their readings' own noise alone, which are at least standard and independent.
   */
  private double noiseSquares;

  private long noisy;

  /** Adds the readings of a frame. */
  void add(PredictedFrame frame, double[] errors) {
    double shared = 0;
    for (int i = 0; i < errors.length; i++) {
      if (errors[i] == 0) {
        // Chance never gives this. It comes from a field at rest, as on a day without rain.
        continue;
      }
      magnitudes.add(errors[i]);
      squares += Chance.clipped(errors[i]) * Chance.clipped(errors[i]);
      double own = frame.independentVariance(i);
      double ownShare = own > 0 ? own / (frame.sd(i) * frame.sd(i)) : 0;
      // Two errors of one time are correlated through the field at most; other pairs not at all.
      correlations += 1 + 2 * shared * (1 - ownShare);
      shared += 1 - ownShare;
      if (ownShare > 0) {
        noiseSquares += errors[i] * errors[i] / ownShare;
        noisy++;
      }
    }
  }

  long size() {
    return magnitudes.size();
  }

  /** Returns the typical error in deviations, by the median, or 1 while there are too few. */
  double scale() {
    return magnitudes.size() < FEW ? 1 : magnitudes.median() / MEDIAN_OF_NORMAL;
  }

  Optional<Warning> warning() {
    double count = magnitudes.size();
    if (count < FEW) {
      return Optional.empty();
    }
    double ratio = Math.sqrt(squares / count);
    // The degrees of freedom are Satterthwaite's.
    boolean unlikely =
        Chance.ofMeanSquare(ratio * ratio, count * count / correlations) > Chance.EVIDENCE;
    String errors =
        "noise, disturbance: the errors of " + magnitudes.size() + " predictions are about ";
    String remedy =
        ". The readings may be in another unit than the model. If they are not, fit noise and"
            + " disturbance";
    if (ratio > TOO_LARGE && unlikely) {
      return Optional.of(
          Warning.Kind.SPREAD.with(
              errors
                  + Text.number(Math.max(ratio, scale()), 2)
                  + " times as large as the model expects, so its intervals are too narrow"
                  + remedy
                  + ", and check the dynamics"));
    }
    boolean belowNoise =
        noiseSquares < noisy && Chance.ofMeanSquare(noiseSquares / noisy, noisy) > Chance.EVIDENCE;
    if (ratio < TOO_SMALL && (unlikely || belowNoise)) {
      return Optional.of(
          Warning.Kind.SPREAD.with(
              errors
                  + Text.number(ratio, 2)
                  + " times as large as the model expects, so its intervals are too wide"
                  + remedy));
    }
    return Optional.empty();
  }
}
