package org.dynamicgp.analysis.internal.stationary;

import org.dynamicgp.core.internal.algebra.Algebra;
import org.ejml.data.DMatrixRMaj;

/**
 * The steady moments of dₜ = aₜ + bₜ, where a = J ℓ is the leakage and b = −Γ r the aliasing.
 *
 * @param leakage E[aₜ aₜᵀ]
 * @param aliasing E[bₜ bₜᵀ]
 * @param between E[aₜ bₜᵀ]
 * @param errorWithLeakage E[eₜ₋₁ aₜᵀ]
 * @param errorWithAliasing E[eₜ₋₁ bₜᵀ]
 * @param theta E[nₜ bₜᵀ], which is all of Θ because a is older than n
 */
public record ForcingMoments(
    DMatrixRMaj leakage,
    DMatrixRMaj aliasing,
    DMatrixRMaj between,
    DMatrixRMaj errorWithLeakage,
    DMatrixRMaj errorWithAliasing,
    DMatrixRMaj theta) {

  ForcingMoments plus(ForcingMoments other) {
    return new ForcingMoments(
        Algebra.sum(leakage, other.leakage),
        Algebra.sum(aliasing, other.aliasing),
        Algebra.sum(between, other.between),
        Algebra.sum(errorWithLeakage, other.errorWithLeakage),
        Algebra.sum(errorWithAliasing, other.errorWithAliasing),
        Algebra.sum(theta, other.theta));
  }

  /** Returns the leakage's part of F. The two causes share their cross term equally. */
  DMatrixRMaj ofLeakage(DMatrixRMaj loop) {
    return Algebra.sum(
        Algebra.symmetric(Algebra.sum(leakage, between)),
        Algebra.plusTransposed(Algebra.times(loop, errorWithLeakage)));
  }

  /** Returns the rest of F. */
  DMatrixRMaj ofAliasing(DMatrixRMaj loop) {
    return Algebra.sum(
        Algebra.symmetric(Algebra.sum(aliasing, between)),
        Algebra.plusTransposed(Algebra.sum(Algebra.times(loop, errorWithAliasing), theta)));
  }
}
