package org.dynamicgp.core.exact;

import org.dynamicgp.core.internal.Heap;

/** Refuses work of the exact DGP that would not fit in memory. */
final class ExactMemory {
  private ExactMemory() {}

  /** Checks that so many numbers fit. The other arguments are those of {@link Heap#require}. */
  static void require(double numbers, String what, String advice) {
    Heap.require(Double.BYTES * numbers, "the exact DGP's matrices for " + what, advice);
  }
}
