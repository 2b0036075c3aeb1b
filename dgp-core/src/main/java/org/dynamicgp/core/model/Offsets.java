package org.dynamicgp.core.model;

import org.dynamicgp.core.Require;
import org.dynamicgp.core.operator.Covariance;

/**
 * Errors that belong to single sensors, and are added to their readings alone. They are stationary,
 * with a covariance between the sensors' positions and the correlation exp(−decay · τ) over a time
 * τ.
 *
 * @param decay per unit of time; 0 for offsets that are constant
 */
public record Offsets(Covariance covariance, double decay) {
  /** Checks the decay. */
  public Offsets {
    Require.nonNegative("decay", decay);
  }

  /** Returns constant offsets that are independent from sensor to sensor. */
  public static Offsets independent(double variance) {
    return new Offsets(Covariance.white(variance), 0);
  }
}
