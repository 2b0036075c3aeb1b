package org.dynamicgp.core.internal.kalman;

import org.dynamicgp.core.InputException;

/** A reading that differs from a value which the filter holds for certain. */
public final class ConflictException extends InputException {
  private static final long serialVersionUID = 1L;

  /** The reading's row in the observation. */
  public final int row;

  /** The reading less the certain value. */
  public final double innovation;

  ConflictException(int row, double innovation) {
    super("exact readings contradict each other or the model");
    this.row = row;
    this.innovation = innovation;
  }
}
