package org.dynamicgp.analysis.internal.stationary;

import java.util.List;
import java.util.Optional;
import org.dynamicgp.analysis.internal.grid.OrthonormalModel;
import org.dynamicgp.analysis.internal.matrix.MatrixPowers;
import org.dynamicgp.analysis.steady.Riccati;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.ejml.data.DMatrixRMaj;

/**
 * The steady error dynamics eₜ = Ā eₜ₋₁ + nₜ + dₜ, with n = J vᴹ − Γ w and d = J ℓ − Γ r, in
 * orthonormal coordinates. ℓ is the leakage and r the aliasing.
 *
 * @param loop the powers of Ā
 * @param passage J
 * @param aliasingGain Γ, as far as it acts on r
 */
public record ErrorDynamics(
    OrthonormalModel orthonormal,
    DMatrixRMaj rows,
    MatrixPowers loop,
    DMatrixRMaj passage,
    DMatrixRMaj aliasingGain) {

  /** Returns the dynamics of the filter: J = I − ΓC and Ā = J A_M. */
  public static ErrorDynamics of(
      OrthonormalModel orthonormal, DMatrixRMaj rows, Riccati.Solution filter) {
    DMatrixRMaj passage =
        Algebra.minus(Algebra.identity(orthonormal.size()), Algebra.times(filter.gain(), rows));
    return new ErrorDynamics(
        orthonormal, rows, new MatrixPowers(filter.closedLoop()), passage, filter.gain());
  }

  /** Returns the dynamics as the paper prints them: Ā = A_M − ΓC, with no J and no aliasing. */
  public static ErrorDynamics asPrinted(
      OrthonormalModel orthonormal, DMatrixRMaj rows, Riccati.Solution filter) {
    DMatrixRMaj loop = Algebra.minus(orthonormal.transition, Algebra.times(filter.gain(), rows));
    return new ErrorDynamics(
        orthonormal,
        rows,
        new MatrixPowers(loop),
        Algebra.identity(orthonormal.size()),
        filter.gain().createLike());
  }

  /**
   * Returns the moments of d, which add up over independent processes; empty unless Ā is stable.
   */
  Optional<ForcingMoments> forcing(List<StationaryProcess> processes) {
    List<ForcingMoments> parts =
        processes.stream().flatMap(process -> forcing(process).stream()).toList();
    return parts.size() == processes.size()
        ? parts.stream().reduce(ForcingMoments::plus)
        : Optional.empty();
  }

  private Optional<ForcingMoments> forcing(StationaryProcess s) {
    DMatrixRMaj a = s.powers().base();
    DMatrixRMaj t = s.restriction();
    // J ℓₜ = leak · sₜ₋₁, and −Γ rₜ = alias · sₜ = aliasOfOld · sₜ₋₁ + alias · vₜ.
    DMatrixRMaj leak =
        Algebra.times(
            passage, Algebra.minus(s.advanced(), Algebra.times(orthonormal.transition, t)));
    DMatrixRMaj unread = Algebra.minus(Algebra.times(rows, t), s.rows());
    DMatrixRMaj alias = Algebra.times(aliasingGain, unread);
    DMatrixRMaj aliasOfOld = Algebra.times(aliasingGain, Algebra.times(unread, a));
    DMatrixRMaj resolved = Algebra.times(passage, t);
    DMatrixRMaj withLeak = Algebra.timesTransposed(s.covariance(), leak);
    DMatrixRMaj withAlias = Algebra.timesTransposed(s.covariance(), aliasOfOld);
    DMatrixRMaj newWithAlias =
        Algebra.timesTransposed(Algebra.timesTransposed(s.disturbance(), unread), aliasingGain);
    // Y = E[sₜ eₜᵀ] = A Y Āᵀ + A E[sₜ₋₁ dₜᵀ] + E[vₜ (nₜ + dₜ)ᵀ].
    DMatrixRMaj driven =
        Algebra.sum(
            Algebra.times(a, Algebra.sum(withLeak, withAlias)),
            Algebra.timesTransposed(s.driving(), Algebra.sum(resolved, alias)));
    return s.powers()
        .sylvester(loop, driven)
        .map(
            y ->
                new ForcingMoments(
                    Algebra.times(leak, withLeak),
                    Algebra.sum(
                        Algebra.times(aliasOfOld, withAlias), Algebra.times(alias, newWithAlias)),
                    Algebra.times(leak, withAlias),
                    Algebra.transposed(Algebra.times(leak, y)),
                    Algebra.transposed(Algebra.times(aliasOfOld, y)),
                    Algebra.times(resolved, newWithAlias)));
  }

  /** Returns P∞ − Ψ∞ and its causes; empty unless Ā is stable. */
  public Optional<Gap> gap(List<StationaryProcess> processes) {
    return forcing(processes)
        .flatMap(
            forcing -> {
              DMatrixRMaj ofLeakage = forcing.ofLeakage(loop.base());
              DMatrixRMaj ofAliasing = forcing.ofAliasing(loop.base());
              return loop.lyapunov(ofLeakage)
                  .flatMap(
                      leakage ->
                          loop.lyapunov(ofAliasing)
                              .map(
                                  aliasing ->
                                      new Gap(
                                          forcing,
                                          Algebra.sum(ofLeakage, ofAliasing),
                                          leakage,
                                          aliasing)));
            });
  }

  /**
   * The solution of the modified Lyapunov equation less the filter's own, in two parts.
   *
   * @param source F
   */
  public record Gap(
      ForcingMoments forcing, DMatrixRMaj source, DMatrixRMaj leakage, DMatrixRMaj aliasing) {
    public DMatrixRMaj whole() {
      return Algebra.sum(leakage, aliasing);
    }
  }
}
