package org.dynamicgp.core.internal.algebra;

import org.ejml.data.DMatrixRMaj;

/**
 * Sets the lower triangle of out to that of Q + A P Aᵀ, for symmetric P and Q, by the structure of
 * A. It goes a panel at a time, so that what lies between the two products stays in the cache.
 */
public final class Sandwich {
  private static final int PANEL = 96;
  private static final Scratch FIRST = new Scratch();
  private static final Scratch SECOND = new Scratch();

  private Sandwich() {}

  /** A matrix that is known by its products. */
  @FunctionalInterface
  public interface Product {
    /** Sets out to A x. Neither has gaps in memory. */
    void apply(MatrixView x, MatrixView out);
  }

  /**
   * For a diagonal A, in one pass.
   *
   * @param whole whether to read and write the upper triangles too, which is cheaper than mirroring
   */
  public static void diagonal(
      double[] a, DMatrixRMaj p, DMatrixRMaj q, DMatrixRMaj out, boolean whole) {
    int n = a.length;
    for (int i = 0; i < n; i++) {
      Dense.BACKEND.weigh(a[i], a, 0, p.data, q.data, out.data, i * n, whole ? n : i + 1);
    }
  }

  /** For any A on the leading entries, and a diagonal on the rest. */
  public static void bordered(
      Product a, double[] rest, DMatrixRMaj p, DMatrixRMaj q, DMatrixRMaj out) {
    int n = p.numRows;
    int m = n - rest.length;
    MatrixView top = MatrixView.of(out).rows(0, m);
    a.apply(MatrixView.of(p).rows(0, m), top);
    MatrixView.of(out).slice(m, 0, n - m, m).assign(top.slice(0, m, m, n - m).transpose());
    MatrixView half = FIRST.take(m, m);
    MatrixView whole = SECOND.take(m, m);
    half.assign(top.slice(0, 0, m, m).transpose());
    a.apply(half, whole);
    for (int i = 0; i < m; i++) {
      Dense.BACKEND.add(whole.data, i * m, q.data, out.data, i * n, i + 1);
    }
    for (int i = m; i < n; i++) {
      Dense.BACKEND.weigh(rest[i - m], rest, 0, p.data, q.data, out.data, i * n + m, rest.length);
      Dense.scale(rest[i - m], out.data, i * n, whole.data, 0, m);
      Dense.BACKEND.add(whole.data, 0, q.data, out.data, i * n, m);
    }
  }

  /** For any A: a panel of the rows of A P, transposed and multiplied again, is one of columns. */
  public static void general(Product a, DMatrixRMaj p, DMatrixRMaj q, DMatrixRMaj out) {
    int n = p.numRows;
    a.apply(MatrixView.of(p), MatrixView.of(out));
    // From the bottom, so that only rows that were used are overwritten.
    for (int j = (n - 1) / PANEL * PANEL; j >= 0; j -= PANEL) {
      int width = Math.min(PANEL, n - j);
      MatrixView half = FIRST.take(n, width);
      MatrixView whole = SECOND.take(n, width);
      half.assign(MatrixView.of(out).rows(j, width).transpose());
      a.apply(half, whole);
      for (int i = j; i < n; i++) {
        Dense.BACKEND.add(whole.data, i * width, q.data, out.data, i * n + j, width);
      }
    }
  }
}
