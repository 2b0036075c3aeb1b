package org.dynamicgp.analysis.fit;

import java.util.Arrays;

/**
 * The log-likelihood's terms as a vector: each standardised innovation r, and half the logarithm of
 * its variance s. The inner products of that vector's derivatives, Σ dr dr + ¼ Σ dlog s dlog s,
 * have the Fisher information as their expectation.
 *
 * <p>A long series is folded onto a fixed length with pseudo-random signs (a count sketch). That
 * changes an inner product by about 1% of the two lengths' product, and bounds the memory.
 */
final class LikelihoodTerms {
  private static final int LONGEST = 1 << 15;

  private double[] entries = new double[64];
  private long length;
  private long readings;
  private double squares;

  /** Adds the term −(r² + count · log 2πs) / 2 of one or more readings. */
  void add(double standardised, double variance, int count) {
    append(standardised);
    append(0.5 * Math.sqrt(count) * Math.log(variance));
    readings += count;
    squares += standardised * standardised;
  }

  private void append(double entry) {
    if (length == entries.length && length < LONGEST) {
      entries = Arrays.copyOf(entries, 2 * entries.length);
    }
    // Two rounds of multiplying and folding make the sign independent of the position.
    long hash = length * 0x9E3779B97F4A7C15L;
    hash = (hash ^ (hash >>> 32)) * 0xD6E8FEB86659FD93L;
    entries[(int) (length++ % LONGEST)] += hash < 0 ? -entry : entry;
  }

  long readings() {
    return readings;
  }

  /** Returns the distance at which the terms are wholly different: √(2n) for a good model. */
  double size() {
    return Math.sqrt(squares + readings);
  }

  /** Returns whether the two have the same number of terms, so that they can be subtracted. */
  boolean matches(LikelihoodTerms other) {
    return length == other.length;
  }

  double[] minus(LikelihoodTerms other) {
    double[] difference = new double[entries.length];
    Arrays.setAll(difference, i -> entries[i] - other.entries[i]);
    return difference;
  }
}
