package org.dynamicgp.core.internal.check;

import java.util.Arrays;

/** Counts numbers by their magnitude, in eight bins for each factor of two. */
final class MagnitudeHistogram {
  private static final int SHIFT = 49;
  private static final long FIRST = Double.doubleToLongBits(0x1p-50) >>> SHIFT;

  private final long[] counts = new long[8 * 100];
  private long size;

  void add(double number) {
    counts[bin(number)]++;
    size++;
  }

  private int bin(double number) {
    long bin = (Double.doubleToRawLongBits(Math.abs(number)) >>> SHIFT) - FIRST;
    return (int) Math.max(0, Math.min(counts.length - 1, bin));
  }

  long size() {
    return size;
  }

  /** Returns the number in the bins above that of a magnitude. */
  long above(double magnitude) {
    return Arrays.stream(counts, bin(magnitude) + 1, counts.length).sum();
  }

  /** Returns the centre of the bin that holds a quantile of the magnitudes. */
  double quantile(double share) {
    int bin = 0;
    for (long below = counts[0]; below < share * size; below += counts[bin]) {
      bin++;
    }
    return Double.longBitsToDouble((FIRST + bin) << SHIFT | 1L << (SHIFT - 1));
  }
}
