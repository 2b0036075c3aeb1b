package org.dynamicgp.core.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.Innovations;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.internal.Precision;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Readings as independent innovations: the Cholesky factor L of their covariance, which grows by a
 * strip of rows at a time, and L⁻¹ times their deviations from their means. Immutable.
 */
final class WhitenedReadings {
  static final WhitenedReadings NONE = new WhitenedReadings(List.of(), new double[0], 0, 0, 0);

  private static final int STRIP = 64;

  /** A variance that has shrunk to this share is round-off: the value is known. */
  private static final double KNOWN = 1e-13;

  private static final double INDEFINITE = 1e-5;

  /** A reading whose noise has a deviation below this share of the signal is as good as exact. */
  private static final double AS_GOOD_AS_EXACT = 1e-5;

  /** Rows of L, up to the diagonal. A reading that was known has a zero there, and is ignored. */
  private final List<DMatrixRMaj> strips;

  private final double[] innovations;
  final double logLikelihood;

  /** The size of the signal: how far a reading has been both from zero and from its mean. */
  private final double signal;

  /**
   * The number of noisy readings whose terms the log-likelihood lacks, since round-off hid them.
   */
  final long unresolved;

  private WhitenedReadings(
      List<DMatrixRMaj> strips,
      double[] innovations,
      double logLikelihood,
      double signal,
      long unresolved) {
    this.signal = signal;
    this.unresolved = unresolved;
    this.strips = strips;
    this.innovations = innovations;
    this.logLikelihood = logLikelihood;
  }

  int size() {
    return innovations.length;
  }

  /** Returns no readings, with the log-likelihood of these. */
  WhitenedReadings forgotten() {
    return new WhitenedReadings(List.of(), new double[0], logLikelihood, signal, unresolved);
  }

  /** Reports the terms of the log-likelihood that the last so many readings have added. */
  void reportLast(int count, Innovations listener) {
    for (DMatrixRMaj strip : strips) {
      int first = strip.numCols - strip.numRows;
      for (int i = Math.max(first, size() - count); i < strip.numCols; i++) {
        double sd = strip.get(i - first, i);
        if (sd > 0) {
          listener.accept(innovations[i], sd * sd, 1);
        }
      }
    }
  }

  /** Overwrites b, which has a row for each reading, with L⁻¹ b. */
  void whiten(DMatrixRMaj b) {
    int width = b.numCols;
    for (DMatrixRMaj strip : strips) {
      int first = strip.numCols - strip.numRows;
      if (first > 0) {
        MatrixView left = MatrixView.of(strip).slice(0, 0, strip.numRows, first);
        Dense.multiplyAdd(
            -1, left, MatrixView.of(b).rows(0, first), MatrixView.of(b).rows(first, strip.numRows));
      }
      for (int i = first; i < strip.numCols; i++) {
        for (int j = first; j < i; j++) {
          Dense.axpy(-strip.get(i - first, j), b.data, j * width, b.data, i * width, width);
        }
        double pivot = strip.get(i - first, i);
        Dense.scale(pivot == 0 ? 0 : 1 / pivot, b.data, i * width, b.data, i * width, width);
      }
    }
  }

  /** Returns how the readings move each mean, given the whitened covariances with them. */
  double[] correction(DMatrixRMaj whitened) {
    double[] sum = new double[whitened.numCols];
    for (int i = 0; i < size(); i++) {
      Dense.axpy(innovations[i], whitened.data, i * sum.length, sum, 0, sum.length);
    }
    return sum;
  }

  /**
   * Returns the evidence with more readings.
   *
   * @param earlier their covariances with the readings so far, one column each
   * @param own their covariance, noise included
   * @param means their means before any reading is taken into account
   * @param scales for each, the variance to which round-off is relative
   * @param noise the variance of the noise of each
   */
  WhitenedReadings with(
      List<Reading> readings,
      double[] means,
      DMatrixRMaj earlier,
      DMatrixRMaj own,
      double[] scales,
      double[] noise) {
    WhitenedReadings evidence = this;
    for (int next = 0; next < readings.size(); next += STRIP) {
      int from = next;
      int to = Math.min(readings.size(), from + STRIP);
      DMatrixRMaj cross =
          Matrices.build(
              size() + from,
              to - from,
              (i, j) ->
                  i < size()
                      ? earlier.unsafe_get(i, from + j)
                      : own.unsafe_get(i - size(), from + j));
      evidence =
          evidence.withStrip(
              readings.subList(from, to),
              Arrays.copyOfRange(means, from, to),
              cross,
              CommonOps_DDRM.extract(own, from, to, from, to),
              Arrays.copyOfRange(scales, from, to),
              Arrays.copyOfRange(noise, from, to));
    }
    return evidence;
  }

  private WhitenedReadings withStrip(
      List<Reading> readings,
      double[] means,
      DMatrixRMaj cross,
      DMatrixRMaj own,
      double[] scales,
      double[] noise) {
    whiten(cross);
    int first = size();
    int width = first + readings.size();
    DMatrixRMaj strip =
        Matrices.build(readings.size(), width, (i, j) -> j < first ? cross.unsafe_get(j, i) : 0);
    double[] l = strip.data;
    double[] longer = Arrays.copyOf(innovations, width);
    double sum = logLikelihood;
    double largest = signal;
    long hidden = unresolved;
    for (int i = 0; i < readings.size(); i++) {
      for (int j = 0; j < i; j++) {
        double pivot = strip.get(j, first + j);
        double rest = own.get(i, j) - Dense.dot(l, i * width, l, j * width, first + j);
        strip.set(i, first + j, pivot == 0 ? 0 : rest / pivot);
      }
      double variance = own.get(i, i) - Dense.dot(l, i * width, l, i * width, first + i);
      double expected = means[i] + Dense.dot(l, i * width, longer, 0, first + i);
      double value = readings.get(i).value();
      double deviation = value - expected;
      largest = Math.max(largest, Math.min(Math.abs(value), Math.abs(value - means[i])));
      if (variance > KNOWN * scales[i]) {
        strip.set(i, first + i, Math.sqrt(variance));
        longer[first + i] = deviation / Math.sqrt(variance);
        sum -= 0.5 * (deviation * deviation / variance + Math.log(2 * Math.PI * variance));
      } else if (Math.sqrt(noise[i]) > AS_GOOD_AS_EXACT * largest
          && variance >= -INDEFINITE * scales[i]) {
        throw Precision.lost(readings.get(i), "1e13");
      } else {
        requireRepeat(readings.get(i), expected, variance, scales[i]);
        hidden += noise[i] > 0 ? 1 : 0;
      }
    }
    List<DMatrixRMaj> all = new ArrayList<>(strips);
    all.add(strip);
    return new WhitenedReadings(all, longer, sum, largest, hidden);
  }

  private static void requireRepeat(
      Reading reading, double expected, double variance, double scale) {
    if (variance < -INDEFINITE * scale) {
      throw new InputException(
          reading
              + " has a negative variance: a covariance is not positive semidefinite, or readings"
              + " without noise are too close together for double precision");
    }
    double slack = 8 * Math.sqrt(Math.max(KNOWN * scale, -variance)) + 1e-12 * Math.abs(expected);
    if (!(Math.abs(reading.value() - expected) <= slack)) {
      throw new InputException(
          reading
              + " contradicts the model and the other readings, which fix that value at "
              + Text.number(expected, 10)
              + "; give the readings noise of at least 1e-13 of the field's variance");
    }
  }
}
