package org.dynamicgp.analysis.steady;

import java.util.Arrays;
import java.util.Optional;
import org.dynamicgp.analysis.internal.matrix.Eigenvalues;
import org.dynamicgp.analysis.internal.matrix.MatrixChecks;
import org.dynamicgp.analysis.internal.matrix.RiccatiUpdate;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.ejml.data.DMatrixRMaj;

/**
 * The steady state of the Kalman filter for zₜ₊₁ = A zₜ + vₜ and yₜ = C zₜ + wₜ, where v has the
 * covariance Q and w has W:
 *
 * <pre>P = A Ψ Aᵀ + Q,  Ψ = (I − ΓC) P,  Γ = P Cᵀ (C P Cᵀ + W)⁻¹</pre>
 *
 * Any of A, Q and W may be singular. Safe for use by several threads.
 */
public final class Riccati {
  private static final int ROUNDS = 4;
  private static final double REFINE = 1e-12;
  private static final double ACCEPT = 1e-8;

  /** A solution this much larger than its start may rest on a mode that only round-off shows. */
  private static final double SUSPECT = 1e7;

  /** Round-off moves a repeated eigenvalue on the unit circle by up to this much. */
  private static final double ON_CIRCLE = 1e-6;

  private final DMatrixRMaj a;
  private final DMatrixRMaj c;
  private final DMatrixRMaj q;
  private final DMatrixRMaj w;

  /**
   * A filter's steady state.
   *
   * @param predicted P, the covariance before an update
   * @param filtered Ψ, the covariance after it
   * @param gain Γ
   * @param closedLoop (I − ΓC) A, which takes the error from one update to the next
   * @param stabilizing whether the closed loop is stable. If not, a mode on the unit circle has no
   *     disturbance, and the filter's gain for it has fallen to zero.
   */
  public record Solution(
      DMatrixRMaj predicted,
      DMatrixRMaj filtered,
      DMatrixRMaj gain,
      DMatrixRMaj closedLoop,
      boolean stabilizing) {}

  private Riccati(DMatrixRMaj a, DMatrixRMaj c, DMatrixRMaj q, DMatrixRMaj w) {
    int n = a.numRows;
    MatrixChecks.require("the transition", a, n, n);
    MatrixChecks.require("the observation matrix", c, c.numRows, n);
    MatrixChecks.require("the disturbance", q, n, n);
    MatrixChecks.require("the noise", w, c.numRows, c.numRows);
    this.a = a;
    this.c = c;
    this.q = Algebra.symmetric(q);
    this.w = Algebra.symmetric(w);
  }

  /**
   * Returns the solution whose closed loop has no eigenvalue outside the unit circle, which is the
   * one that a filter with a positive definite prior tends to. The work is bounded, and the
   * residual is checked.
   *
   * @return empty if there is none, because a mode that the readings do not show grows, or is
   *     disturbed and does not decay; {@link Stability#undetectable} names those
   */
  public static Optional<Solution> solve(
      DMatrixRMaj transition, DMatrixRMaj observation, DMatrixRMaj disturbance, DMatrixRMaj noise) {
    Riccati equation = new Riccati(transition, observation, disturbance, noise);
    // From Q the recursion only adds, which is most accurate. But it never leaves zero on a growing
    // mode without disturbance, so that needs a positive definite start.
    return equation.from(equation.q).or(() -> equation.from(equation.definiteStart()));
  }

  private DMatrixRMaj definiteStart() {
    double weight = Algebra.largest(c);
    double variance = weight == 0 ? 0 : Algebra.largest(w) / weight / weight;
    variance = Math.max(variance, Algebra.largest(q));
    return Algebra.sum(q, Algebra.scaled(variance > 0 ? variance : 1, Algebra.identity(a.numRows)));
  }

  /**
   * Runs the recursion to its limit, and again from there while the residual is above round-off.
   */
  private Optional<Solution> from(DMatrixRMaj start) {
    Iterate at = iterate(start);
    boolean contracting = true;
    for (int round = 0;
        round < ROUNDS && contracting && (round == 0 || error(at, start, 0) > REFINE);
        round++) {
      DMatrixRMaj gain = Algebra.times(a, at.update.gain());
      DMatrixRMaj loop = Algebra.minus(a, Algebra.times(gain, c));
      Optional<RiccatiDoubling.Limit> limit =
          new RiccatiDoubling(at.p, loop, at.update.whitened(), at.residual).run();
      if (limit.isEmpty()) {
        return Optional.empty();
      }
      at = iterate(limit.get().covariance());
      contracting = limit.get().contracting();
    }
    if (!(error(at, start, contracting ? 1e-6 : 1) <= ACCEPT)) {
      return Optional.empty();
    }
    if (Algebra.largest(at.p) > SUSPECT * Algebra.largest(start)
        && !Stability.of(a).undetectable(c).isEmpty()) {
      return Optional.empty();
    }
    DMatrixRMaj loop = at.update.closedLoop(a, c);
    double radius = contracting ? 0 : Eigenvalues.radius(loop);
    return radius <= 1 + ON_CIRCLE
        ? Optional.of(
            new Solution(
                at.p, at.update.covariance(), at.update.gain(), loop, radius < 1 - ON_CIRCLE))
        : Optional.empty();
  }

  private record Iterate(DMatrixRMaj p, RiccatiUpdate update, DMatrixRMaj residual) {}

  private Iterate iterate(DMatrixRMaj p) {
    RiccatiUpdate update = RiccatiUpdate.of(p, c, w);
    return new Iterate(
        p, update, Algebra.minus(Algebra.sum(Algebra.sandwich(a, update.covariance()), q), p));
  }

  /**
   * Returns the largest entry of the residual relative to the terms that meet in its row and
   * column, so that rows may have different units. A share of the start stands in for a variance of
   * zero.
   */
  private double error(Iterate at, DMatrixRMaj start, double share) {
    int n = a.numRows;
    double[] sds = new double[n];
    Arrays.setAll(
        sds, i -> Math.sqrt(Math.abs(at.p.get(i, i)) + share * Math.abs(start.get(i, i))));
    double[] scales = sds.clone();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        scales[i] += Math.abs(a.unsafe_get(i, j)) * sds[j];
      }
    }
    double error = 0;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        double entry = Math.abs(at.residual.unsafe_get(i, j));
        error = Math.max(error, entry == 0 ? 0 : entry / scales[i] / scales[j]);
      }
    }
    return error;
  }
}
