package org.dynamicgp.kernels.internal;

/** The Euclidean length of a position or a wave vector. */
public final class EuclideanNorm {
  private EuclideanNorm() {}

  /** Returns the squared length of a vector. */
  public static double squared(double[] vector) {
    double sum = 0;
    for (double entry : vector) {
      sum += entry * entry;
    }
    return sum;
  }
}
