package org.dynamicgp.analysis.budget;

import java.util.List;
import java.util.Optional;
import org.dynamicgp.analysis.internal.matrix.Algebra;
import org.dynamicgp.analysis.internal.matrix.Powers;
import org.dynamicgp.analysis.steady.Riccati;
import org.ejml.data.DMatrixRMaj;

/**
 * The steady error dynamics eₜ = Ā eₜ₋₁ + nₜ + dₜ, with n = J vᴹ − Γ w and d = J ℓ − Γ r, in
 * orthonormal coordinates. ℓ is the leakage and r the aliasing.
 *
 * @param loop the powers of Ā
 * @param passage J
 * @param aliasingGain Γ, as far as it acts on r
 */
record ErrorLoop(
    Reduced reduced, DMatrixRMaj rows, Powers loop, DMatrixRMaj passage, DMatrixRMaj aliasingGain) {

  /** Returns the dynamics of the filter: J = I − ΓC and Ā = J A_M. */
  static ErrorLoop of(Reduced reduced, DMatrixRMaj rows, Riccati.Solution filter) {
    DMatrixRMaj passage =
        Algebra.minus(Algebra.identity(reduced.size()), Algebra.times(filter.gain(), rows));
    return new ErrorLoop(reduced, rows, new Powers(filter.closedLoop()), passage, filter.gain());
  }

  /** Returns the dynamics as the paper prints them: Ā = A_M − ΓC, with no J and no aliasing. */
  static ErrorLoop asPrinted(Reduced reduced, DMatrixRMaj rows, Riccati.Solution filter) {
    DMatrixRMaj loop = Algebra.minus(reduced.transition, Algebra.times(filter.gain(), rows));
    return new ErrorLoop(
        reduced,
        rows,
        new Powers(loop),
        Algebra.identity(reduced.size()),
        filter.gain().createLike());
  }

  /** Returns the moments of d, which add up over independent sources; empty unless Ā is stable. */
  Optional<Forcing> forcing(List<Source> sources) {
    List<Forcing> parts = sources.stream().flatMap(source -> forcing(source).stream()).toList();
    return parts.size() == sources.size() ? parts.stream().reduce(Forcing::plus) : Optional.empty();
  }

  private Optional<Forcing> forcing(Source s) {
    DMatrixRMaj a = s.powers().base();
    DMatrixRMaj t = s.restriction();
    // J ℓₜ = leak · sₜ₋₁, and −Γ rₜ = alias · sₜ = aliasOfOld · sₜ₋₁ + alias · vₜ.
    DMatrixRMaj leak =
        Algebra.times(passage, Algebra.minus(s.advanced(), Algebra.times(reduced.transition, t)));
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
                new Forcing(
                    Algebra.times(leak, withLeak),
                    Algebra.sum(
                        Algebra.times(aliasOfOld, withAlias), Algebra.times(alias, newWithAlias)),
                    Algebra.times(leak, withAlias),
                    Algebra.transposed(Algebra.times(leak, y)),
                    Algebra.transposed(Algebra.times(aliasOfOld, y)),
                    Algebra.times(resolved, newWithAlias)));
  }

  /** Returns P∞ − Ψ∞ and its causes; empty unless Ā is stable. */
  Optional<Gap> gap(List<Source> sources) {
    return forcing(sources)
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
  record Gap(Forcing forcing, DMatrixRMaj source, DMatrixRMaj leakage, DMatrixRMaj aliasing) {
    DMatrixRMaj whole() {
      return Algebra.sum(leakage, aliasing);
    }
  }
}
