package org.dynamicgp.core.internal.algebra;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/** The factor L of a positive definite matrix L Lᵀ, and solves with it. */
public final class Cholesky {
  private final DMatrixRMaj lower;

  private Cholesky(DMatrixRMaj lower) {
    this.lower = lower;
  }

  /** Factors the matrix; empty if it is not finite and positive definite. */
  public static Optional<Cholesky> of(DMatrixRMaj matrix) {
    int n = matrix.numRows;
    DMatrixRMaj lower = new DMatrixRMaj(n, n);
    double[] l = lower.data;
    for (int i = 0; i < n; i++) {
      // Leading zeros stay zero, which makes banded Gram matrices cheap.
      int first = 0;
      while (first < i && matrix.data[i * n + first] == 0) {
        first++;
      }
      for (int j = first; j <= i; j++) {
        double rest =
            matrix.data[i * n + j] - Dense.dot(l, i * n + first, l, j * n + first, j - first);
        l[i * n + j] = j < i ? rest / l[j * n + j] : Math.sqrt(rest);
      }
      if (!(l[i * n + i] > 0 && Double.isFinite(l[i * n + i]))) {
        return Optional.empty();
      }
    }
    return Optional.of(new Cholesky(lower));
  }

  /** Returns the square of a diagonal entry of L. */
  public double pivot(int i) {
    return lower.get(i, i) * lower.get(i, i);
  }

  /** Overwrites b with L⁻¹ b. */
  public void solveLower(DMatrixRMaj b) {
    for (int i = 0; i < b.numRows; i++) {
      for (int j = 0; j < i; j++) {
        eliminate(b, i, j, lower.unsafe_get(i, j));
      }
      divide(b, i);
    }
  }

  /** Overwrites b with (L Lᵀ)⁻¹ b. */
  public void solve(DMatrixRMaj b) {
    solveLower(b);
    for (int i = b.numRows - 1; i >= 0; i--) {
      divide(b, i);
      for (int j = 0; j < i; j++) {
        eliminate(b, j, i, lower.unsafe_get(i, j));
      }
    }
  }

  private static void eliminate(DMatrixRMaj b, int target, int source, double factor) {
    if (factor != 0) {
      Dense.axpy(-factor, b.data, source * b.numCols, b.data, target * b.numCols, b.numCols);
    }
  }

  private void divide(DMatrixRMaj b, int row) {
    double factor = 1 / lower.unsafe_get(row, row);
    for (int j = row * b.numCols; j < (row + 1) * b.numCols; j++) {
      b.data[j] *= factor;
    }
  }
}
