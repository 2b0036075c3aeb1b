package org.dynamicgp.core.internal.algebra;

import org.ejml.data.DMatrixRMaj;

/** Products of dense matrices and vectors, on the fastest path that this JVM offers. */
public final class Dense {
  private static final Backend BACKEND = choose();

  /** Below this many multiplications, setting up a product costs more than doing it. */
  private static final int TINY = 128;

  private Dense() {}

  private static Backend choose() {
    if ("ejml".equalsIgnoreCase(System.getProperty("dgp.algebra"))) {
      return new EjmlBackend();
    }
    try {
      return Class.forName("org.dynamicgp.core.internal.simd.VectorBackend")
          .asSubclass(Backend.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError noVectorSupport) {
      return new EjmlBackend();
    }
  }

  /** Returns whether products run on the Vector API. */
  public static boolean vectorised() {
    return !(BACKEND instanceof EjmlBackend);
  }

  /** Returns a b. */
  public static DMatrixRMaj multiply(DMatrixRMaj a, DMatrixRMaj b) {
    return multiply(Block.of(a), Block.of(b));
  }

  /** Returns a b. */
  public static DMatrixRMaj multiply(Block a, Block b) {
    DMatrixRMaj c = new DMatrixRMaj(a.rows, b.columns);
    multiplyAdd(1, a, b, Block.of(c));
    return c;
  }

  /** Returns a x. */
  public static double[] multiply(DMatrixRMaj a, double[] x) {
    double[] y = new double[a.numRows];
    multiplyAdd(1, Block.of(a), Block.of(x, 0, x.length, 1), Block.of(y, 0, y.length, 1));
    return y;
  }

  /** Adds {@code alpha * a * b} to c, whose rows are contiguous. */
  public static void multiplyAdd(double alpha, Block a, Block b, Block c) {
    product(alpha, a, b, c, false);
  }

  /**
   * Adds {@code alpha * a * b}, which must be symmetric, to the symmetric c. One triangle is
   * computed and mirrored, so the result is symmetric to the last bit.
   */
  public static void symmetricMultiplyAdd(double alpha, Block a, Block b, DMatrixRMaj c) {
    product(alpha, a, b, Block.of(c), true);
    Matrices.mirrorLower(c);
  }

  /** Returns a aᵀ. */
  public static DMatrixRMaj outer(DMatrixRMaj a) {
    DMatrixRMaj c = new DMatrixRMaj(a.numRows, a.numRows);
    symmetricMultiplyAdd(1, Block.of(a), Block.of(a).transpose(), c);
    return c;
  }

  private static void product(double alpha, Block a, Block b, Block c, boolean lower) {
    if (a.columns != b.rows || c.rows != a.rows || c.columns != b.columns) {
      throw new IllegalArgumentException("the shapes of a matrix product do not agree");
    }
    if ((long) a.rows * a.columns * b.columns < TINY) {
      for (int i = 0; i < c.rows; i++) {
        for (int j = 0; j < c.columns; j++) {
          double sum = 0;
          for (int k = 0; k < a.columns; k++) {
            sum += a.get(i, k) * b.get(k, j);
          }
          c.data[c.index(i, j)] += alpha * sum;
        }
      }
    } else if (b.columns == 1 && b.rowStride == 1 && a.columnStride == 1) {
      for (int i = 0; i < c.rows; i++) {
        c.data[c.index(i, 0)] += alpha * dot(a.data, a.index(i, 0), b.data, b.offset, b.rows);
      }
    } else if (a.rows == 1 && b.columnStride == 1) {
      for (int k = 0; k < b.rows; k++) {
        if (a.get(0, k) != 0) {
          axpy(alpha * a.get(0, k), b.data, b.index(k, 0), c.data, c.offset, c.columns);
        }
      }
    } else {
      BACKEND.multiplyAdd(alpha, a, b, c, lower);
    }
  }

  /** Returns the inner product of two runs of numbers. */
  public static double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
    return BACKEND.dot(x, xFrom, y, yFrom, length);
  }

  /** Adds {@code alpha} times a run of x to a run of y. */
  public static void axpy(double alpha, double[] x, int xFrom, double[] y, int yFrom, int length) {
    BACKEND.axpy(alpha, x, xFrom, y, yFrom, length);
  }
}
