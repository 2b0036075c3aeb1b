package org.dynamicgp.analysis.internal.stationary;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.internal.grid.FineGridModel;
import org.dynamicgp.analysis.internal.matrix.RiccatiUpdate;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.ejml.data.DMatrixRMaj;

/**
 * The steady Kalman filter of a stable system with few sensors, by Chandrasekhar's recursion. From
 * the field's own steady covariance Σ, each step of the Riccati recursion subtracts L Lᵀ, where L
 * has one column for each sensor. So a step costs one product with L, and no square matrix is
 * formed.
 */
final class ChandrasekharRecursion {
  /** The recursion ends when a step removes less than this share of what is left. */
  private static final double DONE = 1e-12;

  /** What is left must be this share of Σ, or the subtraction has cost too many digits. */
  private static final double LEFT = 1e-7;

  /** So many products with a square matrix cost about as much as the doubling algorithm. */
  private static final int WORTHWHILE = 20;

  private ChandrasekharRecursion() {}

  /**
   * Returns for each component the trace of the steady covariance after an update; empty if that
   * takes too many steps, or the readings are not independent.
   */
  static Optional<double[]> errors(
      FineGridModel fine, DMatrixRMaj steady, DMatrixRMaj rows, DMatrixRMaj noise) {
    double[] whole = fine.traces(steady);
    double[] predicted = whole.clone();
    DMatrixRMaj cp = Algebra.times(rows, steady);
    DMatrixRMaj s = Algebra.symmetric(Algebra.sum(Algebra.timesTransposed(cp, rows), noise));
    DMatrixRMaj whitener = RiccatiUpdate.whitener(s);
    DMatrixRMaj l = fine.transition.apply(Algebra.transposed(Algebra.times(whitener, cp)));
    for (int step = 0;
        step < WORTHWHILE * fine.size() / Math.max(1, rows.numRows)
            && whitener.numRows == rows.numRows;
        step++) {
      double[] removed = squares(fine, l);
      Arrays.setAll(predicted, c -> predicted[c] - removed[c]);
      DMatrixRMaj cl = Algebra.times(rows, l);
      DMatrixRMaj next =
          fine.transition.apply(
              Algebra.minus(
                  l, Algebra.transposedTimes(cp, Algebra.times(Algebra.gram(whitener), cl))));
      cp = Algebra.minus(cp, Algebra.timesTransposed(cl, l));
      s = Algebra.minus(s, Dense.outer(cl));
      whitener = RiccatiUpdate.whitener(s);
      if (IntStream.range(0, whole.length).allMatch(c -> removed[c] <= DONE * predicted[c])) {
        double[] read = squares(fine, Algebra.transposed(Algebra.times(whitener, cp)));
        Arrays.setAll(predicted, c -> predicted[c] - read[c]);
        return Optional.of(predicted)
            .filter(
                left -> IntStream.range(0, whole.length).allMatch(c -> left[c] >= LEFT * whole[c]));
      }
      DMatrixRMaj growth =
          Algebra.sum(Algebra.identity(cl.numCols), Algebra.gram(Algebra.times(whitener, cl)));
      l = Algebra.times(next, new SquareRoot(growth).factor());
    }
    return Optional.empty();
  }

  /** Returns for each component its part of the trace of a aᵀ. */
  private static double[] squares(FineGridModel fine, DMatrixRMaj a) {
    return fine.sums(i -> Dense.dot(a.data, i * a.numCols, a.data, i * a.numCols, a.numCols));
  }
}
