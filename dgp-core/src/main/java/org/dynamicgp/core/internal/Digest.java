package org.dynamicgp.core.internal;

/** Folds numbers into one that tells them from others. Saved states hold such numbers. */
public final class Digest {
  private Digest() {}

  public static long mix(long digest, double number) {
    return Long.rotateLeft(
        (digest ^ Double.doubleToLongBits(number + 0.0)) * 0x9E3779B97F4A7C15L, 29);
  }
}
