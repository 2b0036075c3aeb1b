package org.dynamicgp.core.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * Products with one dense A. Q + A P Aᵀ takes 3n³ operations: for each panel of columns, P Aᵀ and
 * then the part of A times that which lies on and below the diagonal. If A is upper Hessenberg, the zeros of A and the entries of P Aᵀ that meet only those are skipped, which leaves n³. */
public final class DenseSandwich {
  /** Up to this size, packing operands would show in the time, so Aᵀ is kept as strips. */
  private static final int SMALL = 128;

  /** The widest kernels read panels with this row stride where they are. */
  private static final int STRIP = 32;

  private static final int VECTOR = 8;
  private static final int PANEL = 96;
  private static final Scratch HALF = new Scratch();

  private final MatrixView a;
  private final int n;
  private final List<Panel> panels = new ArrayList<>();

  /** Some columns of Aᵀ, and the row stride for the same columns of P Aᵀ. */
  private record Panel(int first, MatrixView columns, int stride) {}

  public DenseSandwich(DMatrixRMaj matrix) {
    a = MatrixView.of(matrix).withLowerBandwidth(Matrices.lowerBandwidth(matrix));
    n = a.rows;
    int step = n <= SMALL ? STRIP : n < 8 * PANEL ? PANEL : 2 * PANEL;
    for (int j = 0, width; j < n; j += width) {
      // The last panel is at least one vector wide.
      width = n - j <= step ? n - j : Math.min(step, n - j - VECTOR);
      MatrixView columns = a.rows(j, width).transpose();
      if (n <= SMALL) {
        MatrixView strip = MatrixView.of(new double[n * STRIP], 0, n, STRIP).slice(0, 0, n, width);
        strip.assign(columns); panels.add(new Panel(j, strip.withBandOf(columns), STRIP));
      } else {
        panels.add(new Panel(j, columns, width));
      }
    }
  }

  /** Sets out to A x. */
  public void multiply(MatrixView x, MatrixView out) {
    if (x.columns != 1 || n > SMALL) {
      Dense.multiply(a, x, out);
      return;
    }
    // Short inner products would be mostly overhead.
    for (Panel panel : panels) {
      Dense.multiply(
          x.transpose(),
          panel.columns,
          out.transpose().slice(0, panel.first, 1, panel.columns.columns));
    }
  }

  /** Sets out to Q + A P Aᵀ, for symmetric P and Q. */
  public void sandwich(DMatrixRMaj p, DMatrixRMaj q, DMatrixRMaj out) {
    Cores.share(
        Cores.available(3L * n * n * n / 2),
        panels.size(),
        index -> {
          Panel panel = panels.get(index);
          int j = panel.first;
          int width = panel.columns.columns;
          int top = a.firstColumn(j);
          MatrixView half = HALF.take(n - top, panel.stride).slice(0, 0, n - top, width);
          MatrixView columns = panel.columns.rows(top, n - top);
          Dense.multiply(MatrixView.of(p).slice(top, top, n - top, n - top), columns, half);
          Dense.multiplyAdd(1, a.slice(j, top, n - j, n - top), half,
              MatrixView.of(q).slice(j, j, n - j, width),
              MatrixView.of(out).slice(j, j, n - j, width).lowerTriangle());
        });
    Matrices.mirrorLower(out);
  }
}
