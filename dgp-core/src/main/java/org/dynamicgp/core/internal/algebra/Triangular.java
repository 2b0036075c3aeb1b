package org.dynamicgp.core.internal.algebra;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * Orthogonal reduction of a tall matrix by Householder reflections. The reflections of a panel of
 * columns are applied to the rest at once, as I − V Tᵀ Vᵀ. Rows at the bottom that are zero in a
 * panel are skipped, so it pays to put a triangular block last.
 */
public final class Triangular {
  private static final int PANEL = 24;

  /** A sum of squares below this may have lost digits to underflow. */
  private static final double UNDERFLOW = Double.MIN_NORMAL / Math.ulp(1.0);

  /** The panel's columns as rows, which become Vᵀ. */
  private final DMatrixRMaj panel = new DMatrixRMaj(0, 0);

  private final DMatrixRMaj overlaps = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj shares = new DMatrixRMaj(0, 0);
  private final double[] weights = new double[PANEL];

  /** Makes room for {@link #reduceInPlace}, which keeps its storage from call to call. */
  public Triangular() {}

  /** Returns the square, upper triangular R of tall = Q R, so that Rᵀ R = tallᵀ tall. */
  public static DMatrixRMaj reduce(DMatrixRMaj tall) {
    int n = tall.numCols;
    DMatrixRMaj work = tall.copy();
    new Triangular().reduceInPlace(work);
    return DMatrixRMaj.wrap(n, n, Arrays.copyOf(work.data, n * n));
  }

  /** Overwrites a matrix with R, which has no more rows than columns. */
  public void reduceInPlace(DMatrixRMaj matrix) {
    int n = matrix.numCols;
    int rank = Math.min(matrix.numRows, n);
    for (int k = 0; k < rank; k += PANEL) {
      int width = Math.min(PANEL, rank - k);
      int height = matrix.numRows - k;
      while (height > width && zero(matrix.data, (k + height - 1) * n + k, width)) {
        height--;
      }
      MatrixView columns = MatrixView.of(matrix).slice(k, k, height, width);
      columns.transpose().copyTo(panel);
      for (int j = 0; j < width; j++) {
        reflect(j, columns);
      }
      if (k + width < n) {
        applyPanel(MatrixView.of(matrix).slice(k, k + width, height, n - k - width));
      }
    }
    for (int i = 1; i < rank; i++) {
      Arrays.fill(matrix.data, i * n, i * n + i, 0);
    }
    matrix.reshape(rank, n);
  }

  private static boolean zero(double[] data, int from, int length) {
    for (int i = from; i < from + length; i++) {
      if (data[i] != 0) {
        return false;
      }
    }
    return true;
  }

  /** Finds the reflection I − w v vᵀ of one column, and applies it to the rest of the panel. */
  private void reflect(int j, MatrixView r) {
    int height = panel.numCols;
    double[] v = panel.data;
    int at = j * height + j;
    int length = height - j;
    for (int i = 0; i < j; i++) {
      r.data[r.index(i, j)] = v[j * height + i];
      v[j * height + i] = 0;
    }
    double norm = norm(v, at, length);
    double diagonal = v[at] > 0 ? -norm : norm;
    r.data[r.index(j, j)] = diagonal;
    if (norm < Double.MIN_NORMAL) {
      weights[j] = 0;
      return;
    }
    weights[j] = 1 - v[at] / diagonal;
    Dense.scale(1 / (v[at] - diagonal), v, at, v, at, length);
    v[at] = 1;
    for (int other = at + height; other < panel.numRows * height; other += height) {
      Dense.axpy(-weights[j] * Dense.dot(v, at, v, other, length), v, at, v, other, length);
    }
  }

  private static double norm(double[] x, int from, int length) {
    double squares = Dense.dot(x, from, x, from, length);
    if (squares > UNDERFLOW && squares < Double.POSITIVE_INFINITY) {
      return Math.sqrt(squares);
    }
    double norm = 0;
    for (int i = from; i < from + length; i++) {
      norm = x[i] == 0 ? norm : Math.hypot(norm, x[i]);
    }
    return norm;
  }

  /** Each reflection sees the rest as the earlier ones left it, which their overlaps VᵀV tell. */
  private void applyPanel(MatrixView rest) {
    int count = panel.numRows;
    MatrixView v = MatrixView.of(panel);
    overlaps.reshape(count, count);
    shares.reshape(count, rest.columns);
    Products.compute(1, v, v.transpose(), null, MatrixView.of(overlaps), true);
    Dense.multiply(v, rest, MatrixView.of(shares));
    for (int j = 0, n = rest.columns; j < count; j++) {
      for (int i = 0; i < j; i++) {
        Dense.axpy(-overlaps.unsafe_get(j, i), shares.data, i * n, shares.data, j * n, n);
      }
      Dense.scale(weights[j], shares.data, j * n, shares.data, j * n, n);
    }
    Dense.multiplyAdd(-1, v.transpose(), MatrixView.of(shares), rest);
  }
}
