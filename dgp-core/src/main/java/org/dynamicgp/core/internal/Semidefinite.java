package org.dynamicgp.core.internal;

import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/** Tells a covariance matrix with round-off from a matrix that is no covariance. */
public final class Semidefinite {
  private static final double REFUSE = 1e-6;

  private Semidefinite() {}

  /**
   * Returns S with S Sᵀ equal to the matrix, less any negative part that round-off or quadrature
   * has left in it. A matrix that is further from being a covariance is refused.
   *
   * @param run the number of consecutive rows that share a unit, and so a scale for their errors
   */
  public static DMatrixRMaj root(DMatrixRMaj matrix, int run) {
    if (MatrixFeatures_DDRM.hasUncountable(matrix)) {
      throw new InputException("the covariance is not finite");
    }
    int n = matrix.numRows;
    double[] largest = new double[n / run];
    for (int i = 0; i < n; i++) {
      largest[i / run] = Math.max(largest[i / run], Math.sqrt(Math.abs(matrix.get(i, i))));
    }
    double[] scales = IntStream.range(0, n).mapToDouble(i -> largest[i / run]).toArray();
    DMatrixRMaj symmetric =
        CommonOps_DDRM.add(0.5, matrix, 0.5, CommonOps_DDRM.transpose(matrix, null), null);
    if (differ(matrix, symmetric, scales)) {
      throw new InputException("the covariance is not symmetric");
    }
    DMatrixRMaj root = new SquareRoot(symmetric).factor();
    if (differ(symmetric, Dense.outer(root), scales)) {
      throw new InputException("the covariance is not positive semidefinite");
    }
    return root;
  }

  private static boolean differ(DMatrixRMaj a, DMatrixRMaj b, double[] scales) {
    for (int i = 0; i < a.numRows; i++) {
      for (int j = 0; j < a.numCols; j++) {
        if (Math.abs(a.unsafe_get(i, j) - b.unsafe_get(i, j)) > REFUSE * scales[i] * scales[j]) {
          return true;
        }
      }
    }
    return false;
  }
}
