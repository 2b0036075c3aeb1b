package org.dynamicgp.io.internal.time;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The gaps between successive times, and the spacing that they show. */
final class TimeGaps {
  /** A gap that is within this share of a spacing from a multiple of it is put down to jitter. */
  private static final double JITTER = 0.2;

  /** Gaps that differ by less than this share are equal but for the digits that were printed. */
  private static final double PRINTED = 1e-4;

  /** The number of different times, which exceeds that of the gaps by one for each record. */
  final int times;

  /** The gaps in rising order. */
  private final double[] gaps;

  private final double roundOff;

  /** Pools the gaps of several records, whose times may come in any order and be repeated. */
  TimeGaps(List<double[]> records) {
    roundOff =
        4
            * Math.ulp(
                records.stream().flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0));
    gaps = records.stream().flatMapToDouble(this::gapsOf).sorted().toArray();
    times = gaps.length + records.size();
  }

  private DoubleStream gapsOf(double[] record) {
    double[] sorted = record.clone();
    Arrays.sort(sorted);
    // Times that were summed in another order differ by more than one rounding.
    return IntStream.range(1, sorted.length)
        .mapToDouble(i -> sorted[i] - sorted[i - 1])
        .filter(gap -> gap > roundOff + 1e-12 * (sorted[sorted.length - 1] - sorted[0]));
  }

  int count() {
    return gaps.length;
  }

  double median() {
    return gaps[(gaps.length - 1) / 2];
  }

  /** Returns the median of the largest group of nearly equal gaps; the shortest, if several tie. */
  double commonest() {
    int first = 0;
    int size = 0;
    for (int from = 0, to = 0; from < gaps.length; from++) {
      while (to < gaps.length && gaps[to] <= gaps[from] * (1 + JITTER) / (1 - JITTER)) {
        to++;
      }
      if (to - from > size) {
        first = from;
        size = to - from;
      }
    }
    return gaps[first + (size - 1) / 2];
  }

  /** Returns the share of the gaps that are shorter than a length. */
  double shareBelow(double length) {
    return share(gap -> gap < length);
  }

  /** Returns whether most gaps are whole multiples of a spacing, give or take jitter. */
  boolean roughlyFit(double spacing) {
    return shareOfMultiples(spacing, JITTER * spacing) >= 0.8;
  }

  /** Returns the share of the gaps that are whole multiples of a spacing. */
  double shareOfMultiples(double spacing) {
    return shareOfMultiples(spacing, PRINTED * spacing + roundOff);
  }

  private double shareOfMultiples(double spacing, double tolerance) {
    return share(
        gap -> Math.abs(gap - Math.max(1, Math.rint(gap / spacing)) * spacing) <= tolerance);
  }

  private double share(DoublePredicate test) {
    return Arrays.stream(gaps).filter(test).count() / (double) gaps.length;
  }

  /** Returns the mean of the gaps that are one such spacing, in which their jitter cancels. */
  double meanNear(double spacing) {
    return meanWithin(spacing, spacing / 2);
  }

  /**
   * Returns the mean of the gaps that are equal to one of them, as a short decimal if it is one.
   * Any other keeps all its digits, or the steps would drift away from the times.
   */
  double exactly(double gap) {
    double mean = meanWithin(gap, PRINTED * gap + roundOff);
    return IntStream.rangeClosed(1, 6)
        .mapToDouble(digits -> rounded(mean, digits))
        .filter(decimal -> Math.abs(decimal - mean) <= 1e-11 * mean + roundOff)
        .findFirst()
        .orElse(mean);
  }

  private double meanWithin(double length, double tolerance) {
    return Arrays.stream(gaps)
        .filter(gap -> Math.abs(gap - length) <= tolerance)
        .average()
        .orElse(length);
  }

  static double rounded(double number, int digits) {
    return BigDecimal.valueOf(number).round(new MathContext(digits)).doubleValue();
  }
}
