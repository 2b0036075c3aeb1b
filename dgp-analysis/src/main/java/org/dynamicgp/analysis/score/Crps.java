package org.dynamicgp.analysis.score;

import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.dynamicgp.core.model.Transform;

/**
 * The continuous ranked probability score, ∫ (F(x) − [x ≥ y])² dx in the readings' unit, of a
 * prediction that is Gaussian on the model's scale.
 */
final class Crps {
  private Crps() {}

  /** Returns the score of a reading, given the mean and sd on the model's scale. */
  static double of(Transform transform, double reading, double mean, double sd) {
    if (sd == 0) {
      return Math.abs(reading - transform.invert(mean));
    }
    return switch (transform.type()) {
      case NONE -> normal(Math.abs(reading - mean), sd);
      case LOG -> logNormal(reading + transform.shift(), mean, sd);
      case SQRT -> squaredNormal(reading + transform.shift(), mean, sd);
    };
  }

  /** Returns σ (z (2Φ(z) − 1) + 2φ(z) − 1/√π). */
  private static double normal(double error, double sd) {
    double z = error / sd;
    return error * Erf.value(z / Math.sqrt(2))
        + sd * (Math.sqrt(2) * Math.exp(-z * z / 2) - 1) / Math.sqrt(Math.PI);
  }

  private static double logNormal(double y, double m, double s) {
    double z = (Math.log(y) - m) / s;
    return y * (2 * cdf(z) - 1)
        - 2 * Math.exp(m + s * s / 2) * (cdf(z - s) - cdf(-s / Math.sqrt(2)));
  }

  /**
   * For X = max(m + s U, 0)² with a standard normal U, the score is y + 2 E[max(X − y, 0)] − 2 E[X
   * Φ(U)]. The last term needs Iₖ = ∫ uᵏ φ(u) Φ(u) du from a = −m/s upwards.
   */
  private static double squaredNormal(double y, double m, double s) {
    double z = (Math.sqrt(y) - m) / s;
    double excess = (m * m + s * s - y) * cdf(-z) + s * (2 * m + s * z) * density(z);
    double a = -m / s;
    double i0 = cdf(-a) * (1 + cdf(a)) / 2;
    double i1 = density(a) * cdf(a) + cdf(-Math.sqrt(2) * a) / (2 * Math.sqrt(Math.PI));
    double i2 = i0 + density(a) * (a * cdf(a) + density(a) / 2);
    return Math.max(0, y + 2 * excess - 2 * (m * m * i0 + 2 * m * s * i1 + s * s * i2));
  }

  private static double cdf(double z) {
    return Erfc.value(-z / Math.sqrt(2)) / 2;
  }

  private static double density(double z) {
    return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
  }
}
