package org.dynamicgp.core.internal.algebra;

import org.jspecify.annotations.Nullable;

/**
 * The arithmetic of the vector kernels in plain loops. It defines their order of operations, so
 * every result has the same bits here and on vectors of any width.
 */
public class ScalarBackend implements Backend {
  /** An inner product is summed in this many lanes, and in each by even and odd rounds. */
  protected static final int ROUND = 8;

  @Override
  public void multiplyAdd(
      double alpha, Block a, Block b, @Nullable Block start, Block c, boolean lower) {
    c.assign(start);
    for (int i = 0; i < c.rows; i++) {
      int width = lower ? Math.min(c.columns, i + 1) : c.columns;
      for (int k = 0; k < b.rows; k++) {
        addRow(a.get(i, k), alpha, b, b.index(k, 0), c.data, c.index(i, 0), width);
      }
    }
  }

  private static void addRow(
      double x, double alpha, Block b, int from, double[] c, int to, int width) {
    double[] data = b.data;
    for (int j = to, step = b.columnStride; j < to + width; j++, from += step) {
      c[j] = Math.fma(x, alpha * data[from], c[j]);
    }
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
  public void weigh(double alpha, double[] weights, double[] x, double[] y, double[] z, int from) {
    for (int i = 0; i < weights.length; i++) {
      z[from + i] = Math.fma(alpha * weights[i], x[from + i], y[from + i]);
    }
  }
}
