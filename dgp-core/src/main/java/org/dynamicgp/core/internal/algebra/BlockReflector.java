package org.dynamicgp.core.internal.algebra;

import org.ejml.data.DMatrixRMaj;

/**
 * The Householder reflections that make a panel of columns upper triangular. They are applied to
 * other matrices at once, as Qᵀ = I − V Tᵀ Vᵀ. It keeps its storage from panel to panel.
 */
final class BlockReflector {
  /** A sum of squares below this may have lost digits to underflow. */
  private static final double UNDERFLOW = Double.MIN_NORMAL / Math.ulp(1.0);

  /** The panel's columns as rows, which become Vᵀ. */
  private final DMatrixRMaj panel = new DMatrixRMaj(0, 0);

  private final DMatrixRMaj overlaps = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj shares = new DMatrixRMaj(0, 0);
  private final double[] weights;

  /** Makes room for panels of up to this many columns. */
  BlockReflector(int widest) {
    weights = new double[widest];
  }

  /** Finds Q for some columns, and overwrites their upper triangle with that of Qᵀ times them. */
  void factor(MatrixView columns) {
    columns.transpose().copyTo(panel);
    for (int j = 0; j < columns.columns; j++) {
      reflect(j, columns);
    }
    MatrixView v = MatrixView.of(panel);
    overlaps.reshape(v.rows, v.rows);
    Dense.multiply(v, v.transpose(), MatrixView.of(overlaps).lowerTriangle());
  }

  /** Overwrites x with Qᵀ x. */
  void applyLeft(MatrixView x) {
    Dense.multiplyAdd(-1, MatrixView.of(panel).transpose(), shares(x), x);
  }

  /** Overwrites x with x Q. */
  void applyRight(MatrixView x) {
    Dense.multiplyAdd(-1, shares(x.transpose()).transpose(), MatrixView.of(panel), x);
  }

  /** Returns Tᵀ Vᵀ x. Each reflection sees x as the earlier ones left it, which VᵀV tells. */
  private MatrixView shares(MatrixView x) {
    shares.reshape(panel.numRows, x.columns);
    Dense.multiply(MatrixView.of(panel), x, MatrixView.of(shares));
    for (int j = 0, n = x.columns; j < panel.numRows; j++) {
      for (int i = 0; i < j; i++) {
        Dense.axpy(-overlaps.unsafe_get(j, i), shares.data, i * n, shares.data, j * n, n);
      }
      Dense.scale(weights[j], shares.data, j * n, shares.data, j * n, n);
    }
    return MatrixView.of(shares);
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
}
