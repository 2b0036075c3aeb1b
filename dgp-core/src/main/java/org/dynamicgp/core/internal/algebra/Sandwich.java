package org.dynamicgp.core.internal.algebra;

import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * Sets out to Q + A P Aᵀ for symmetric P and Q, by the structure of A. Each method computes the
 * lower triangle, a panel at a time so that what lies between the two products stays in the cache,
 * and mirrors it.
 */
public final class Sandwich {
  private static final int PANEL = 96;
  private static final Scratch FIRST = new Scratch();
  private static final Scratch SECOND = new Scratch();

  private Sandwich() {}

  /** A matrix that is known by its products. */
  @FunctionalInterface
  public interface Product {
    /** Sets out to A x. Neither has gaps in memory. */
    void apply(MatrixView x, MatrixView out);
  }

  /** For a diagonal A, in one pass over the whole matrix. */
  public static void diagonal(double[] a, DMatrixRMaj p, DMatrixRMaj q, DMatrixRMaj out) {
    for (int i = 0; i < a.length; i++) {
      Dense.BACKEND.weigh(a[i], a, p.data, q.data, out.data, i * a.length);
    }
  }

  /** For a Kronecker product. A panel is the rows that share an index on the first axis. */
  public static void kronecker(
      List<DMatrixRMaj> factors, DMatrixRMaj p, DMatrixRMaj q, DMatrixRMaj out) {
    int n = p.numRows;
    MatrixView first = MatrixView.of(factors.get(0));
    int height = n / first.rows;
    Dense.multiply(
        first,
        MatrixView.of(p).reshape(first.rows, height * n),
        MatrixView.of(out).reshape(first.rows, height * n));
    Cores.share(
        Cores.available((long) n * n * (first.rows + 2L * factors.get(1).numRows) / 2),
        first.rows,
        piece -> {
          int panel = first.rows - 1 - piece;
          int width = (panel + 1) * height;
          MatrixView rows = MatrixView.of(out).rows(panel * height, height);
          MatrixView result = otherAxes(factors, rows, width);
          for (int i = 0; i < height; i++) {
            int at = rows.index(i, 0);
            Dense.BACKEND.add(result.data, i * width, q.data, out.data, at, width);
          }
        });
    Matrices.mirrorLower(out);
  }

  /** Finishes the first columns of a panel to which the first factor was applied from the left. */
  private static MatrixView otherAxes(List<DMatrixRMaj> factors, MatrixView rows, int width) {
    int count = rows.rows * width;
    MatrixView in = FIRST.take(rows.rows, width);
    MatrixView out = SECOND.take(rows.rows, width);
    Matrices.alongAxis(
        MatrixView.of(factors.get(0)).rows(0, width / rows.rows),
        rows.reshape(rows.columns, rows.rows),
        in.reshape(width, rows.rows));
    int after = rows.rows;
    for (DMatrixRMaj factor : factors.subList(1, factors.size())) {
      after /= factor.numRows;
      MatrixView a = MatrixView.of(factor);
      Matrices.alongAxis(a, in.reshape(count / after, after), out.reshape(count / after, after));
      int left = rows.rows / after;
      Matrices.alongAxis(a, out.reshape(left, after * width), in.reshape(left, after * width));
    }
    return in;
  }

  /** For any A on the leading entries, and a diagonal on the rest. */
  public static void bordered(
      Product a, double[] rest, DMatrixRMaj p, DMatrixRMaj q, DMatrixRMaj out) {
    int n = p.numRows;
    int m = n - rest.length;
    MatrixView top = MatrixView.of(out).rows(0, m);
    a.apply(MatrixView.of(p).rows(0, m), top);
    MatrixView.of(out).slice(m, 0, n - m, m).assign(top.slice(0, m, m, n - m).transpose());
    MatrixView half = FIRST.take(m, m);
    MatrixView whole = SECOND.take(m, m);
    half.assign(top.slice(0, 0, m, m).transpose());
    a.apply(half, whole);
    for (int i = 0; i < m; i++) {
      Dense.BACKEND.add(whole.data, i * m, q.data, out.data, i * n, i + 1);
    }
    for (int i = m; i < n; i++) {
      Dense.BACKEND.weigh(rest[i - m], rest, p.data, q.data, out.data, i * n + m);
      Dense.scale(rest[i - m], out.data, i * n, whole.data, 0, m);
      Dense.BACKEND.add(whole.data, 0, q.data, out.data, i * n, m);
    }
    Matrices.mirrorLower(out);
  }

  /** For any A: a panel of the rows of A P, transposed and multiplied again, is one of columns. */
  public static void general(Product a, DMatrixRMaj p, DMatrixRMaj q, DMatrixRMaj out) {
    int n = p.numRows;
    a.apply(MatrixView.of(p), MatrixView.of(out));
    // From the bottom, so that only rows that were used are overwritten.
    for (int j = (n - 1) / PANEL * PANEL; j >= 0; j -= PANEL) {
      int width = Math.min(PANEL, n - j);
      MatrixView half = FIRST.take(n, width);
      MatrixView whole = SECOND.take(n, width);
      half.assign(MatrixView.of(out).rows(j, width).transpose());
      a.apply(half, whole);
      for (int i = j; i < n; i++) {
        Dense.BACKEND.add(whole.data, i * width, q.data, out.data, i * n + j, width);
      }
    }
    Matrices.mirrorLower(out);
  }
}
