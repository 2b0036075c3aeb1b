package org.dynamicgp.core.internal.algebra;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * Products with one dense A. Q + A P Aᵀ takes 3n³ operations: for each panel of columns, P Aᵀ and
 * then the part of A times that which lies on and below the diagonal. If A is upper Hessenberg, its
 * zeros and the entries of P Aᵀ that meet only those are skipped, which leaves n³.
 */
public final class DenseSandwich {
  /** Up to this size, one panel holds all columns. */
  private static final int SMALL = 128;

  /** Up to this size, packing Aᵀ would show in the time, so its panels stay packed. */
  private static final int KEPT = 700;

  private static final int PANEL = 96;
  private static final Scratch HALF = new Scratch();

  private final MatrixView a;

  private final int n;
  private final int band;
  private final List<Panel> panels = new ArrayList<>();

  /** Some columns of Aᵀ, without the rows at the top that are zero. */
  private record Panel(int first, MatrixView columns) {}

  public DenseSandwich(DMatrixRMaj matrix) {
    n = matrix.numRows;
    band = Matrices.lowerBandwidth(matrix);
    a = MatrixView.of(matrix).withLowerBandwidth(band);
    int step = n <= SMALL ? SMALL : n < 8 * PANEL ? PANEL : 2 * PANEL;
    for (int j = 0, width; j < n; j += width) {
      // A last panel of a few columns would be mostly overhead.
      width = n - j < step + step / 3 ? n - j : step;
      int top = a.firstColumn(j);
      MatrixView columns = a.slice(j, top, width, n - top).transpose();
      panels.add(new Panel(j, n <= KEPT ? columns.constant() : columns));
    }
  }

  /** Sets out to A x. */
  public void multiply(MatrixView x, MatrixView out) {
    if (x.columns != 1 || n > SMALL || n == 0) {
      Dense.multiply(a, x, out);
    } else {
      // Short inner products would be mostly overhead.
      Dense.multiply(x.transpose(), panels.get(0).columns, out.transpose());
    }
  }

  /** Sets the lower triangle of out to that of Q + A P Aᵀ, for symmetric P and Q. */
  public void sandwich(DMatrixRMaj p, DMatrixRMaj q, DMatrixRMaj out) {
    Cores.share(
        Cores.available(3L * n * n * n / 2),
        panels.size(),
        index -> sandwich(panels.get(index), p, q, out));
  }

  private void sandwich(Panel panel, DMatrixRMaj p, DMatrixRMaj q, DMatrixRMaj out) {
    int j = panel.first;
    int width = panel.columns.columns;
    int top = a.firstColumn(j);
    MatrixView half = HALF.take(n - top, width).withUpperBandwidth(band - j + top);
    for (int i = 0; half.endColumn(i) < width && i < half.rows; i++) {
      Arrays.fill(half.data, half.index(i, half.endColumn(i)), half.index(i, width), 0);
    }
    Dense.multiply(MatrixView.of(p).slice(top, top, n - top, n - top), panel.columns, half);
    // What that has left outside the band meets zeros of A, or goes above the diagonal of the
    // result.
    Dense.multiplyAdd(
        1,
        a.slice(j, top, n - j, n - top),
        half,
        MatrixView.of(q).slice(j, j, n - j, width),
        MatrixView.of(out).slice(j, j, n - j, width).lowerTriangle());
  }
}
