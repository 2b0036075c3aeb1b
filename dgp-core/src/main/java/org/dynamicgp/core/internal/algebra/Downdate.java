package org.dynamicgp.core.internal.algebra;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * The lower triangle of P − VᵀV, not yet computed. If a diagonal transition is to follow, one pass
 * over P does both, and each block is scaled while it is still in the cache.
 */
final class Downdate {
  private static final int ROWS = 96;
  private static final int COLUMNS = 384;

  private final DMatrixRMaj p;
  private final MatrixView v;
  private final double[] diagonal;

  /** Takes the lower triangle of P, and V. Neither may change while this is in use. */
  Downdate(DMatrixRMaj p, MatrixView v) {
    this.p = p;
    this.v = v;
    int n = p.numRows;
    diagonal = new double[n];
    Arrays.setAll(diagonal, i -> p.unsafe_get(i, i));
    double[] row = new double[n];
    for (int k = 0; k < v.rows; k++) {
      System.arraycopy(v.data, v.index(k, 0), row, 0, n);
      for (int i = 0; i < n; i++) {
        diagonal[i] -= row[i] * row[i];
      }
    }
  }

  /** Returns the diagonal. Do not change it. */
  double[] diagonal() {
    return diagonal;
  }

  /** Sets the lower triangle of out to that of P − VᵀV. */
  void into(DMatrixRMaj out) {
    Dense.multiplyAdd(-1, v.transpose(), v, MatrixView.of(p), MatrixView.of(out).lowerTriangle());
    for (int i = 0; i < diagonal.length; i++) {
      out.unsafe_set(i, i, diagonal[i]);
    }
  }

  /**
   * Sets it to that of Q + A (P − VᵀV) A for a diagonal A, with the same bits as {@link #into} and
   * {@link Sandwich#diagonal} give in turn.
   */
  void propagateInto(double[] a, DMatrixRMaj q, DMatrixRMaj out) {
    int n = a.length;
    int count = (n + ROWS - 1) / ROWS;
    Cores.share(
        Cores.available((long) v.rows * n * n / 2),
        count,
        piece -> {
          // The longest rows come first, so that the threads end together.
          int top = (count - 1 - piece) * ROWS;
          int end = Math.min(n, top + ROWS);
          for (int left = 0; left < end; left += COLUMNS) {
            int width = Math.min(COLUMNS, end - left);
            Dense.BACKEND.multiplyAdd(
                -1,
                v.transpose().rows(top, end - top),
                v.slice(0, left, v.rows, width),
                MatrixView.of(p).slice(top, left, end - top, width),
                MatrixView.of(out).lowerTriangle().slice(top, left, end - top, width));
            for (int i = top; i < end; i++) {
              if (i < left + width) {
                out.unsafe_set(i, i, diagonal[i]);
              }
              Dense.BACKEND.weigh(
                  a[i],
                  a,
                  left,
                  out.data,
                  q.data,
                  out.data,
                  i * n + left,
                  Math.min(width, i + 1 - left));
            }
          }
        });
  }
}
