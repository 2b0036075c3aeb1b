package org.dynamicgp.core.internal.algebra;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * A factor S with S Sᵀ = P for a P that may be singular, by Cholesky's method with pivoting. What
 * round-off has made negative is dropped and nothing is added, so S Sᵀ is positive semidefinite.
 * Every threshold is relative to a row's own variance, so rows may have different units.
 */
public final class SquareRoot {
  private static final double ROUND_OFF = 4 * Math.ulp(1.0);

  /**
   * The pivot is the first row with this share of the largest variance. Stationary covariances are
   * full of ties, and round-off must not decide those, or a seed's draws would depend on it.
   */
  private static final double NEARLY = Math.sqrt(0.97);

  private final DMatrixRMaj factor;
  private final int[] order;

  /** Factors a symmetric matrix. */
  public SquareRoot(DMatrixRMaj p) {
    int n = p.numRows;
    DMatrixRMaj s = new DMatrixRMaj(n, n);
    order = IntStream.range(0, n).toArray();
    double[] left = IntStream.range(0, n).mapToDouble(i -> p.get(i, i)).toArray();
    int rank = 0;
    for (; rank < n && bringLargestForward(p, left, rank); rank++) {
      int pivot = order[rank];
      double root = Math.sqrt(left[pivot]);
      s.set(pivot, rank, root);
      for (int k = rank + 1; k < n; k++) {
        int i = order[k];
        double entry =
            (p.unsafe_get(pivot, i) - Dense.dot(s.data, i * n, s.data, pivot * n, rank)) / root;
        // No row has more to give than what is left of its variance. Without this bound, dividing
        // round-off by a pivot of round-off size would spoil rows that were complete.
        double most = Math.sqrt(Math.max(0, left[i] + ROUND_OFF * p.unsafe_get(i, i)));
        entry = Math.max(-most, Math.min(most, entry));
        s.unsafe_set(i, rank, entry);
        left[i] -= entry * entry;
      }
    }
    factor = Matrices.build(n, rank, s::unsafe_get);
  }

  private boolean bringLargestForward(DMatrixRMaj p, double[] left, int rank) {
    double largest = 0;
    for (int k = rank; k < order.length; k++) {
      largest = Math.max(largest, usable(p, left, order[k]));
    }
    if (!(largest > 0)) {
      return false;
    }
    int best = rank;
    while (usable(p, left, order[best]) < NEARLY * largest) {
      best++;
    }
    int displaced = order[rank];
    order[rank] = order[best];
    order[best] = displaced;
    return true;
  }

  private static double usable(DMatrixRMaj p, double[] left, int row) {
    return left[row] > ROUND_OFF * Math.abs(p.unsafe_get(row, row)) ? left[row] : 0;
  }

  /** Returns S, which has one column for each independent direction of P. */
  public DMatrixRMaj factor() {
    return factor;
  }

  /** Returns the row that comes k-th in the order that makes S lower triangular. */
  public int row(int k) {
    return order[k];
  }
}
