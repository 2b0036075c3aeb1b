package org.dynamicgp.analysis.internal.stationary;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.dynamicgp.analysis.internal.grid.OrthonormalModel;
import org.dynamicgp.analysis.internal.lowrank.CorrectedMatrix;
import org.dynamicgp.analysis.internal.lowrank.LowRankSolver;
import org.dynamicgp.analysis.internal.matrix.MatrixPowers;
import org.dynamicgp.analysis.steady.Riccati;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The steady error dynamics eₜ = Ā eₜ₋₁ + nₜ + dₜ, with n = J vᴹ − Γ w and d = J ℓ − Γ r, in
 * orthonormal coordinates. ℓ is the leakage and r the aliasing.
 */
public final class ErrorDynamics {
  /** A solution of low rank that leaves more than this share of itself over is not used. */
  private static final double RESIDUAL = 1e-9;

  public final OrthonormalModel orthonormal;

  /** Ā and its powers. */
  public final DMatrixRMaj closedLoop;

  public final MatrixPowers loop;

  private final DMatrixRMaj rows;

  /** The solver for A_M, if its structure makes that faster than doubling Ā. */
  private final Optional<LowRankSolver> solver;

  /** Γ, as far as it acts in J and on r. */
  private final DMatrixRMaj gain;

  /** Ā x. */
  private final UnaryOperator<DMatrixRMaj> step;

  /** H = Āᵀ H Ā + I, with which a source F adds tr(H F) to the trace of the error. */
  private @Nullable DMatrixRMaj weight;

  private ErrorDynamics(
      OrthonormalModel orthonormal,
      DMatrixRMaj rows,
      DMatrixRMaj gain,
      DMatrixRMaj closedLoop,
      MatrixPowers loop,
      Optional<LowRankSolver> solver,
      boolean printed) {
    this.solver =
        solver.filter(unused -> orthonormal.step.structure() != Transition.Structure.DENSE);
    this.orthonormal = orthonormal;
    this.rows = rows;
    this.gain = gain;
    this.closedLoop = closedLoop;
    this.loop = loop;
    step = printed ? x -> Algebra.times(closedLoop, x) : x -> pass(orthonormal.step.apply(x));
  }

  /** Returns the dynamics of the filter, given the powers of its Ā: J = I − ΓC and Ā = J A_M. */
  public static ErrorDynamics of(
      OrthonormalModel orthonormal,
      DMatrixRMaj rows,
      Riccati.Solution filter,
      MatrixPowers loop,
      Optional<LowRankSolver> solver) {
    return new ErrorDynamics(
        orthonormal, rows, filter.gain(), filter.closedLoop(), loop, solver, false);
  }

  /** Returns the dynamics as the paper prints them: Ā = A_M − ΓC, with no J and no aliasing. */
  public static ErrorDynamics asPrinted(
      OrthonormalModel orthonormal, DMatrixRMaj rows, Riccati.Solution filter) {
    DMatrixRMaj loop = Algebra.minus(orthonormal.transition, Algebra.times(filter.gain(), rows));
    double[] units = orthonormal.units(filter.predicted());
    return new ErrorDynamics(
        orthonormal,
        rows,
        filter.gain().createLike(),
        loop,
        new MatrixPowers(Transition.of(loop), units),
        Optional.empty(),
        true);
  }

  /** Overwrites x with J x, and returns it. */
  private DMatrixRMaj pass(DMatrixRMaj x) {
    if (rows.numRows > 0) {
      Dense.multiplyAdd(
          -1, MatrixView.of(gain), MatrixView.of(Algebra.times(rows, x)), MatrixView.of(x));
    }
    return x;
  }

  /** Returns the product with J (T A − A_M T), which has the structure of A_M if T is I. */
  private UnaryOperator<DMatrixRMaj> leak(StationaryProcess s) {
    if (s.withinBasis()) {
      double a = s.transition().get(0);
      return x -> pass(Algebra.minus(Algebra.scaled(a, x), orthonormal.step.apply(x)));
    }
    DMatrixRMaj leak = pass(Algebra.minus(s.advanced(), orthonormal.step.apply(s.restriction())));
    return x -> Algebra.times(leak, x);
  }

  /** Adds what one process gives to the moments of d, and returns whether Ā is stable. */
  private boolean addForcing(StationaryProcess s, ForcingMoments sum) {
    DMatrixRMaj t = s.restriction();
    // J ℓₜ = leak · sₜ₋₁, and −Γ rₜ = Γ unread · sₜ = Γ (old · sₜ₋₁ + unread · vₜ).
    UnaryOperator<DMatrixRMaj> leak = leak(s);
    DMatrixRMaj unread = Algebra.minus(Algebra.times(rows, t), s.rows());
    DMatrixRMaj old = Algebra.times(unread, s.transition());
    DMatrixRMaj withLeak = Algebra.transposed(leak.apply(s.covariance()));
    DMatrixRMaj withOld = Algebra.timesTransposed(s.covariance(), old);
    DMatrixRMaj newWithUnread = Algebra.timesTransposed(s.disturbance(), unread);
    // Y = E[sₜ eₜᵀ] = A Y Āᵀ + A E[sₜ₋₁ dₜᵀ] + E[vₜ (nₜ + dₜ)ᵀ], and J T + Γ unread = T − Γ C.
    DMatrixRMaj driven = s.drivingInBasis().copy();
    Algebra.addTimesTransposed(
        1,
        Algebra.minus(
            Algebra.times(s.transition(), withOld), Algebra.timesTransposed(s.driving(), s.rows())),
        gain,
        driven);
    Optional<DMatrixRMaj> withError = Optional.of(driven);
    if (s.powers().norm(0) > 0) {
      CommonOps_DDRM.addEquals(driven, s.powers().times(0, withLeak));
      withError = s.powers().sylvester(loop, driven);
    }
    if (withError.isEmpty()) {
      return false;
    }
    MatrixView y = MatrixView.of(withError.get()).transpose();
    CommonOps_DDRM.addEquals(sum.leakage(), leak.apply(withLeak));
    CommonOps_DDRM.addEquals(
        sum.errorWithLeakage(), Algebra.transposed(leak.apply(withError.get())));
    // The other moments end in Γᵀ, so they have the rank of the readings.
    DMatrixRMaj readings =
        Algebra.sum(Algebra.times(old, withOld), Algebra.times(unread, newWithUnread));
    Algebra.addTimesTransposed(1, Algebra.times(gain, readings), gain, sum.aliasing());
    Algebra.addTimesTransposed(1, leak.apply(withOld), gain, sum.between());
    Algebra.addTimesTransposed(
        1, Dense.multiply(y, MatrixView.of(old).transpose()), gain, sum.errorWithAliasing());
    Algebra.addTimesTransposed(1, pass(Algebra.times(t, newWithUnread)), gain, sum.theta());
    return true;
  }

  /** Solves X = Ā X Āᵀ + F for a symmetric F; empty unless Ā is stable. */
  public Optional<DMatrixRMaj> lyapunov(DMatrixRMaj source) {
    return solver
        .flatMap(open -> open.withSource(source).lyapunov(gain, read()))
        .map(CorrectedMatrix::toMatrix)
        .filter(x -> solves(x, step, source))
        .or(() -> loop.lyapunov(source));
  }

  private Optional<DMatrixRMaj> weight() {
    DMatrixRMaj identity = Algebra.identity(orthonormal.size());
    Transition back = orthonormal.step.transposed();
    UnaryOperator<DMatrixRMaj> transposed =
        x ->
            back.apply(
                Algebra.minus(x, Algebra.transposedTimes(rows, Algebra.transposedTimes(gain, x))));
    int functions = orthonormal.projected.basis().size();
    return solver
        .filter(unused -> orthonormal.components == 1)
        .flatMap(unused -> LowRankSolver.of(back, identity, 1, functions))
        .flatMap(open -> open.lyapunov(Algebra.transposed(read()), Algebra.transposed(gain)))
        .map(CorrectedMatrix::toMatrix)
        .filter(x -> solves(x, transposed, identity))
        .or(() -> loop.transposed().lyapunov(identity));
  }

  /** Returns C A_M. */
  private DMatrixRMaj read() {
    return Algebra.times(rows, orthonormal.transition);
  }

  private static boolean solves(DMatrixRMaj x, UnaryOperator<DMatrixRMaj> map, DMatrixRMaj source) {
    DMatrixRMaj residual = map.apply(Algebra.transposed(map.apply(x)));
    CommonOps_DDRM.addEquals(residual, source);
    CommonOps_DDRM.subtractEquals(residual, x);
    return Algebra.largest(residual) <= RESIDUAL * Algebra.largest(x);
  }

  /** Returns P∞ − Ψ∞ and its causes; empty unless Ā is stable. */
  public Optional<Gap> gap(List<StationaryProcess> processes) {
    int size = orthonormal.size();
    if (weight == null) {
      weight = weight().orElse(null);
    }
    // The moments add up over independent processes.
    ForcingMoments forcing = ForcingMoments.zero(size);
    DMatrixRMaj h = weight;
    if (h == null || !processes.stream().allMatch(process -> addForcing(process, forcing))) {
      return Optional.empty();
    }
    DMatrixRMaj source = forcing.ofLeakage(step);
    double leakage = Dense.dot(h.data, 0, source.data, 0, size * size);
    CommonOps_DDRM.addEquals(source, forcing.ofAliasing(step));
    return lyapunov(source).map(whole -> new Gap(forcing, source, whole, leakage));
  }

  /**
   * The solution of the modified Lyapunov equation less the filter's own.
   *
   * @param source F
   * @param leakage the part of its trace that leakage causes
   */
  public record Gap(
      ForcingMoments forcing, DMatrixRMaj source, DMatrixRMaj whole, double leakage) {}
}
