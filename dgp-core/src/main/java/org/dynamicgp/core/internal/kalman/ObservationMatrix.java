package org.dynamicgp.core.internal.kalman;

import java.util.Arrays;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.algebra.SymmetricMatrix;
import org.dynamicgp.core.operator.LinearMap;
import org.ejml.data.DMatrixRMaj;

/**
 * The matrix C through which sensors read a state, with the products that an update needs. All skip
 * its zeros.
 */
public sealed interface ObservationMatrix extends LinearMap permits DenseRows, SparseRows {
  /**
   * Rows are held sparse if at most one entry in this many is not zero; a dense product is that
   * much faster.
   */
  int SPARSITY = 8;

  /** Chooses the form by the number of zeros. It may keep the matrix. */
  static ObservationMatrix of(DMatrixRMaj matrix) {
    int allowed = matrix.getNumElements() / SPARSITY;
    int entries = 0;
    for (int i = 0; i < matrix.getNumElements() && entries <= allowed; i++) {
      entries += matrix.data[i] != 0 ? 1 : 0;
    }
    return entries <= allowed ? SparseRows.of(matrix, 0, entries) : new DenseRows(matrix);
  }

  /** Sets out to C x, for as many rows from the first on as out has. */
  void multiply(int first, MatrixView x, MatrixView out);

  /** Does the same for a symmetric matrix. */
  default void multiply(int first, SymmetricMatrix x, MatrixView out) {
    multiply(first, MatrixView.of(x.whole()), out);
  }

  /** Sets the lower triangle of out to that of x Cᵀ, for as many rows from the first on. */
  void project(int first, MatrixView x, DMatrixRMaj out);

  /** Returns what one row reads of a vector. */
  default double dot(int row, double[] x) {
    return dot(row, x, 0);
  }

  /** Does the same for a vector that starts somewhere in an array. */
  double dot(int row, double[] x, int offset);

  /** Returns the diagonal of C Ψ Cᵀ, which is never negative, given C Ψ. */
  default double[] variances(DMatrixRMaj crossCovariance) {
    double[] variances = new double[rows()];
    Arrays.setAll(variances, i -> Math.max(0, dot(i, crossCovariance.data, i * columns())));
    return variances;
  }

  /** Adds one row to the row that is being built, from a column on. */
  void addRowTo(RowAccumulator target, int column, int row);

  /** Hears the entries of a row. */
  @FunctionalInterface
  interface EntryConsumer {
    void accept(int column, double value);
  }

  /** Goes through the entries of one row by rising column, and may leave out zeros. */
  void forEachEntry(int row, EntryConsumer consumer);

  /** Returns Σⱼ Cᵢⱼ². */
  double squares(int row);

  /** Returns Σⱼ Cᵢⱼ² vⱼ: a reading's variance if the coefficients were independent. */
  double spread(int row, double[] variances);

  /** Returns the diagonal of C Ψ Cᵀ. */
  double[] quadratic(DMatrixRMaj covariance);

  /** Returns Cᵀ diag(weights) C, of which only the lower triangle counts. */
  DMatrixRMaj gram(double[] weights);

  /**
   * Returns C T for a T that never changes. Fixed sensors compute it once, since it is remembered.
   */
  ObservationMatrix inCoordinates(MatrixView basis);

  /** Sets out to as many rows from the first on as it has. */
  void copyRows(int first, MatrixView out);
}
