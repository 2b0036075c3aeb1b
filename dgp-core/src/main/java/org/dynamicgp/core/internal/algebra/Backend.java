package org.dynamicgp.core.internal.algebra;

import org.jspecify.annotations.Nullable;

/** The primitives that each algebra path implements. The defaults are plain loops. */
public interface Backend {
  /** Returns whether long computations run on the Vector API. */
  default boolean vectorised() {
    return false;
  }

  /**
   * Sets c to {@code start + alpha * a * b}. No view is empty. The bits of an entry do not depend
   * on which other entries are computed with it, nor on which zeros outside a band are skipped.
   *
   * @param start c itself, a view apart from it, or null for zero; both have contiguous rows
   */
  void multiplyAdd(
      double alpha, MatrixView a, MatrixView b, @Nullable MatrixView start, MatrixView c);

  /** Returns the inner product of two runs of numbers. */
  default double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += x[xFrom + i] * y[yFrom + i];
    }
    return sum;
  }

  /** Adds {@code alpha} times a run of x to a run of y. */
  default void axpy(double alpha, double[] x, int xFrom, double[] y, int yFrom, int length) {
    for (int i = 0; i < length; i++) {
      y[yFrom + i] += alpha * x[xFrom + i];
    }
  }

  /** Sets a run of y to {@code alpha} times a run of x, which may be the same run. */
  default void scale(double alpha, double[] x, int xFrom, double[] y, int yFrom, int length) {
    for (int i = 0; i < length; i++) {
      y[yFrom + i] = alpha * x[xFrom + i];
    }
  }

  /** Sets {@code z[from + i] = x[xFrom + i] + y[from + i]}, for a z apart. */
  default void add(double[] x, int xFrom, double[] y, double[] z, int from, int length) {
    for (int i = 0; i < length; i++) {
      z[from + i] = x[xFrom + i] + y[from + i];
    }
  }

  /**
   * Sets {@code z[from + i] = alpha * weights[first + i] * x[from + i] + y[from + i]}, where z may
   * be x.
   */
  default void weigh(
      double alpha,
      double[] weights,
      int first,
      double[] x,
      double[] y,
      double[] z,
      int from,
      int length) {
    for (int i = 0; i < length; i++) {
      z[from + i] = (alpha * weights[first + i]) * x[from + i] + y[from + i];
    }
  }
}
