package org.dynamicgp.analysis.steady;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.complex.Complex;
import org.dynamicgp.analysis.internal.matrix.Eigenvalues;
import org.dynamicgp.analysis.internal.matrix.MatrixBalancing;
import org.dynamicgp.analysis.internal.matrix.MatrixChecks;
import org.dynamicgp.analysis.internal.matrix.MatrixPowers;
import org.dynamicgp.analysis.internal.matrix.NonDecayingSubspace;
import org.dynamicgp.analysis.internal.matrix.OrthonormalSpan;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Stability, detectability and stabilizability of zₜ₊₁ = A zₜ + vₜ, yₜ = C zₜ + wₜ. A mode counts
 * as decaying if it loses more than 1e-9 of itself in a step. Immutable.
 */
public final class Stability {
  /** A mode is unseen if it moves every reading by less than this share of what a mode could. */
  private static final double UNSEEN = 1e-8;

  /** The same for the disturbance, whose square root has the square root of round-off. */
  private static final double UNREACHED = 2e-7;

  private final DMatrixRMaj balanced;
  private final double[] units;
  private final double radius;

  private Stability(DMatrixRMaj a) {
    MatrixChecks.require("the transition", a, a.numRows, a.numRows);
    units = MatrixBalancing.units(a);
    balanced = MatrixBalancing.apply(a, units);
    radius = Eigenvalues.radius(a);
  }

  /** Examines a transition A. */
  public static Stability of(DMatrixRMaj transition) {
    return new Stability(transition);
  }

  /** Returns the spectral radius: the largest modulus of an eigenvalue. */
  public double radius() {
    return radius;
  }

  /** Returns the moduli of all eigenvalues, the largest first. */
  public double[] moduli() {
    return Eigenvalues.of(balanced).stream().mapToDouble(Complex::abs).toArray();
  }

  /** Returns whether every mode decays. */
  public boolean stable() {
    return radius() < 1 - MatrixPowers.MARGIN;
  }

  /** Returns the modes that neither decay nor show in C z. With none, (A, C) is detectable. */
  public List<Mode> undetectable(DMatrixRMaj observation) {
    int n = units.length;
    MatrixChecks.require("the observation matrix", observation, observation.numRows, n);
    DMatrixRMaj rows =
        Matrices.build(observation.numRows, n, (i, j) -> observation.get(i, j) * units[j]);
    for (int i = 0; i < rows.numRows; i++) {
      DMatrixRMaj row = normalised(CommonOps_DDRM.extractRow(rows, i, null));
      CommonOps_DDRM.insert(row, rows, i, 0);
    }
    return hidden(balanced, rows, UNSEEN, j -> units[j]);
  }

  /**
   * Returns the modes that neither decay nor receive a disturbance of covariance Q. With none, (A,
   * √Q) is stabilizable. Their shapes are those of Aᵀ: weights whose sum over z no disturbance
   * moves.
   */
  public List<Mode> unstabilizable(DMatrixRMaj disturbance) {
    int n = units.length;
    MatrixChecks.require("the disturbance", disturbance, n, n);
    if (stable()) {
      return List.of();
    }
    DMatrixRMaj root = new SquareRoot(disturbance).factor();
    DMatrixRMaj rows = Matrices.build(root.numCols, n, (i, j) -> root.get(j, i) / units[j]);
    return hidden(Algebra.transposed(balanced), normalised(rows), UNREACHED, j -> 1 / units[j]);
  }

  private static DMatrixRMaj normalised(DMatrixRMaj rows) {
    double largest = Algebra.largest(rows);
    return largest == 0 ? rows : Algebra.scaled(1 / largest, rows);
  }

  /** Within each cluster of eigenvalues, finds what the rows C, C A, C A², ... do not span. */
  private List<Mode> hidden(
      DMatrixRMaj a, DMatrixRMaj c, double tolerance, IntToDoubleFunction unit) {
    List<Mode> modes = new ArrayList<>();
    for (DMatrixRMaj v : stable() ? List.<DMatrixRMaj>of() : NonDecayingSubspace.subspaces(a)) {
      DMatrixRMaj within = Algebra.timesTransposed(Algebra.times(v, a), v);
      OrthonormalSpan seen = new OrthonormalSpan(v.numRows);
      DMatrixRMaj fresh = seen.add(Algebra.timesTransposed(c, v), tolerance);
      while (fresh.numRows > 0) {
        fresh =
            seen.add(Algebra.times(fresh, within), MatrixPowers.MARGIN * Algebra.largest(within));
      }
      DMatrixRMaj unseen = seen.add(Algebra.identity(v.numRows), 0);
      if (unseen.numRows > 0) {
        Complex value =
            Eigenvalues.of(Algebra.timesTransposed(Algebra.times(unseen, within), unseen)).get(0);
        DMatrixRMaj rows = Algebra.times(unseen, v);
        if (value.abs() >= 1 - MatrixPowers.MARGIN) {
          modes.add(
              new Mode(
                  value.abs(),
                  Math.abs(value.getArgument()),
                  Matrices.build(
                      rows.numCols,
                      rows.numRows,
                      (j, k) -> rows.get(k, j) * unit.applyAsDouble(j))));
        }
      }
    }
    return modes;
  }
}
