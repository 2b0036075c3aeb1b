package org.dynamicgp.core.internal.nonlinear;

import java.util.List;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;

/** The Kronecker product of one matrix for each axis, which many products share. */
final class AxisProduct {
  final List<DMatrixRMaj> factors;

  /**
   * The transpose of the only factor. A row times this takes a fifth of the time of inner products.
   */
  private final MatrixView packed;

  AxisProduct(List<DMatrixRMaj> factors) {
    this.factors = factors;
    packed = MatrixView.of(factors.get(0)).transpose().constant();
  }

  DMatrixRMaj times(DMatrixRMaj x) {
    if (factors.size() > 1 || x.numCols > 1) {
      return Matrices.kroneckerTimes(factors, x);
    }
    return DMatrixRMaj.wrap(
        packed.columns, 1, Dense.multiply(MatrixView.of(x.data, 0, 1, x.numRows), packed).data);
  }
}
