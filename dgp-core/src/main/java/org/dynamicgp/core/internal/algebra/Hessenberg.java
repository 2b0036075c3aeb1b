package org.dynamicgp.core.internal.algebra;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * Orthogonal reduction of a square matrix to upper Hessenberg form, Zᵀ A Z = H. A large matrix
 * keeps a few subdiagonals in place of one, so that the reduction consists of matrix products.
 */
public final class Hessenberg {
  private Hessenberg() {}

  /** Returns the number of subdiagonals that H has for a matrix of this size. */
  public static int bandwidth(int size) {
    return Math.max(1, size / 80);
  }

  /** Returns Z. It overwrites the matrix. */
  public static DMatrixRMaj rotation(DMatrixRMaj matrix) {
    int n = matrix.numRows;
    int band = bandwidth(n);
    MatrixView a = MatrixView.of(matrix);
    DMatrixRMaj z = Algebra.identity(n);
    BlockReflector reflector = new BlockReflector(band);
    for (int top = band; top < n - 1; top += band) {
      int height = n - top;
      int width = Math.min(band, height);
      int left = top - band;
      reflector.factor(a.slice(top, left, height, width));
      // No later panel depends on the rows above this one, so those are left behind.
      reflector.applyLeft(a.slice(top, top, height, height));
      reflector.applyRight(a.slice(top, top, height, height));
      reflector.applyRight(MatrixView.of(z).slice(band, top, n - band, height));
    }
    return z;
  }

  /** Sets the entries that H lacks to zero, in a matrix that has only round-off there. */
  public static void truncate(DMatrixRMaj matrix) {
    int n = matrix.numRows;
    for (int i = bandwidth(n); i < n; i++) {
      Arrays.fill(matrix.data, i * n, i * n + i - bandwidth(n), 0);
    }
  }
}
