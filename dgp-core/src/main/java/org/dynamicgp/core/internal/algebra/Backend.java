package org.dynamicgp.core.internal.algebra;

/** The primitives that each algebra path implements. */
public interface Backend {
  /**
   * Adds {@code alpha * a * b} to c, whose rows are contiguous.
   *
   * @param lower whether entries above the diagonal of c may be left with any value
   */
  void multiplyAdd(double alpha, Block a, Block b, Block c, boolean lower);

  /** Returns the inner product of two runs of numbers. */
  double dot(double[] x, int xFrom, double[] y, int yFrom, int length);

  /** Adds {@code alpha} times a run of x to a run of y. */
  void axpy(double alpha, double[] x, int xFrom, double[] y, int yFrom, int length);
}
