package org.dynamicgp.core.internal.residual;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Cholesky;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Fits the columns of a Kronecker product U, factor by factor. */
final class KroneckerLeastSquares {
  /** The factors of O, an orthonormal basis of the span of U. */
  final List<DMatrixRMaj> orthonormal = new ArrayList<>();

  /** The factors of Oᵀ. */
  final List<DMatrixRMaj> analysis = new ArrayList<>();

  /** The factors of the T with U T = O. */
  final List<DMatrixRMaj> change = new ArrayList<>();

  /** The factors of T Oᵀ, which gives the coefficients of a fit. */
  final List<DMatrixRMaj> fit = new ArrayList<>();

  KroneckerLeastSquares(List<DMatrixRMaj> factors) {
    for (DMatrixRMaj factor : factors) {
      DMatrixRMaj transposed = CommonOps_DDRM.transpose(factor, null);
      Cholesky gram =
          Cholesky.of(Dense.outer(transposed))
              .orElseThrow(
                  () ->
                      new InputException(
                          "the basis has functions too narrow to model what it leaves out"));
      gram.solveLower(transposed);
      DMatrixRMaj inverse = CommonOps_DDRM.identity(factor.numCols);
      gram.solveUpper(inverse);
      analysis.add(transposed);
      orthonormal.add(CommonOps_DDRM.transpose(transposed, null));
      change.add(inverse);
      fit.add(Dense.multiply(inverse, transposed));
    }
  }

  /** Applies a Kronecker product to each of the components that are stacked in x. */
  static DMatrixRMaj each(List<DMatrixRMaj> factors, DMatrixRMaj x) {
    int size = factors.stream().mapToInt(factor -> factor.numCols).reduce(1, (a, b) -> a * b);
    List<DMatrixRMaj> all = new ArrayList<>(factors);
    if (x.numRows > size) {
      all.add(0, CommonOps_DDRM.identity(x.numRows / size));
    }
    return Matrices.kroneckerTimes(all, x);
  }

  /** Returns what the fit leaves of each column. */
  DMatrixRMaj residual(DMatrixRMaj x) {
    return CommonOps_DDRM.subtract(x, each(orthonormal, each(analysis, x)), null);
  }
}
