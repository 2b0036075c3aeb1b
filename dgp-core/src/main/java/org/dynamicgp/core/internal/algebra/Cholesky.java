package org.dynamicgp.core.internal.algebra;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * The factor L of a positive definite matrix L Lᵀ, and solves with it. Both halve their rows
 * recursively, so that nearly all of the work is in matrix products, and both skip what lies
 * outside the matrix's band.
 */
public final class Cholesky {
  /** This many rows are eliminated one by one. */
  private static final int LEAF = 6;

  /** This many rows at a time take in all that the earlier rows subtract. */
  private static final int PANEL = 96;

  /** Lᵀ, whose rows are contiguous. What lies below the diagonal has no meaning. */
  private final DMatrixRMaj upper = new DMatrixRMaj(0, 0);

  private int size;
  private int band;

  /** Makes room for {@link #factor}, which keeps its storage from call to call. */
  public Cholesky() {}

  /** Factors the matrix; empty if it is not finite and positive definite. */
  public static Optional<Cholesky> of(DMatrixRMaj matrix) {
    Cholesky cholesky = new Cholesky();
    return cholesky.factor(matrix) ? Optional.of(cholesky) : Optional.empty();
  }

  /** Factors the lower triangle, and returns whether it is finite and positive definite. */
  public boolean factor(DMatrixRMaj matrix) {
    size = matrix.numRows;
    band = Matrices.lowerBandwidth(matrix);
    MatrixView.of(matrix).copyTo(upper);
    Matrices.mirrorLower(upper);
    for (int from = 0; from < size; from += PANEL) {
      int to = Math.min(size, from + PANEL);
      subtract(0, from, to);
      if (!factor(from, to)) {
        return false;
      }
    }
    return true;
  }

  private boolean factor(int from, int to) {
    if (to - from > LEAF) {
      int middle = middle(from, to);
      if (!factor(from, middle)) {
        return false;
      }
      subtract(from, middle, to);
      return factor(middle, to);
    }
    double[] u = upper.data;
    for (int i = from; i < to; i++) {
      int at = i * size + i;
      int length = Math.min(size - i, band + 1);
      if (!(u[at] > 0 && u[at] < Double.POSITIVE_INFINITY)) {
        return false;
      }
      u[at] = Math.sqrt(u[at]);
      Dense.scale(1 / u[at], u, at + 1, u, at + 1, length - 1);
      for (int k = 1; k < Math.min(to - i, length); k++) {
        Dense.axpy(-u[at + k], u, at + k, u, at + k * size + k, length - k);
      }
    }
    return true;
  }

  /** Subtracts from the rows [middle, to) what the finished rows [from, middle) account for. */
  private void subtract(int from, int middle, int to) {
    MatrixView above = corner(from, middle, size);
    int height = Math.min(to - middle, above.columns);
    if (above.rows > 0) {
      MatrixView left = above.slice(0, 0, above.rows, height).transpose();
      Dense.multiplyAdd(
          -1, left, above, MatrixView.of(upper).slice(middle, middle, height, above.columns));
    }
  }

  /** Returns the part of Lᵀ in rows [from, middle) and columns [middle, to) that the band meets. */
  private MatrixView corner(int from, int middle, int to) {
    int height = Math.min(middle - from, band);
    return MatrixView.of(upper).slice(middle - height, middle, height, Math.min(to - middle, band));
  }

  private static int middle(int from, int to) {
    return from + (to - from + LEAF) / (2 * LEAF) * LEAF;
  }

  /** Returns the square of a diagonal entry of L. */
  public double pivot(int i) {
    return entry(i, i) * entry(i, i);
  }

  /** Returns an entry of Lᵀ on or above the diagonal. */
  public double entry(int row, int column) {
    return upper.data[row * size + column];
  }

  /** Overwrites the start of b with L⁻¹ b. */
  public void solveLower(double[] b) {
    for (int i = 0; i < size; i++) {
      b[i] /= entry(i, i);
      Dense.axpy(-b[i], upper.data, i * size + i + 1, b, i + 1, Math.min(size - i - 1, band));
    }
  }

  /** Overwrites b with L⁻¹ b. */
  public void solveLower(DMatrixRMaj b) {
    if (b.numCols == 1) {
      solveLower(b.data);
    } else {
      solveLower(MatrixView.of(b));
    }
  }

  /** Overwrites b, whose rows are contiguous, with L⁻¹ b. */
  public void solveLower(MatrixView b) {
    solveLower(b, 0, size);
  }

  private void solveLower(MatrixView b, int from, int to) {
    if (to - from > LEAF) {
      int middle = middle(from, to);
      MatrixView u = corner(from, middle, to);
      solveLower(b, from, middle);
      Dense.multiplyAdd(
          -1, u.transpose(), b.rows(middle - u.rows, u.rows), b.rows(middle, u.columns));
      solveLower(b, middle, to);
      return;
    }
    for (int i = from; i < to; i++) {
      for (int j = from; j < i; j++) {
        addRow(b, -entry(j, i), j, i);
      }
      scaleRow(b, 1 / entry(i, i), i);
    }
  }

  /** Overwrites b with L⁻ᵀ b. A taller b is treated as a stack of matrices. */
  public void solveUpper(DMatrixRMaj b) {
    for (int first = 0; first < b.numRows; first += size) {
      solveUpper(MatrixView.of(b).rows(first, size), 0, size);
    }
  }

  private void solveUpper(MatrixView b, int from, int to) {
    if (to - from > LEAF) {
      int middle = middle(from, to);
      MatrixView u = corner(from, middle, to);
      solveUpper(b, middle, to);
      Dense.multiplyAdd(-1, u, b.rows(middle, u.columns), b.rows(middle - u.rows, u.rows));
      solveUpper(b, from, middle);
      return;
    }
    for (int i = to - 1; i >= from; i--) {
      for (int j = i + 1; j < to; j++) {
        addRow(b, -entry(i, j), j, i);
      }
      scaleRow(b, 1 / entry(i, i), i);
    }
  }

  /** Overwrites b with Lᵀ b. A taller b is treated as a stack of matrices. */
  public void multiplyUpper(DMatrixRMaj b) {
    for (int first = 0; first < b.numRows; first += size) {
      multiplyUpper(MatrixView.of(b).rows(first, size), 0, size);
    }
  }

  private void multiplyUpper(MatrixView b, int from, int to) {
    if (to - from > LEAF) {
      int middle = middle(from, to);
      MatrixView u = corner(from, middle, to);
      multiplyUpper(b, from, middle);
      Dense.multiplyAdd(1, u, b.rows(middle, u.columns), b.rows(middle - u.rows, u.rows));
      multiplyUpper(b, middle, to);
      return;
    }
    for (int i = from; i < to; i++) {
      scaleRow(b, entry(i, i), i);
      for (int j = i + 1; j < to; j++) {
        addRow(b, entry(i, j), j, i);
      }
    }
  }

  private static void addRow(MatrixView b, double factor, int source, int target) {
    if (factor != 0) {
      Dense.axpy(factor, b.data, b.index(source, 0), b.data, b.index(target, 0), b.columns);
    }
  }

  private static void scaleRow(MatrixView b, double factor, int row) {
    Dense.scale(factor, b.data, b.index(row, 0), b.data, b.index(row, 0), b.columns);
  }
}
