package org.dynamicgp.core.operator;

import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Cholesky;
import org.ejml.data.DMatrixRMaj;

/** The Gram matrix Λ_U = ∫ U Uᵀ of a basis, which turns inner products into coefficients. */
final class Gram {
  /** A function with less than this share of its squared norm outside the others' span is lost. */
  private static final double INDEPENDENT = 1e-13;

  final DMatrixRMaj matrix;
  private final Cholesky factor;

  Gram(DMatrixRMaj matrix) {
    this.matrix = matrix;
    this.factor =
        Cholesky.of(matrix)
            .filter(
                l ->
                    IntStream.range(0, matrix.numRows)
                        .allMatch(i -> l.pivot(i) > INDEPENDENT * matrix.get(i, i)))
            .orElseThrow(() -> new InputException("its functions are not linearly independent"));
  }

  /** Overwrites b with Λ_U⁻¹ b, and returns it. */
  DMatrixRMaj solve(DMatrixRMaj b) {
    factor.solve(b);
    return b;
  }
}
