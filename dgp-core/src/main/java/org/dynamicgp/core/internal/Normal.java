package org.dynamicgp.core.internal;

/** The standard normal distribution. */
public final class Normal {
  /** The half-width of its central 95% interval. */
  public static final double Z95 = 1.959963984540054;

  private Normal() {}
}
