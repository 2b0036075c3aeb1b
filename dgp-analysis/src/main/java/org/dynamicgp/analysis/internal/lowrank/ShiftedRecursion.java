package org.dynamicgp.analysis.internal.lowrank;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;

/**
 * Removes a residual L M Lᵀ of low rank from a Riccati or a Lyapunov equation whose closed loop is
 * F = A − B S⁻¹ C. A step adds V D Vᵀ to the solution, with V = (I − μF)⁻¹ L, and D such that the
 * new residual has no higher rank. With μ = 0 that is a step of the filter, in Chandrasekhar's
 * form. A shift μ near 1 does the work of many such steps on the slow modes, as in the ADI method.
 */
final class ShiftedRecursion {
  private static final int BETWEEN_TRUNCATIONS = 4;

  /** So many columns for each row cost about as much as the doubling algorithm. */
  private static final int WORTHWHILE = 30;

  final CorrectedMatrix solution;

  /** The solution's trace over each component. */
  final double[] traces;

  private final LowRankSolver system;
  private final DMatrixRMaj c;
  private final DMatrixRMaj b;
  private final DMatrixRMaj s;
  private final boolean riccati;

  /** C (I − μA)⁻¹ for each rung. */
  private final Map<Integer, DMatrixRMaj> seen = new HashMap<>();

  private FactoredResidual residual;

  /** A mixture of the last V, and F times that. */
  private DMatrixRMaj slowMixture = new DMatrixRMaj(0, 0);

  private DMatrixRMaj slowImage = new DMatrixRMaj(0, 0);

  /**
   * Starts from the system's own sum. It takes over b and s.
   *
   * @param riccati whether B = A P Cᵀ and S = C P Cᵀ + W follow the solution P, or stay as they are
   */
  ShiftedRecursion(
      LowRankSolver system,
      DMatrixRMaj b,
      DMatrixRMaj s,
      DMatrixRMaj c,
      FactoredResidual residual,
      boolean riccati) {
    this.system = system;
    this.b = b;
    this.s = s;
    this.c = c;
    this.residual = residual;
    this.riccati = riccati;
    solution = new CorrectedMatrix(system.sum);
    traces = system.traces.clone();
  }

  /** Returns whether the residual falls below this share of the traces, with bounded work. */
  boolean run(double tolerance) {
    long work = (long) WORTHWHILE * c.numCols;
    double[] units = system.units(traces);
    for (int step = 0; work > 0 && residual.rank() > 0; step++) {
      if (step % BETWEEN_TRUNCATIONS == 0) {
        units = riccati ? system.units(traces) : units;
        Optional<FactoredResidual> less = residual.truncated(units, tolerance);
        if (less.isEmpty() || (riccati && !system.inRange(traces))) {
          return false;
        }
        residual = less.get();
      }
      if (residual.rank() > 0) {
        advance(rung(units, step));
        work -= Math.max(residual.rank(), BETWEEN_TRUNCATIONS);
      }
    }
    return residual.rank() == 0;
  }

  /**
   * Chooses the shift by how fast F changes a mixture of columns. The residual's own would settle
   * on a shift between its fast and slow modes that damps neither. So the mixture is taken once
   * from (I − F) L, in which the fast modes weigh more, and then twice from the last V, in which
   * the slow do.
   */
  private int rung(double[] units, int step) {
    DMatrixRMaj x = slowMixture;
    DMatrixRMaj next = slowImage;
    if (step % 3 == 0) {
      DMatrixRMaj any = mixture(residual.columns());
      x = Algebra.minus(any, closedLoop(any));
      next = closedLoop(x);
    }
    double difference = 0;
    double sum = 0;
    for (int i = 0; i < units.length; i++) {
      difference += Math.pow((x.data[i] - next.data[i]) / units[i], 2);
      sum += Math.pow((x.data[i] + next.data[i]) / units[i], 2);
    }
    return Resolvents.rung(Math.sqrt(difference / sum));
  }

  private static DMatrixRMaj mixture(DMatrixRMaj columns) {
    return Algebra.times(columns, Matrices.build(columns.numCols, 1, (i, j) -> 1));
  }

  private DMatrixRMaj closedLoop(DMatrixRMaj x) {
    return plus(
        system.transition.apply(x), -1, b, GaussianElimination.solve(s, Algebra.times(c, x)));
  }

  private void advance(int rung) {
    double mu = Resolvents.shift(rung);
    Resolvents.Resolvent resolvent = system.resolvents.get(rung);
    DMatrixRMaj cr =
        seen.computeIfAbsent(
            rung,
            unused -> Algebra.transposed(resolvent.transposedTimes().apply(Algebra.transposed(c))));
    DMatrixRMaj l = residual.columns();
    DMatrixRMaj m = residual.core();
    // Woodbury's identity gives y = S⁻¹ C V, and then (I − μA) V = L − μ B y.
    DMatrixRMaj y =
        GaussianElimination.solve(rung == 0 ? s : plus(s, mu, cr, b), Algebra.times(cr, l));
    DMatrixRMaj fed = Algebra.times(b, y);
    DMatrixRMaj v = rung == 0 ? l : resolvent.times().apply(combined(1, l, -mu, fed));
    DMatrixRMaj fv =
        rung == 0
            ? combined(1, system.transition.apply(l), -1, fed)
            : combined(1 / mu, v, -1 / mu, l);
    slowMixture = mixture(v);
    slowImage = mixture(fv);
    if (!riccati) {
      add(Algebra.times(v, Algebra.scaled(1 - mu * mu, m)), v);
      residual = new FactoredResidual(combined(1, fv, -mu, v), m);
      return;
    }
    // With G = (C V)ᵀ S⁻¹ C V, D = (1 − μ²) (I + μ² M G)⁻¹ M.
    DMatrixRMaj cv = Algebra.times(s, y);
    DMatrixRMaj mg = Algebra.times(m, Algebra.transposedTimes(cv, y));
    DMatrixRMaj identity = Algebra.identity(m.numRows);
    DMatrixRMaj whole = Algebra.sum(identity, mg);
    DMatrixRMaj shifted = combined(1, identity, mu * mu, mg);
    DMatrixRMaj d =
        Algebra.symmetric(Algebra.scaled(1 - mu * mu, GaussianElimination.solve(shifted, m)));
    add(Algebra.times(v, d), v);
    DMatrixRMaj read = Algebra.times(cv, d);
    Algebra.addTimesTransposed(1, combined(1, fv, 1, fed), read, b);
    Algebra.addTimesTransposed(1, cv, read, s);
    residual =
        new FactoredResidual(
            rung == 0 ? fv : plus(fv, -mu, v, GaussianElimination.solve(shifted, whole)),
            Algebra.symmetric(GaussianElimination.solve(whole, Algebra.times(shifted, m))));
  }

  /** Adds the symmetric u vᵀ to the solution. */
  void add(DMatrixRMaj u, DMatrixRMaj v) {
    solution.add(u, v);
    int length = system.functions * u.numCols;
    for (int k = 0; k < traces.length; k++) {
      traces[k] += Dense.dot(u.data, k * length, v.data, k * length, length);
    }
  }

  /** Returns start + factor · x y. */
  private static DMatrixRMaj plus(DMatrixRMaj start, double factor, DMatrixRMaj x, DMatrixRMaj y) {
    DMatrixRMaj sum = start.copy();
    Dense.multiplyAdd(factor, MatrixView.of(x), MatrixView.of(y), MatrixView.of(sum));
    return sum;
  }

  /** Returns α x + β y. */
  private static DMatrixRMaj combined(double alpha, DMatrixRMaj x, double beta, DMatrixRMaj y) {
    DMatrixRMaj sum = x.createLike();
    Dense.scale(alpha, x.data, 0, sum.data, 0, x.getNumElements());
    Dense.axpy(beta, y.data, 0, sum.data, 0, x.getNumElements());
    return sum;
  }
}
