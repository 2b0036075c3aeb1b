package org.dynamicgp.core.internal;

import org.dynamicgp.core.InputException;

/** Refuses what cannot fit in memory, before it is allocated. */
public final class Heap {
  private Heap() {}

  /**
   * Checks that some work fits.
   *
   * @param what names its cause, in the plural
   * @param advice says what to change, other than the heap
   */
  public static void require(double bytes, String what, String advice) {
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          (what + " need about " + Text.number(bytes / 1e9, 2) + " GB, and Java has " + available())
              + advice(advice));
    }
  }

  /** Checks in the same way that data leave at least half of the heap to the work on them. */
  public static void requireHalf(double bytes, String what, String advice) {
    if (2 * bytes > Runtime.getRuntime().maxMemory()) {
      throw new InputException(
          what + " do not fit in half of the " + available() + " that Java has" + advice(advice));
    }
  }

  private static String available() {
    return Text.number(Runtime.getRuntime().maxMemory() / 1e9, 2) + " GB";
  }

  private static String advice(String advice) {
    return "; " + advice + ", or raise -Xmx";
  }

  /**
   * Returns whether a state of this size may use the shortcuts that trade memory for time. A run
   * can need 24 covariances without them, and they add up to 16.
   */
  public static boolean hasRoomForShortcuts(int size) {
    return 40.0 * Double.BYTES * size * size <= Runtime.getRuntime().maxMemory();
  }
}
