package org.dynamicgp.core.internal.algebra;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** Products of dense matrices and vectors, on the fastest path that this JVM offers. */
public final class Dense {
  static final Backend BACKEND = DeferredBackend.choose();

  /** A symmetric product this shallow is computed whole, which is cheaper than mirroring half. */
  private static final int SHALLOW = 16;

  private Dense() {}

  /** Returns whether products run on the Vector API. */
  public static boolean vectorised() {
    return BACKEND.vectorised();
  }

  /** Returns a b. */
  public static DMatrixRMaj multiply(DMatrixRMaj a, DMatrixRMaj b) {
    return multiply(MatrixView.of(a), MatrixView.of(b));
  }

  /** Returns a b. */
  public static DMatrixRMaj multiply(MatrixView a, MatrixView b) {
    DMatrixRMaj c = new DMatrixRMaj(a.rows, b.columns);
    multiply(a, b, MatrixView.of(c));
    return c;
  }

  /** Returns a x. */
  public static double[] multiply(DMatrixRMaj a, double[] x) {
    double[] y = new double[a.numRows];
    multiplyAdd(
        1, MatrixView.of(a), MatrixView.of(x, 0, x.length, 1), MatrixView.of(y, 0, y.length, 1));
    return y;
  }

  /** Sets c, whose rows are contiguous, to a b. */
  public static void multiply(MatrixView a, MatrixView b, MatrixView c) {
    Products.compute(1, a, b, null, c);
  }

  /** Adds {@code alpha * a * b} to c, whose rows are contiguous. */
  public static void multiplyAdd(double alpha, MatrixView a, MatrixView b, MatrixView c) {
    Products.compute(alpha, a, b, c, c);
  }

  /** Sets c to {@code start + alpha * a * b}. Both have contiguous rows, and may be the same. */
  public static void multiplyAdd(
      double alpha, MatrixView a, MatrixView b, MatrixView start, MatrixView c) {
    Products.compute(alpha, a, b, start, c);
  }

  /**
   * Adds {@code alpha * a * b}, which must be symmetric, to the symmetric c. One triangle is
   * computed and mirrored, so the result is symmetric to the last bit.
   */
  public static void symmetricMultiplyAdd(double alpha, MatrixView a, MatrixView b, DMatrixRMaj c) {
    symmetricMultiplyAdd(alpha, a, b, c, c);
  }

  /** Sets c to the symmetric {@code start + alpha * a * b}, where no start counts as zero. */
  public static void symmetricMultiplyAdd(
      double alpha, MatrixView a, MatrixView b, @Nullable DMatrixRMaj start, DMatrixRMaj c) {
    Products.compute(
        alpha, a, b, start == null ? null : MatrixView.of(start), MatrixView.of(c).lowerTriangle());
    Matrices.mirrorLower(c);
  }

  /** Sets c to start − vᵀ v, which is symmetric to the last bit if start is. */
  static void subtractSquare(DMatrixRMaj start, MatrixView v, DMatrixRMaj c) {
    if (v.rows <= SHALLOW && !(BACKEND instanceof EjmlBackend)) {
      multiplyAdd(-1, v.transpose(), v, MatrixView.of(start), MatrixView.of(c));
    } else {
      symmetricMultiplyAdd(-1, v.transpose(), v, start, c);
    }
  }

  /** Returns a aᵀ. */
  public static DMatrixRMaj outer(DMatrixRMaj a) {
    DMatrixRMaj c = new DMatrixRMaj(a.numRows, a.numRows);
    symmetricMultiplyAdd(1, MatrixView.of(a), MatrixView.of(a).transpose(), null, c);
    return c;
  }

  /** Returns the inner product of two runs of numbers. */
  public static double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
    return BACKEND.dot(x, xFrom, y, yFrom, length);
  }

  /** Adds {@code alpha} times a run of x to a run of y. */
  public static void axpy(double alpha, double[] x, int xFrom, double[] y, int yFrom, int length) {
    BACKEND.axpy(alpha, x, xFrom, y, yFrom, length);
  }

  /** Sets a run of y to {@code alpha} times a run of x, which may be the same run. */
  public static void scale(double alpha, double[] x, int xFrom, double[] y, int yFrom, int length) {
    BACKEND.scale(alpha, x, xFrom, y, yFrom, length);
  }
}
