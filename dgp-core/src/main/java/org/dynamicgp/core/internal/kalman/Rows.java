package org.dynamicgp.core.internal.kalman;

import org.dynamicgp.core.internal.algebra.Block;
import org.ejml.data.DMatrixRMaj;

/** Products with some rows of an observation matrix C, which skip its zeros. */
sealed interface Rows permits DenseRows, SparseRows {
  /** Chooses the form by the number of zeros. */
  static Rows of(DMatrixRMaj matrix) {
    // Adding up rows for the entries that are not zero is about this much slower than a product.
    int allowed = matrix.getNumElements() / 8;
    int entries = 0;
    for (int i = 0; i < matrix.getNumElements() && entries <= allowed; i++) {
      entries += matrix.data[i] != 0 ? 1 : 0;
    }
    return entries <= allowed ? new SparseRows(matrix, entries) : new DenseRows(matrix);
  }

  /** Sets out to C x, for as many rows from the first on as out has. */
  void multiply(int first, DMatrixRMaj x, Block out);

  /** Sets the lower triangle of out to that of x Cᵀ, for as many rows from the first on. */
  void project(int first, Block x, DMatrixRMaj out);

  /** Returns what one row reads of a vector. */
  double dot(int row, double[] x);

  /** Adds a multiple of one row to a vector. */
  void addTo(double[] x, double factor, int row);

  /** Returns Σⱼ Cᵢⱼ². */
  double squares(int row);

  /** Returns Σⱼ Cᵢⱼ² vⱼ: a reading's variance if the coefficients were independent. */
  double spread(int row, double[] variances);

  /** Returns the diagonal of C Ψ Cᵀ. */
  double[] quadratic(DMatrixRMaj covariance);

  /** Returns Cᵀ diag(weights) C, of which only the lower triangle counts. */
  DMatrixRMaj gram(double[] weights);
}
