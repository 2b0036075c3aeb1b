package org.dynamicgp.analysis.budget;

import org.dynamicgp.analysis.internal.grid.OrthonormalModel;
import org.dynamicgp.analysis.internal.matrix.Eigenvalues;
import org.dynamicgp.analysis.internal.stationary.ErrorDynamics;
import org.dynamicgp.analysis.internal.stationary.ForcingMoments;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.ejml.data.DMatrixRMaj;

/**
 * The steady moments of the error eₜ = Ā eₜ₋₁ + nₜ + dₜ in the filter's coefficients. With J = I −
 * ΓC, the filter knows of n = J vᴹ − Γ w, but not of d = J ℓ − Γ r, which holds the leakage ℓ and
 * the aliasing r. Each method returns a new matrix.
 *
 * <p>Users do not need it unless they study the matrices behind the error analysis, because {@link
 * Overconfidence} gives the figures that follow from them.
 */
public final class ErrorMoments {
  private final OrthonormalModel orthonormal;
  private final DMatrixRMaj reported;
  private final ErrorDynamics.Gap gap;

  ErrorMoments(OrthonormalModel orthonormal, DMatrixRMaj reported, ErrorDynamics.Gap gap) {
    this.orthonormal = orthonormal;
    this.reported = reported;
    this.gap = gap;
  }

  /** Returns Ω = E[dₜ dₜᵀ]. */
  public DMatrixRMaj omega() {
    ForcingMoments forcing = gap.forcing();
    return inBasis(
        Algebra.sum(
            forcing.leakage(), forcing.aliasing(), Algebra.plusTransposed(forcing.between())));
  }

  /** Returns the covariance of J ℓ: what the dynamics carry into the basis from outside it. */
  public DMatrixRMaj leakage() {
    return inBasis(gap.forcing().leakage());
  }

  /** Returns the covariance of Γ r: what the sensors read of the field outside the basis. */
  public DMatrixRMaj aliasing() {
    return inBasis(gap.forcing().aliasing());
  }

  /** Returns Ξ = E[eₜ₋₁ dₜᵀ]. */
  public DMatrixRMaj xi() {
    return inBasis(
        Algebra.sum(gap.forcing().errorWithLeakage(), gap.forcing().errorWithAliasing()));
  }

  /** Returns Θ = E[nₜ dₜᵀ]. */
  public DMatrixRMaj theta() {
    return inBasis(gap.forcing().theta());
  }

  /** Returns P∞ = E[eₜ eₜᵀ], the solution of the modified Lyapunov equation. */
  public DMatrixRMaj covariance() {
    return inBasis(Algebra.sum(reported, gap.whole()));
  }

  /** Returns P∞ − Ψ∞, which may be indefinite. */
  public DMatrixRMaj gap() {
    return inBasis(gap.whole());
  }

  /** Returns the spectral norm of one of these matrices in orthonormal coordinates. */
  public double norm(DMatrixRMaj moment) {
    return Eigenvalues.norm(
        Algebra.timesTransposed(
            Algebra.times(orthonormal.toOrthonormal, moment), orthonormal.toOrthonormal));
  }

  private DMatrixRMaj inBasis(DMatrixRMaj moment) {
    return Algebra.timesTransposed(Algebra.times(orthonormal.toBasis, moment), orthonormal.toBasis);
  }
}
