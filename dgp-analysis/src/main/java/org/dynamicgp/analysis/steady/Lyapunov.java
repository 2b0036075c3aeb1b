package org.dynamicgp.analysis.steady;

import java.util.Optional;
import org.dynamicgp.analysis.internal.matrix.MatrixChecks;
import org.dynamicgp.analysis.internal.matrix.MatrixPowers;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.ejml.data.DMatrixRMaj;

/** The discrete Lyapunov equation X = A X Aᵀ + Q. Safe for use by several threads. */
public final class Lyapunov {
  private Lyapunov() {}

  /**
   * Returns X = Σ Aᵏ Q Aᵏᵀ, the steady covariance of zₜ₊₁ = A zₜ + vₜ. It doubles the number of
   * terms at most 36 times, and checks the residual.
   *
   * @param transition A, which may be singular or nilpotent
   * @param source Q, which is symmetric and may be indefinite
   * @return empty if A has a mode that does not decay, or if the residual stays above 1e-9 of X
   */
  public static Optional<DMatrixRMaj> solve(DMatrixRMaj transition, DMatrixRMaj source) {
    int n = transition.numRows;
    MatrixChecks.require("the transition", transition, n, n);
    MatrixChecks.require("the source", source, n, n);
    return new MatrixPowers(transition).lyapunov(Algebra.symmetric(source));
  }
}
