package org.dynamicgp.core.internal.check;

/** How unlikely a statistic must be under the model before a check speaks of it. */
final class Chance {
  /**
   * A check needs a probability below exp(−10), so that all of them err in about 1 run of 1,000.
   */
  static final double EVIDENCE = 10;

  /** Errors are clipped to this many deviations in sums, so that no single one decides. */
  private static final double CLIP = 4;

  private Chance() {}

  /**
   * Returns the error, in deviations, beyond which the reading with this number is far. The chance
   * of that is about 1e-4 over the number, which sums to 1e-3 over a million readings.
   */
  static double far(long number) {
    return Math.sqrt(24 + 2 * Math.log(Math.max(1, number / 100.0)));
  }

  static double clipped(double error) {
    return Math.max(-CLIP, Math.min(CLIP, error));
  }

  /**
   * Returns −log of Chernoff's bound on the chance that χ² over its degrees of freedom is this far
   * from 1.
   */
  static double ofMeanSquare(double meanSquare, double degrees) {
    return degrees / 2 * (meanSquare - 1 - Math.log(meanSquare));
  }
}
