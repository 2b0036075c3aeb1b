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
      scale(b, i, 1 / lower.unsafe_get(i, i));
    }
  }

  /** Overwrites b with L⁻ᵀ b. A taller b is treated as a stack of matrices. */
  public void solveUpper(DMatrixRMaj b) {
    int n = lower.numRows;
    for (int row = b.numRows - 1; row >= 0; row--) {
      int i = row % n;
      scale(b, row, 1 / lower.unsafe_get(i, i));
      for (int j = 0; j < i; j++) {
        eliminate(b, row - i + j, row, lower.unsafe_get(i, j));
      }
    }
  }

  /** Overwrites b with Lᵀ b. A taller b is treated as a stack of matrices. */
  public void multiplyUpper(DMatrixRMaj b) {
    int n = lower.numRows;
    for (int row = 0; row < b.numRows; row++) {
      int i = row % n;
      for (int j = 0; j < i; j++) {
        eliminate(b, row - i + j, row, -lower.unsafe_get(i, j));
      }
      scale(b, row, lower.unsafe_get(i, i));
    }
  }

  private static void eliminate(DMatrixRMaj b, int target, int source, double factor) {
    if (factor != 0) {
      Dense.axpy(-factor, b.data, source * b.numCols, b.data, target * b.numCols, b.numCols);
    }
  }

  private static void scale(DMatrixRMaj b, int row, double factor) {
    for (int j = row * b.numCols; j < (row + 1) * b.numCols; j++) {
      b.data[j] *= factor;
    }
  }
}
