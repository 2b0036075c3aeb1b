package org.dynamicgp.core.internal.kalman;

import org.dynamicgp.core.InputException;

/** A step whose result double precision cannot hold. */
public final class Overflow extends InputException {
  private static final long serialVersionUID = 1L;

  Overflow() {
    super("the estimate overflows");
  }
}
