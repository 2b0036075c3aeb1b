package org.dynamicgp.core.internal.algebra;

import java.util.Arrays;
import org.dynamicgp.core.InputException;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/** Tells a covariance matrix with round-off from a matrix that is no covariance. */
public final class Semidefinite {
  private static final double ROUND_OFF = 2e-15;
  private static final double REFUSE = 1e-6;

  private Semidefinite() {}

  /** As {@link #require(DMatrixRMaj, double[])}, for rows that share one unit. */
  public static DMatrixRMaj require(DMatrixRMaj matrix) {
    double[] scales = new double[matrix.numRows];
    Arrays.fill(scales, Math.sqrt(matrix.numRows == 0 ? 0 : CommonOps_DDRM.elementMaxAbs(matrix)));
    return require(matrix, scales);
  }

  /**
   * Returns the matrix, made exactly symmetric. If quadrature has left it indefinite by more than
   * round-off, the negative part is dropped; if by more than that, it is refused.
   *
   * @param scales for each row, a standard deviation that counts as large
   */
  public static DMatrixRMaj require(DMatrixRMaj matrix, double[] scales) {
    if (MatrixFeatures_DDRM.hasUncountable(matrix)) {
      throw new InputException("the covariance is not finite");
    }
    DMatrixRMaj symmetric = matrix.copy();
    Matrices.mirrorLower(symmetric);
    if (distance(matrix, symmetric, scales) > REFUSE) {
      throw new InputException("the covariance is not symmetric");
    }
    DMatrixRMaj rebuilt = Dense.outer(new SquareRoot(symmetric).factor());
    double distance = distance(symmetric, rebuilt, scales);
    if (distance > REFUSE) {
      throw new InputException("the covariance is not positive semidefinite");
    }
    return distance > ROUND_OFF ? rebuilt : symmetric;
  }

  private static double distance(DMatrixRMaj a, DMatrixRMaj b, double[] scales) {
    double largest = 0;
    for (int i = 0; i < a.numRows; i++) {
      for (int j = 0; j < a.numCols; j++) {
        double difference = Math.abs(a.unsafe_get(i, j) - b.unsafe_get(i, j));
        if (difference > largest * scales[i] * scales[j]) {
          largest = difference / (scales[i] * scales[j]);
        }
      }
    }
    return largest;
  }
}
