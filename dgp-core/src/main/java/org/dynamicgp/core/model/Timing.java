package org.dynamicgp.core.model;

import java.util.Locale;

/** How the disturbance and the inputs of a model are spread over time. */
public enum Timing {
  /** Each step of length dt adds them at its end, and a shorter step adds its share. */
  PER_STEP,
  /**
   * They are rates per unit of time, and the dynamics act on them from the moment at which they
   * enter. A step of length τ adds the covariance ∫₀^τ T(s) Q T(s)* ds, so results do not depend on
   * dt.
   */
  CONTINUOUS;

  /** Returns the name that model files use. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
