package org.dynamicgp.analysis.internal.stationary;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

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

  /** Returns moments to which those of processes can be added in place. */
  static ForcingMoments zero(int size) {
    Supplier<DMatrixRMaj> zero = () -> new DMatrixRMaj(size, size);
    return new ForcingMoments(
        zero.get(), zero.get(), zero.get(), zero.get(), zero.get(), zero.get());
  }

  /** Returns the leakage's part of F. The two causes share their cross term equally. */
  DMatrixRMaj ofLeakage(UnaryOperator<DMatrixRMaj> loop) {
    return source(loop.apply(errorWithLeakage), leakage);
  }

  /** Returns the rest of F. */
  DMatrixRMaj ofAliasing(UnaryOperator<DMatrixRMaj> loop) {
    DMatrixRMaj cross = loop.apply(errorWithAliasing);
    CommonOps_DDRM.addEquals(cross, theta);
    return source(cross, aliasing);
  }

  private DMatrixRMaj source(DMatrixRMaj cross, DMatrixRMaj own) {
    CommonOps_DDRM.addEquals(cross, 0.5, own);
    CommonOps_DDRM.addEquals(cross, 0.5, between);
    CommonOps_DDRM.addEquals(cross, Algebra.transposed(cross));
    return cross;
  }
}
