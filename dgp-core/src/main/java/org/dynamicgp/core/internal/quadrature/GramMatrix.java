package org.dynamicgp.core.internal.quadrature;

import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Semidefinite;
import org.dynamicgp.core.internal.algebra.Cholesky;
import org.dynamicgp.core.internal.algebra.Dense;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The Gram matrix Λ_U = ∫ U Uᵀ = L Lᵀ of a basis, which turns inner products into coefficients. */
public final class GramMatrix {
  /** A function with less than this share of its squared norm outside the others' span is lost. */
  private static final double INDEPENDENT = 1e-10;

  public final DMatrixRMaj matrix;
  private final Cholesky factor;

  public GramMatrix(DMatrixRMaj matrix) {
    this.matrix = matrix;
    this.factor =
        Cholesky.of(matrix)
            .filter(
                l ->
                    IntStream.range(0, matrix.numRows)
                        .allMatch(i -> l.pivot(i) > INDEPENDENT * matrix.get(i, i)))
            .orElseThrow(
                () ->
                    new InputException(
                        "its functions are not linearly independent, or only by round-off"));
  }

  /** Overwrites b with Λ_U⁻¹ b, and returns it. */
  public DMatrixRMaj solve(DMatrixRMaj b) {
    factor.solveLower(b);
    factor.solveUpper(b);
    return b;
  }

  /**
   * Checks Λ as Lᵀ Λ L, in orthonormal coordinates. In the basis's own, round-off that hardly
   * changes the field can be as large as Λ itself.
   */
  public DMatrixRMaj requireCovariance(DMatrixRMaj lambda) {
    DMatrixRMaj work = lambda.copy();
    factor.multiplyUpper(work);
    CommonOps_DDRM.transpose(work);
    factor.multiplyUpper(work);
    DMatrixRMaj root = Semidefinite.root(work, matrix.numRows);
    factor.solveUpper(root);
    return Dense.outer(root);
  }
}
