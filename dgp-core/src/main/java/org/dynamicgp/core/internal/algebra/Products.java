package org.dynamicgp.core.internal.algebra;

import static org.dynamicgp.core.internal.algebra.Dense.BACKEND;

import org.jspecify.annotations.Nullable;

/** Chooses how to compute C = start + αAB. The method does not depend on the threads. */
final class Products {
  /** Below this many multiplications, setting up a product costs more than doing it. */
  private static final int TINY = 128;

  /** Pieces for threads are multiples of this, which whole tiles fill. */
  private static final int GRAIN = 96;

  private Products() {}

  /** See {@link Backend#multiplyAdd}. */
  static void compute(
      double alpha, MatrixView a, MatrixView b, @Nullable MatrixView start, MatrixView c) {
    if (a.columns != b.rows || c.rows != a.rows || c.columns != b.columns) {
      throw new IllegalArgumentException("the shapes of a matrix product do not agree");
    }
    boolean packed = b.packed != null && !(BACKEND instanceof EjmlBackend);
    if (a.columnStride == 1 && b.rowStride == 1 && !packed && thin(c, a.columns)) {
      byDots(alpha, a, b, start, c);
    } else if ((long) a.rows * a.columns * b.columns < TINY) {
      byLoops(alpha, a, b, start, c);
    } else if (c.rows <= 2 && b.columnStride == 1 && !packed) {
      byRows(alpha, a, b, start, c);
    } else if (c.columns == 1 && c.rowStride == 1 && a.rowStride == 1) {
      c.assign(start);
      byRows(alpha, b.transpose(), a.transpose(), c.transpose(), c.transpose());
    } else {
      int threads = Cores.available(work(a, c));
      if (threads == 1) {
        BACKEND.multiplyAdd(alpha, a, b, start, c);
      } else {
        inPieces(threads, alpha, a, b, start, c);
      }
    }
  }

  /** Returns about how many multiplications a product takes. */
  static long work(MatrixView a, MatrixView c) {
    return (long) a.rows * a.columns * c.columns / (isTriangle(c) ? 2 : 1);
  }

  private static boolean isTriangle(MatrixView c) {
    return c.endColumn(0) < c.columns;
  }

  /** Returns whether inner products beat tiles, which would be mostly empty. */
  private static boolean thin(MatrixView c, int depth) {
    int least = Math.min(c.rows, c.columns);
    return least <= 2 || (least <= 6 && depth >= 24 * least) || c.rows + c.columns < 16;
  }

  private static void byDots(
      double alpha, MatrixView a, MatrixView b, @Nullable MatrixView start, MatrixView c) {
    // The larger operand is read once.
    boolean tall = c.rows >= c.columns;
    for (int outer = 0; outer < Math.max(c.rows, c.columns); outer++) {
      for (int inner = 0; inner < Math.min(c.rows, c.columns); inner++) {
        int i = tall ? outer : inner;
        int j = tall ? inner : outer;
        if (j < c.endColumn(i)) {
          double sum = BACKEND.dot(a.data, a.index(i, 0), b.data, b.index(0, j), b.rows);
          c.data[c.index(i, j)] = (start == null ? 0 : start.get(i, j)) + alpha * sum;
        }
      }
    }
  }

  private static void byLoops(
      double alpha, MatrixView a, MatrixView b, @Nullable MatrixView start, MatrixView c) {
    for (int i = 0; i < c.rows; i++) {
      for (int j = 0; j < c.columns; j++) {
        double sum = 0;
        for (int k = 0; k < a.columns; k++) {
          sum += a.get(i, k) * b.get(k, j);
        }
        c.data[c.index(i, j)] = (start == null ? 0 : start.get(i, j)) + alpha * sum;
      }
    }
  }

  private static void byRows(
      double alpha, MatrixView a, MatrixView b, @Nullable MatrixView start, MatrixView c) {
    c.assign(start);
    for (int k = 0; k < b.rows; k++) {
      for (int i = 0; i < c.rows; i++) {
        if (a.get(i, k) != 0) {
          BACKEND.axpy(
              alpha * a.get(i, k), b.data, b.index(k, 0), c.data, c.index(i, 0), c.columns);
        }
      }
    }
  }

  /** Cuts C into columns, so that no two threads pack the same part of B, or a tall C into rows. */
  static void inPieces(
      int threads,
      double alpha,
      MatrixView a,
      MatrixView b,
      @Nullable MatrixView start,
      MatrixView c) {
    boolean byColumns = isTriangle(c) || c.columns >= Math.min(c.rows, 2 * threads * GRAIN);
    int length = byColumns ? c.columns : c.rows;
    int step = Math.max(GRAIN, length / (3 * threads) / GRAIN * GRAIN);
    Cores.share(
        threads,
        (length + step - 1) / step,
        piece -> {
          int from = piece * step;
          int i = byColumns ? c.firstRow(from) : from;
          int j = byColumns ? from : 0;
          int height = byColumns ? c.rows - i : Math.min(step, length - from);
          int width = byColumns ? Math.min(step, length - from) : c.columns;
          BACKEND.multiplyAdd(
              alpha,
              a.slice(i, 0, height, a.columns),
              b.slice(0, j, b.rows, width),
              start == null ? null : start.slice(i, j, height, width),
              c.slice(i, j, height, width));
        });
  }
}
