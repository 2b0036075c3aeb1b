package org.dynamicgp.analysis.internal.lowrank;

import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;

/**
 * Solves square systems by elimination with row pivoting, in panels so that products do the work.
 */
final class GaussianElimination {
  private static final int PANEL = 32;

  private GaussianElimination() {}

  /** Returns a⁻¹ b, which is not finite if a is singular. */
  static DMatrixRMaj solve(DMatrixRMaj a, DMatrixRMaj b) {
    int n = a.numRows;
    DMatrixRMaj both = new DMatrixRMaj(n, n + b.numCols);
    MatrixView all = MatrixView.of(both);
    all.slice(0, 0, n, n).assign(MatrixView.of(a));
    MatrixView x = all.slice(0, n, n, b.numCols);
    x.assign(MatrixView.of(b));
    for (int from = 0; from < n; from += PANEL) {
      int to = Math.min(n, from + PANEL);
      eliminate(both, from, to);
      if (to < n) {
        Dense.multiplyAdd(
            -1,
            all.slice(to, from, n - to, to - from),
            all.slice(from, to, to - from, all.columns - to),
            all.slice(to, to, n - to, all.columns - to));
      }
    }
    for (int to = n; to > 0; to -= PANEL) {
      int from = Math.max(0, to - PANEL);
      for (int i = to - 1; i >= from; i--) {
        for (int j = i + 1; j < to; j++) {
          Dense.axpy(-all.get(i, j), x.data, x.index(j, 0), x.data, x.index(i, 0), x.columns);
        }
        Dense.scale(1 / all.get(i, i), x.data, x.index(i, 0), x.data, x.index(i, 0), x.columns);
      }
      if (from > 0) {
        Dense.multiplyAdd(
            -1, all.slice(0, from, from, to - from), x.rows(from, to - from), x.rows(0, from));
      }
    }
    return x.copyTo(new DMatrixRMaj(0, 0));
  }

  /** Leaves the multipliers in the columns of a panel, and finishes its rows. */
  private static void eliminate(DMatrixRMaj both, int from, int to) {
    int width = both.numCols;
    double[] data = both.data;
    for (int k = from; k < to; k++) {
      int best = k;
      for (int i = k + 1; i < both.numRows; i++) {
        best = Math.abs(data[i * width + k]) > Math.abs(data[best * width + k]) ? i : best;
      }
      for (int j = from; best != k && j < width; j++) {
        double entry = data[k * width + j];
        data[k * width + j] = data[best * width + j];
        data[best * width + j] = entry;
      }
      for (int j = from; j < k; j++) {
        Dense.axpy(-data[k * width + j], data, j * width + to, data, k * width + to, width - to);
      }
      for (int i = k + 1; i < both.numRows; i++) {
        int at = i * width + k;
        data[at] /= data[k * width + k];
        Dense.axpy(-data[at], data, k * width + k + 1, data, at + 1, to - k - 1);
      }
    }
  }
}
