package org.dynamicgp.analysis.steady;

import java.util.Optional;
import org.dynamicgp.analysis.internal.matrix.MatrixPowers;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Cholesky;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The limit of the Riccati recursion from a start P₀, by doubling the number of steps. Over 2ᵏ
 * steps the recursion maps P₀ + Y to P₀ + X + A Y (I + CᵀC Y)⁻¹ Aᵀ, and two such maps make the
 * next. C stays a factor with few rows, so the only solves are with small positive definite
 * matrices.
 */
final class RiccatiDoubling {
  /** Once A and the last change are this small, the next change is round-off. */
  private static final double NEARLY_DONE = 1e-8;

  /** A recursion that has not ended must have come this close to standing still. */
  private static final double STILL = 1e-7;

  private final DMatrixRMaj start;
  private DMatrixRMaj a;
  private DMatrixRMaj c;
  private DMatrixRMaj x;

  /**
   * A limit, if the recursion has one.
   *
   * @param contracting whether the recursion forgot its start, as it does if the limit is
   *     stabilizing
   */
  record Limit(DMatrixRMaj covariance, boolean contracting) {}

  /** Prepares from the map of one step. */
  RiccatiDoubling(DMatrixRMaj start, DMatrixRMaj a, DMatrixRMaj c, DMatrixRMaj x) {
    this.start = start;
    this.a = a;
    this.c = c;
    this.x = x;
  }

  Optional<Limit> run() {
    DMatrixRMaj best = x;
    double least = change(x);
    double last = least;
    for (int k = 0; k < MatrixPowers.DOUBLINGS; k++) {
      double memory = Algebra.rowNorm(a);
      DMatrixRMaj step = Double.isFinite(memory) ? advance() : null;
      last = step == null ? Double.NaN : change(step);
      if (Double.isNaN(last)) {
        // Round-off on a mode that neither decays nor is disturbed has caught up with the
        // recursion.
        return least <= STILL ? limit(best, false) : Optional.empty();
      }
      if (memory * memory <= NEARLY_DONE && last <= NEARLY_DONE) {
        return limit(x, true);
      }
      if (last < least) {
        best = x;
        least = last;
      }
    }
    return last <= STILL ? limit(x, false) : Optional.empty();
  }

  private Optional<Limit> limit(DMatrixRMaj offset, boolean contracting) {
    return Optional.of(new Limit(Algebra.sum(start, offset), contracting));
  }

  /** Doubles the steps and returns the change of X, or null if that breaks down. */
  private @Nullable DMatrixRMaj advance() {
    DMatrixRMaj cx = Algebra.times(c, x);
    DMatrixRMaj s = Algebra.identity(c.numRows);
    Dense.symmetricMultiplyAdd(1, MatrixView.of(cx), MatrixView.of(c).transpose(), s);
    Cholesky factor = Cholesky.of(s).orElse(null);
    if (factor == null) {
      return null;
    }
    DMatrixRMaj seen = Algebra.times(c, a);
    factor.solveLower(cx);
    factor.solveLower(seen);
    DMatrixRMaj updated = x.copy();
    Dense.symmetricMultiplyAdd(-1, MatrixView.of(cx).transpose(), MatrixView.of(cx), updated);
    DMatrixRMaj step = Algebra.sandwich(a, updated);
    DMatrixRMaj corrected = a.copy();
    Dense.multiplyAdd(
        -1, MatrixView.of(cx).transpose(), MatrixView.of(seen), MatrixView.of(corrected));
    x = Algebra.sum(x, step);
    a = Algebra.times(a, corrected);
    c = Algebra.stack(c, seen);
    if (4 * c.numRows > c.numCols) {
      c = Algebra.transposed(new SquareRoot(Algebra.gram(c)).factor());
    }
    return step;
  }

  /** Returns the change of the variances as a share of their sum; NaN if it is not finite. */
  private double change(DMatrixRMaj step) {
    double change = 0;
    double size = 0;
    for (int i = 0; i < x.numRows; i++) {
      change += Math.abs(step.get(i, i));
      size += Math.abs(start.get(i, i)) + Math.abs(x.get(i, i));
    }
    return size == 0 ? 0 : Double.isFinite(size) ? change / size : Double.NaN;
  }
}
