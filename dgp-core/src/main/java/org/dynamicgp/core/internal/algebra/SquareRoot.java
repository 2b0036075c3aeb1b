package org.dynamicgp.core.internal.algebra;

import java.util.Arrays;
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

  /** The columns of S that are found between two updates of what is left of P. */
  private static final int PANEL = 48;

  private final DMatrixRMaj factor;
  private final int[] order;

  /** Factors a symmetric matrix. */
  public SquareRoot(DMatrixRMaj p) {
    Elimination elimination = new Elimination(p);
    factor = elimination.run();
    order = elimination.order;
  }

  /** Returns S, which has one column for each independent direction of P. */
  public DMatrixRMaj factor() {
    return factor;
  }

  /** Returns the row that comes k-th in the order that makes S lower triangular. */
  public int row(int k) {
    return order[k];
  }

  private static final class Elimination {
    final int[] order;
    private final int n;

    /** For each row: its variance that is not yet explained, and how much of that is round-off. */
    private final double[] left;

    private final double[] noise;

    /** The lower triangle of what earlier panels left of P, in the rows that were not pivots. */
    private DMatrixRMaj rest;

    /** The row of P for each row of the rest, and the reverse; −1 for a pivot. */
    private final int[] rows;

    private final int[] places;

    Elimination(DMatrixRMaj p) {
      n = p.numRows;
      rest = p;
      order = new int[n];
      Arrays.setAll(order, i -> i);
      rows = order.clone();
      places = order.clone();
      left = new double[n];
      noise = new double[n];
      for (int i = 0; i < n; i++) {
        left[i] = p.unsafe_get(i, i);
        noise[i] = ROUND_OFF * Math.abs(left[i]);
      }
    }

    DMatrixRMaj run() {
      DMatrixRMaj transposed = new DMatrixRMaj(0, n);
      DMatrixRMaj panel = new DMatrixRMaj(Math.min(n, PANEL), n);
      int rank = 0;
      for (; rank < n && bringLargestForward(rank); rank++) {
        if (rank % PANEL == 0) {
          if (rank > 0) {
            shrink(panel, n - rank);
          }
          transposed.reshape(rank == 0 ? panel.numRows : n, n, true);
        }
        eliminate(panel, rank % PANEL, order[rank], transposed.data, rank * n);
      }
      return MatrixView.of(transposed.data, 0, rank, n).transpose().copyTo(new DMatrixRMaj(0, 0));
    }

    private boolean bringLargestForward(int rank) {
      double largest = 0;
      for (int k = rank; k < n; k++) {
        double variance = usable(order[k]);
        largest = variance > largest ? variance : largest;
      }
      if (largest == 0) {
        return false;
      }
      int best = rank;
      while (usable(order[best]) < NEARLY * largest) {
        best++;
      }
      int displaced = order[rank];
      order[rank] = order[best];
      order[best] = displaced;
      return true;
    }

    private double usable(int row) {
      return left[row] > noise[row] ? left[row] : 0;
    }

    /** Finds one column of S, as row k of the panel and, in the order of P, in the target. */
    private void eliminate(DMatrixRMaj panel, int k, int pivot, double[] target, int offset) {
      int m = rest.numRows;
      int place = places[pivot];
      double[] column = panel.data;
      System.arraycopy(rest.data, place * m, column, k * m, place);
      for (int i = place; i < m; i++) {
        column[k * m + i] = rest.data[i * m + place];
      }
      for (int earlier = 0; earlier < k; earlier++) {
        Dense.axpy(-column[earlier * m + place], column, earlier * m, column, k * m, m);
      }
      double root = Math.sqrt(left[pivot]);
      places[pivot] = -1;
      for (int i = 0; i < m; i++) {
        int row = rows[i];
        double entry = places[row] < 0 ? 0 : column[k * m + i] / root;
        // No row has more to give than what is left of its variance. Without this bound, dividing
        // round-off by a pivot of round-off size would spoil rows that were complete.
        if (entry != 0 && entry * entry > left[row] + noise[row]) {
          entry = Math.copySign(Math.sqrt(Math.max(0, left[row] + noise[row])), entry);
        }
        column[k * m + i] = entry;
        target[offset + row] = entry;
        left[row] -= entry * entry;
      }
      target[offset + pivot] = root;
    }

    /** Drops the panel's pivots from the rest, and subtracts what the panel explains. */
    private void shrink(DMatrixRMaj panel, int size) {
      int m = rest.numRows;
      double[] smaller = m == n ? new double[size * size] : rest.data;
      int[] dropped = new int[PANEL];
      for (int i = 0, kept = 0; i < m; i++) {
        if (places[rows[i]] < 0) {
          dropped[i - kept] = i;
          continue;
        }
        copyWithout(dropped, i - kept, rest.data, i * m, i + 1, smaller, kept * size);
        rows[kept] = rows[i];
        places[rows[i]] = kept++;
      }
      for (int k = 0; k < PANEL; k++) {
        copyWithout(dropped, PANEL, panel.data, k * m, m, panel.data, k * size);
      }
      rest = DMatrixRMaj.wrap(size, size, smaller);
      MatrixView found = MatrixView.of(panel.data, 0, PANEL, size);
      Dense.multiplyAdd(-1, found.transpose(), found, MatrixView.of(rest).lowerTriangle());
    }

    private static void copyWithout(
        int[] dropped, int count, double[] source, int from, int length, double[] target, int to) {
      for (int gap = 0, start = 0; gap <= count; gap++) {
        int end = gap < count ? dropped[gap] : length;
        System.arraycopy(source, from + start, target, to + start - gap, end - start);
        start = end + 1;
      }
    }
  }
}
