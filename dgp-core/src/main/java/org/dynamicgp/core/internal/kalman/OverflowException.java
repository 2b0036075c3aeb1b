package org.dynamicgp.core.internal.kalman;

import org.dynamicgp.core.InputException;

/** A step whose result double precision cannot hold. */
public final class OverflowException extends InputException {
  private static final long serialVersionUID = 1L;

  OverflowException() {
    super("the estimate overflows");
  }
}
