package org.dynamicgp.analysis.optimise;

import java.util.Locale;

/** What a {@link BayesianOptimisation} looks for. */
public enum Goal {
  /** The field's highest value. */
  MAXIMUM(1),
  /** The field's lowest value. */
  MINIMUM(-1);

  private final int sign;

  Goal(int sign) {
    this.sign = sign;
  }

  /** Returns 1 or −1: the factor that turns the goal into a maximum. */
  public int sign() {
    return sign;
  }

  /** Returns the name that the command line uses. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
