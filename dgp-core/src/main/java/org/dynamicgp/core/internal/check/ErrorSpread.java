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
  private static final double TAIL_OF_NORMAL = 1.96;

  /** Frequent glitches make a heavy tail too, and must not hide behind it. */
  private static final double HEAVIEST_TAIL = 1.6;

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
    return magnitudes.size() < FEW ? 1 : magnitudes.quantile(0.5) / MEDIAN_OF_NORMAL;
  }

  /**
   * Returns the factor by which a reading must exceed the limit to stand out. A model that is poor
   * in places has a heavy tail of errors, of which the largest is no glitch.
   */
  double tolerance() {
    double tail = magnitudes.size() < FEW ? 0 : magnitudes.quantile(0.95) / TAIL_OF_NORMAL;
    return Math.max(scale(), Math.min(tail, HEAVIEST_TAIL));
  }

  Optional<Warning> warning() {
    return tooLarge().or(this::tooSmall);
  }

  Optional<Warning> tooLarge() {
    return size() >= FEW && ratio() > TOO_LARGE && isUnlikely()
        ? Optional.of(describe(Math.max(ratio(), scale()), "narrow", ", and check the dynamics"))
        : Optional.empty();
  }

  private Optional<Warning> tooSmall() {
    boolean belowNoise =
        noiseSquares < noisy
            && Chance.ofMeanSquare(noiseSquares / noisy, (double) noisy) > Chance.EVIDENCE;
    return size() >= FEW && ratio() < TOO_SMALL && (isUnlikely() || belowNoise)
        ? Optional.of(describe(ratio(), "wide", ""))
        : Optional.empty();
  }

  private double ratio() {
    return Math.sqrt(squares / size());
  }

  private boolean isUnlikely() {
    // The degrees of freedom are Satterthwaite's.
    double count = (double) size();
    return Chance.ofMeanSquare(squares / count, count * count / correlations) > Chance.EVIDENCE;
  }

  private Warning describe(double ratio, String width, String advice) {
    return Warning.Kind.SPREAD.with(
        "noise, disturbance: the errors of "
            + size()
            + " predictions are about "
            + Text.number(ratio, 2)
            + " times as large as the model expects, so its intervals are too "
            + width
            + ". The readings may be in another unit than the model. If they are not, fit noise and"
            + " disturbance"
            + advice);
  }
}
