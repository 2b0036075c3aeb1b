package org.dynamicgp.analysis.internal.lowrank;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.internal.grid.ComponentSums;
import org.dynamicgp.analysis.internal.matrix.Eigenvalues;
import org.dynamicgp.analysis.internal.matrix.LowRankMatrix;
import org.dynamicgp.analysis.internal.matrix.MatrixBalancing;
import org.dynamicgp.analysis.internal.matrix.MatrixPowers;
import org.dynamicgp.analysis.internal.matrix.NonDecayingSubspace;
import org.dynamicgp.analysis.steady.Stability;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Cholesky;
import org.dynamicgp.core.internal.algebra.Cores;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Solves the Riccati and Lyapunov equations of one large system zₜ₊₁ = A zₜ + vₜ, for any few
 * sensors, without a product of two square matrices.
 *
 * <p>It sums Σ = Q + A Q Aᵀ + ... once, until the next term has died out in all but a few modes. Σ
 * then satisfies each equation but for a residual of low rank, which a {@link ShiftedRecursion}
 * removes. An empty result means that the caller must use the general solver. Safe for use by
 * several threads.
 */
public final class LowRankSolver {
  /** Up to this size, the general solvers are fast enough. */
  private static final int SMALL = 150;

  private static final int ROWS_FOR_A_SENSOR = 8;
  private static final int FEW_MODES = 4;
  private static final int DOUBLINGS = 24;

  /** A power this small adds only round-off to the sum. */
  private static final double DIED_OUT = 1e-9;

  /** The residual that may stay, as a share of the solution over the number of terms in Σ. */
  private static final double DONE = 1e-11;

  /** A result must be within this factor of Σ, or subtraction has cost too many digits. */
  private static final double RANGE = 1e6;

  private static final double INVARIANT = 1e-11;

  /** A mode that gains this share of Σ in a step gains more than round-off. */
  private static final double DISTURBED = 1e-12;

  final Transition transition;
  final Resolvents resolvents;
  final int functions;
  final DMatrixRMaj sum;
  final double[] traces;

  private final OpenLoop open;

  /** A Σ Aᵀ + Q − Σ. */
  private final FactoredResidual tail;

  private final double tolerance;

  /**
   * What does not depend on Q.
   *
   * @param doublings Σ has 2 to this power terms
   * @param rest A to the power of that number
   * @param slow A on the columns of the rest, if it has any
   */
  private record OpenLoop(
      Transition transition,
      MatrixPowers powers,
      Resolvents resolvents,
      int doublings,
      LowRankMatrix rest,
      Optional<DMatrixRMaj> slow) {}

  /**
   * A filter's steady state.
   *
   * @param gain Γ
   * @param filtered Ψ, the covariance after an update
   * @param traces that of Ψ over each component
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Settled(DMatrixRMaj gain, CorrectedMatrix filtered, double[] traces) {}

  private LowRankSolver(
      OpenLoop open, int components, int functions, DMatrixRMaj q, DMatrixRMaj sum) {
    this.open = open;
    this.functions = functions;
    this.sum = sum;
    transition = open.transition;
    resolvents = open.resolvents;
    tail = new FactoredResidual(open.rest.left(), Algebra.sandwich(open.rest.right(), q));
    traces = traces(sum, components, functions);
    tolerance = Math.scalb(DONE, -open.doublings);
  }

  /** Adds magnitudes, so that the sizes of an indefinite matrix do not cancel. */
  private static double[] traces(DMatrixRMaj sum, int components, int functions) {
    return ComponentSums.byRuns(components, functions, i -> Math.abs(sum.get(i, i)));
  }

  /** Returns whether a system is large enough, and its sensors few enough, for this to pay. */
  public static boolean suits(int size, int sensors) {
    return size > Math.max(SMALL, ROWS_FOR_A_SENSOR * sensors);
  }

  /** Prepares for a state of some components with this many functions each. */
  public static Optional<LowRankSolver> of(
      Transition a, DMatrixRMaj q, int components, int functions) {
    double[] units = ComponentSums.units(a, q, components, functions);
    return of(a, new MatrixPowers(a, units), q, components, functions);
  }

  /**
   * Prepares with the powers of A at hand; empty if a mode grows, or if more than a few hardly
   * decay. Entries after the components' share the unit of the last one.
   */
  public static Optional<LowRankSolver> of(
      Transition a, MatrixPowers powers, DMatrixRMaj q, int components, int functions) {
    int n = q.numRows;
    DMatrixRMaj sum = q.copy();
    for (int k = 0; k <= DOUBLINGS && Double.isFinite(powers.norm(k)); k++) {
      double[] units = ComponentSums.units(traces(sum, components, functions), functions, n);
      Optional<OpenLoop> open = after(a, powers, k, units);
      if (open.isPresent()) {
        return open.filter(
                found ->
                    found.slow.stream()
                        .allMatch(slow -> Eigenvalues.radius(slow) <= 1 + MatrixPowers.MARGIN))
            .map(found -> new LowRankSolver(found, components, functions, q, sum));
      }
      CommonOps_DDRM.addEquals(sum, powers.sandwich(k, sum));
    }
    return Optional.empty();
  }

  /** Returns what is left of A after some doublings, if that is no more than a few modes. */
  private static Optional<OpenLoop> after(
      Transition a, MatrixPowers powers, int k, double[] units) {
    Resolvents resolvents = new Resolvents(a);
    if (powers.norm(k) * MatrixBalancing.spread(units) <= DIED_OUT) {
      LowRankMatrix none =
          new LowRankMatrix(new DMatrixRMaj(a.size(), 0), new DMatrixRMaj(0, a.size()));
      return Optional.of(new OpenLoop(a, powers, resolvents, k, none, Optional.empty()));
    }
    return powers
        .factors(k, units, FEW_MODES)
        .flatMap(
            rest ->
                restricted(a, rest.left(), units)
                    .map(h -> new OpenLoop(a, powers, resolvents, k, rest, Optional.of(h))));
  }

  /** Returns the solver for another symmetric Q. Unlike the other methods, it suits one thread. */
  public LowRankSolver withSource(DMatrixRMaj q) {
    DMatrixRMaj other = q.copy();
    for (int k = 0; k < open.doublings; k++) {
      CommonOps_DDRM.addEquals(other, open.powers.sandwich(k, other));
    }
    return new LowRankSolver(open, traces.length, functions, q, other);
  }

  /** Returns H with A V = V H; empty if A leads out of the columns V. */
  private static Optional<DMatrixRMaj> restricted(Transition a, DMatrixRMaj v, double[] units) {
    UnaryOperator<DMatrixRMaj> plain =
        x -> Matrices.build(x.numRows, x.numCols, (i, j) -> x.get(i, j) / units[i]);
    DMatrixRMaj span = plain.apply(v);
    DMatrixRMaj image = plain.apply(a.apply(v));
    DMatrixRMaj within = Algebra.transposedTimes(span, image);
    double outside = Algebra.largest(Algebra.minus(image, Algebra.times(span, within)));
    return outside <= INVARIANT * Algebra.largest(image) ? Optional.of(within) : Optional.empty();
  }

  double[] units(double[] ofComponents) {
    return ComponentSums.units(ofComponents, functions, sum.numRows);
  }

  /** Returns whether every mode that does not decay shows in the readings C z, above round-off. */
  public boolean detectable(DMatrixRMaj c) {
    DMatrixRMaj seen = Algebra.times(c, tail.columns());
    double[] units = units(traces);
    for (int i = 0; i < seen.numRows; i++) {
      double possible = 0;
      for (int k = 0; k < c.numCols; k++) {
        possible = Math.max(possible, Math.abs(c.unsafe_get(i, k)) * units[k]);
      }
      for (int j = 0; j < seen.numCols; j++) {
        seen.set(i, j, Math.abs(seen.get(i, j)) > INVARIANT * possible ? seen.get(i, j) : 0);
      }
    }
    return open.slow.map(slow -> Stability.of(slow).undetectable(seen).isEmpty()).orElse(true);
  }

  /** Returns whether the error certainly has no bound, as the readings miss a disturbed mode. */
  public boolean unbounded(DMatrixRMaj c) {
    // In the tail's units, Σ has the trace 1 over each component.
    return !detectable(c)
        && NonDecayingSubspace.subspaces(Algebra.transposed(open.slow.orElseThrow())).stream()
            .allMatch(
                weights ->
                    Eigenvalues.ofSymmetric(Algebra.sandwich(weights, tail.core()))[0] > DISTURBED);
  }

  /** Returns the steady filter for the readings C z with the noise W. */
  public Optional<Settled> riccati(DMatrixRMaj c, DMatrixRMaj w) {
    if (!suits(sum.numRows, c.numRows) || !detectable(c)) {
      return Optional.empty();
    }
    DMatrixRMaj cp = Algebra.times(c, sum);
    DMatrixRMaj first = Algebra.symmetric(Algebra.sum(Algebra.timesTransposed(cp, c), w));
    Optional<Cholesky> factor = independent(first, first);
    if (factor.isEmpty()) {
      return Optional.empty();
    }
    // In the units of the first innovations, the readings have the covariance I.
    DMatrixRMaj white = c.copy();
    factor.get().solveLower(white);
    factor.get().solveLower(cp);
    DMatrixRMaj b = transition.apply(Algebra.transposed(cp));
    DMatrixRMaj identity = Algebra.identity(c.numRows);
    FactoredResidual residual = tail.plus(new FactoredResidual(b, Algebra.scaled(-1, identity)));
    ShiftedRecursion recursion = new ShiftedRecursion(this, b, identity, white, residual, true);
    if (!recursion.run(tolerance)) {
      return Optional.empty();
    }
    DMatrixRMaj read = recursion.solution.premultiplied(c);
    return independent(Algebra.sum(Algebra.timesTransposed(read, c), w), first)
        .map(
            last -> {
              DMatrixRMaj gains = read.copy();
              last.solveLower(gains);
              last.solveUpper(gains);
              DMatrixRMaj gain = Algebra.transposed(gains);
              recursion.add(Algebra.scaled(-1, gain), Algebra.transposed(read));
              return new Settled(gain, recursion.solution, recursion.traces);
            })
        .filter(settled -> inRange(settled.traces));
  }

  /**
   * Factors the readings' covariance, unless the others leave too little of one's first variance.
   */
  private static Optional<Cholesky> independent(DMatrixRMaj s, DMatrixRMaj first) {
    return Cholesky.of(s)
        .filter(
            factor ->
                IntStream.range(0, s.numRows)
                    .allMatch(i -> RANGE * factor.pivot(i) > first.get(i, i)));
  }

  /** Returns whether the traces of a solution are near enough to those of Σ. */
  boolean inRange(double[] found) {
    return IntStream.range(0, traces.length)
        .allMatch(k -> RANGE * found[k] >= traces[k] && found[k] <= RANGE * traces[k]);
  }

  /**
   * Solves X = F X Fᵀ + Q for the stable F = A − B C, where B has few columns. The round-off is
   * relative to Σ.
   */
  public Optional<CorrectedMatrix> lyapunov(DMatrixRMaj b, DMatrixRMaj c) {
    int p = c.numRows;
    DMatrixRMaj cp = Algebra.times(c, sum);
    // F Σ Fᵀ − A Σ Aᵀ = B Eᵀ + E Bᵀ, with E = B C Σ Cᵀ / 2 − A Σ Cᵀ.
    DMatrixRMaj e =
        Algebra.minus(
            Algebra.times(b, Algebra.scaled(0.5, Algebra.timesTransposed(cp, c))),
            transition.apply(Algebra.transposed(cp)));
    FactoredResidual residual =
        tail.plus(
            new FactoredResidual(
                FactoredResidual.beside(b, e),
                Matrices.build(2 * p, 2 * p, (i, j) -> Math.abs(i - j) == p ? 1 : 0)));
    // The equation is linear, so the residual's two signs are removed side by side.
    List<FactoredResidual> parts =
        residual
            .truncated(units(traces), tolerance)
            .map(FactoredResidual::bySign)
            .orElse(List.of());
    List<ShiftedRecursion> recursions =
        parts.stream()
            .map(part -> new ShiftedRecursion(this, b, Algebra.identity(p), c, part, false))
            .toList();
    AtomicInteger ended = new AtomicInteger();
    Cores.share(
        Cores.available((long) sum.getNumElements() * residual.rank()),
        recursions.size(),
        k -> ended.addAndGet(recursions.get(k).run(tolerance) ? 1 : 0));
    return ended.get() < recursions.size()
        ? Optional.empty()
        : recursions.stream().map(recursion -> recursion.solution).reduce(CorrectedMatrix::absorb);
  }
}
