package org.dynamicgp.core.model;

import java.util.Locale;

/** What a filter does about the residual: the part of the field that its basis cannot hold. */
public enum Residual {
  /**
   * Takes it to be zero, as the paper does. A small basis then gives intervals that are too narrow.
   */
  IGNORE,

  /** Accounts for it in the readings, the dynamics and the estimate. */
  MODEL;

  /** Returns the name that model files use. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
