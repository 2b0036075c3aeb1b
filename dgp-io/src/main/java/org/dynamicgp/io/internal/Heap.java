package org.dynamicgp.io.internal;

import org.dynamicgp.core.InputException;

/** Refuses work that cannot fit in memory, before it is allocated. */
public final class Heap {
  private Heap() {}

  /**
   * Checks that data leave at least half of the heap to the work on them.
   *
   * @param what names the data, in the plural
   * @param advice says what to change, other than the heap
   */
  public static void require(double bytes, String what, String advice) {
    long available = Runtime.getRuntime().maxMemory();
    if (2 * bytes > available) {
      throw new InputException(
          (what
                  + " do not fit in half of the "
                  + Math.round(available / 1e6)
                  + " MB that Java has; ")
              + (advice + ", or raise -Xmx"));
    }
  }
}
