package org.dynamicgp.core.internal.algebra;

import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * Sets the lower triangle of out to that of Q + A P Aᵀ, for a Kronecker product A and symmetric P
 * and Q. One pass over P applies the first factor from both sides, and one over the triangle
 * applies the others. Each works on pieces that stay in the cache.
 */
public final class KroneckerSandwich {
  private static final Scratch FIRST = new Scratch();
  private static final Scratch SECOND = new Scratch();

  private final List<MatrixView> factors;
  private final MatrixView lastTransposed;

  /** Takes two or more factors, which must not change. */
  public KroneckerSandwich(List<DMatrixRMaj> factors) {
    this.factors = factors.stream().map(MatrixView::of).toList();
    lastTransposed = this.factors.get(factors.size() - 1).transpose().constant();
  }

  /** Computes the triangle. */
  public void apply(DMatrixRMaj p, DMatrixRMaj q, DMatrixRMaj out) {
    int n = p.numRows;
    int count = factors.get(0).rows;
    int height = n / count;
    int threads = Cores.available((long) n * n * (3L * count + 2L * lastTransposed.rows) / 2);
    Cores.share(
        threads,
        height,
        row ->
            firstAxis(
                MatrixView.of(p).rows(row, count, height),
                MatrixView.of(out).rows(row, count, height)));
    // The widest panels come first, so that the threads end together.
    Cores.share(
        threads,
        count,
        piece -> {
          int top = (count - 1 - piece) * height;
          otherAxes(
              MatrixView.of(q).slice(top, 0, height, top + height),
              MatrixView.of(out).slice(top, 0, height, top + height));
        });
  }

  /** Takes the rows that differ only in their index on the first axis. */
  private void firstAxis(MatrixView in, MatrixView out) {
    MatrixView a = factors.get(0);
    int height = in.columns / a.rows;
    MatrixView left = FIRST.take(a.rows, in.columns);
    Dense.multiply(a, in, left);
    for (int i = 0; i < a.rows; i++) {
      Dense.multiply(
          a.rows(0, i + 1),
          left.rows(i, 1).reshape(a.rows, height),
          out.rows(i, 1).reshape(i + 1, height));
    }
  }

  /** Finishes the rows that share an index on the first axis, up to their block on the diagonal. */
  private void otherAxes(MatrixView q, MatrixView panel) {
    int width = panel.columns;
    MatrixView last = factors.get(factors.size() - 1);
    MatrixView rows = factors.size() == 2 ? panel : middleAxes(panel);
    MatrixView left = SECOND.take(panel.rows, width);
    Matrices.alongAxis(last, rows, left);
    for (int j = 0, size = last.rows; j < width; j += size) {
      Dense.multiplyAdd(
          1,
          left.slice(0, j, panel.rows, size),
          lastTransposed,
          q.slice(0, j, panel.rows, size),
          panel.slice(0, j, panel.rows, size));
    }
  }

  /** Returns a panel with all factors but the first and the last applied from both sides. */
  private MatrixView middleAxes(MatrixView panel) {
    int width = panel.columns;
    int count = panel.rows * width;
    MatrixView in = FIRST.take(panel.rows, width);
    MatrixView between = SECOND.take(panel.rows, width);
    in.assign(panel);
    int after = panel.rows;
    for (MatrixView a : factors.subList(1, factors.size() - 1)) {
      after /= a.rows;
      Matrices.alongAxis(
          a, in.reshape(count / after, after), between.reshape(count / after, after));
      int height = panel.rows / after;
      Matrices.alongAxis(
          a, between.reshape(height, after * width), in.reshape(height, after * width));
    }
    return in;
  }
}
