package org.dynamicgp.core.internal.algebra;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * Orthogonal reduction of a tall matrix by Householder reflections, a panel of columns at a time.
 * Rows at the bottom that are zero in a panel are skipped, so it pays to put a triangular block
 * last.
 */
public final class Triangular {
  private static final int PANEL = 24;

  private final BlockReflector reflector = new BlockReflector(PANEL);

  /** Makes room for {@link #reduceInPlace}, which keeps its storage from call to call. */
  public Triangular() {}

  /** Returns the square, upper triangular R of tall = Q R, so that Rᵀ R = tallᵀ tall. */
  public static DMatrixRMaj reduce(DMatrixRMaj tall) {
    int n = tall.numCols;
    DMatrixRMaj work = tall.copy();
    new Triangular().reduceInPlace(work);
    return DMatrixRMaj.wrap(n, n, Arrays.copyOf(work.data, n * n));
  }

  /** Overwrites a matrix with R, which has no more rows than columns. */
  public void reduceInPlace(DMatrixRMaj matrix) {
    int n = matrix.numCols;
    int rank = Math.min(matrix.numRows, n);
    for (int k = 0; k < rank; k += PANEL) {
      int width = Math.min(PANEL, rank - k);
      int height = matrix.numRows - k;
      while (height > width && zero(matrix.data, (k + height - 1) * n + k, width)) {
        height--;
      }
      reflector.factor(MatrixView.of(matrix).slice(k, k, height, width));
      if (k + width < n) {
        reflector.applyLeft(MatrixView.of(matrix).slice(k, k + width, height, n - k - width));
      }
    }
    for (int i = 1; i < rank; i++) {
      Arrays.fill(matrix.data, i * n, i * n + i, 0);
    }
    matrix.reshape(rank, n);
  }

  private static boolean zero(double[] data, int from, int length) {
    for (int i = from; i < from + length; i++) {
      if (data[i] != 0) {
        return false;
      }
    }
    return true;
  }
}
