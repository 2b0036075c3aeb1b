package org.dynamicgp.core.internal.algebra;

import org.jspecify.annotations.Nullable;

/**
 * The arithmetic of the vector kernels in plain loops. It defines their order of operations, so
 * every result has the same bits here and on vectors of any width.
 */
public class ScalarBackend implements Backend {
  /** An inner product is summed in this many lanes, and in each by even and odd rounds. */
  protected static final int ROUND = 8;

  private static final int DEPTH = 128;

  @Override
  public void multiplyAdd(
      double alpha, MatrixView a, MatrixView b, @Nullable MatrixView start, MatrixView c) {
    c.assign(start);
    for (int k = 0; k < b.rows; k += DEPTH) {
      int depth = Math.min(DEPTH, b.rows - k);
      double[] pair = new double[2 * depth];
      for (int j = 0; j < c.columns; j += 2) {
        int right = Math.min(j + 1, c.columns - 1);
        for (int step = 0; step < depth; step++) {
          pair[2 * step] = alpha * b.get(k + step, j);
          pair[2 * step + 1] = alpha * b.get(k + step, right);
        }
        for (int i = c.firstRow(j); i < c.rows && a.firstColumn(i) < k + depth; i += 4) {
          int skipped = Math.max(0, Math.max(a.firstColumn(i), b.firstRow(j)) - k);
          tile(a, pair, skipped, c, i, k, j, right);
        }
      }
    }
  }

  /** Four rows by two columns. At an edge, a row or a column is computed more than once. */
  private static void tile(
      MatrixView a, double[] pair, int skipped, MatrixView c, int i, int k, int left, int right) {
    int i1 = Math.min(i + 1, c.rows - 1);
    int i2 = Math.min(i + 2, c.rows - 1);
    int i3 = Math.min(i + 3, c.rows - 1);
    double c00 = c.get(i, left);
    double c01 = c.get(i, right);
    double c10 = c.get(i1, left);
    double c11 = c.get(i1, right);
    double c20 = c.get(i2, left);
    double c21 = c.get(i2, right);
    double c30 = c.get(i3, left);
    double c31 = c.get(i3, right);
    int a0 = a.index(i, k);
    int a1 = a.index(i1, k);
    int a2 = a.index(i2, k);
    int a3 = a.index(i3, k);
    double[] data = a.data;
    for (int at = skipped * a.columnStride, step = 2 * skipped;
        step < pair.length;
        step += 2, at += a.columnStride) {
      c00 = Math.fma(data[a0 + at], pair[step], c00);
      c01 = Math.fma(data[a0 + at], pair[step + 1], c01);
      c10 = Math.fma(data[a1 + at], pair[step], c10);
      c11 = Math.fma(data[a1 + at], pair[step + 1], c11);
      c20 = Math.fma(data[a2 + at], pair[step], c20);
      c21 = Math.fma(data[a2 + at], pair[step + 1], c21);
      c30 = Math.fma(data[a3 + at], pair[step], c30);
      c31 = Math.fma(data[a3 + at], pair[step + 1], c31);
    }
    c.data[c.index(i, left)] = c00;
    c.data[c.index(i, right)] = c01;
    c.data[c.index(i1, left)] = c10;
    c.data[c.index(i1, right)] = c11;
    c.data[c.index(i2, left)] = c20;
    c.data[c.index(i2, right)] = c21;
    c.data[c.index(i3, left)] = c30;
    c.data[c.index(i3, right)] = c31;
  }

  @Override
  public double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
    return length < ROUND
        ? Backend.super.dot(x, xFrom, y, yFrom, length)
        : lanes(x, xFrom, y, yFrom, length, 0, ROUND);
  }

  /** Sums some lanes pairwise. The last round ends with the runs, and skips what was summed. */
  private static double lanes(
      double[] x, int xFrom, double[] y, int yFrom, int length, int lane, int count) {
    if (count > 1) {
      return lanes(x, xFrom, y, yFrom, length, lane, count / 2)
          + lanes(x, xFrom, y, yFrom, length, lane + count / 2, count / 2);
    }
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i <= length - 2 * ROUND; i += 2 * ROUND) {
      even = Math.fma(x[xFrom + lane + i], y[yFrom + lane + i], even);
      odd = Math.fma(x[xFrom + lane + i + ROUND], y[yFrom + lane + i + ROUND], odd);
    }
    if (i <= length - ROUND) {
      even = Math.fma(x[xFrom + lane + i], y[yFrom + lane + i], even);
    }
    int last = length - ROUND + lane;
    double mask = lane + length % ROUND < ROUND ? 0 : 1;
    return even + Math.fma(x[xFrom + last] * mask, y[yFrom + last], odd);
  }

  @Override
  public void axpy(double alpha, double[] x, int xFrom, double[] y, int yFrom, int length) {
    for (int i = 0; i < length; i++) {
      y[yFrom + i] = Math.fma(alpha, x[xFrom + i], y[yFrom + i]);
    }
  }

  @Override
  public void weigh(
      double alpha,
      double[] weights,
      int first,
      double[] x,
      double[] y,
      double[] z,
      int from,
      int length) {
    for (int i = 0; i < length; i++) {
      z[from + i] = Math.fma(alpha * weights[first + i], x[from + i], y[from + i]);
    }
  }
}
