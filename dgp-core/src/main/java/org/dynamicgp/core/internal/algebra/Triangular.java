package org.dynamicgp.core.internal.algebra;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Orthogonal reduction of a tall matrix. */
public final class Triangular {
  private Triangular() {}

  /** Returns the square, upper triangular R of tall = Q R, so that Rᵀ R = tallᵀ tall. */
  public static DMatrixRMaj reduce(DMatrixRMaj tall) {
    int m = tall.numRows;
    int n = tall.numCols;
    double[] columns = CommonOps_DDRM.transpose(tall, null).data;
    DMatrixRMaj r = new DMatrixRMaj(n, n);
    for (int k = 0; k < Math.min(m, n); k++) {
      int at = k * m + k;
      double norm = Math.sqrt(Dense.dot(columns, at, columns, at, m - k));
      double diagonal = columns[at] > 0 ? -norm : norm;
      columns[at] -= diagonal;
      double half = -diagonal * columns[at];
      r.set(k, k, diagonal);
      for (int j = k + 1; j < n; j++) {
        if (half >= Double.MIN_NORMAL) {
          double share = Dense.dot(columns, at, columns, j * m + k, m - k) / half;
          Dense.axpy(-share, columns, at, columns, j * m + k, m - k);
        }
        r.set(k, j, columns[j * m + k]);
      }
    }
    return r;
  }
}
