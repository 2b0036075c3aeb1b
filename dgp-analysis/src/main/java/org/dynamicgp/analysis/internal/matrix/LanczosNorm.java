package org.dynamicgp.analysis.internal.matrix;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.dynamicgp.core.internal.algebra.Dense;

/** The spectral norm of a large symmetric matrix, from its products with single vectors. */
final class LanczosNorm {
  /** The estimate only rises, and is final once a quarter more steps add less than this share. */
  private static final double STILL = 1e-14;

  private static final int FEWEST = 16;

  private LanczosNorm() {}

  /** Returns the norm of a matrix whose entries are far from overflow and underflow. */
  static double of(UnaryOperator<double[]> product, int n) {
    List<double[]> vectors = new ArrayList<>();
    double[] diagonal = new double[n];
    double[] beside = new double[n];
    double[] next = new SplittableRandom(n).doubles(n, -1, 1).toArray();
    double length = Math.sqrt(Dense.dot(next, 0, next, 0, n));
    double norm = 0;
    double scale = 0;
    for (int k = 0, check = FEWEST; ; k++) {
      Dense.scale(1 / length, next, 0, next, 0, n);
      vectors.add(next);
      next = product.apply(next);
      diagonal[k] = Dense.dot(next, 0, vectors.get(k), 0, n);
      // A second pass removes what cancellation has left of the earlier vectors.
      for (int pass = 0; pass < 2; pass++) {
        for (double[] vector : vectors) {
          Dense.axpy(-Dense.dot(next, 0, vector, 0, n), vector, 0, next, 0, n);
        }
      }
      length = Math.sqrt(Dense.dot(next, 0, next, 0, n));
      beside[k] = length;
      scale = Math.max(scale, Math.abs(diagonal[k]) + 2 * length);
      boolean exhausted = k + 1 == n || !(length > Math.ulp(scale));
      if (exhausted || k + 1 == check) {
        double before = norm;
        norm = ofTridiagonal(diagonal, beside, k + 1, 2 * scale);
        if (exhausted || norm - before <= STILL * norm) {
          return norm;
        }
        check += Math.max(FEWEST, check / 4);
      }
    }
  }

  /** Bisects for the least x at which both x − T and x + T are positive definite. */
  private static double ofTridiagonal(double[] diagonal, double[] beside, int size, double bound) {
    double low = 0;
    double high = bound;
    while (high - low > Math.ulp(high)) {
      double x = (low + high) / 2;
      double minus = x - diagonal[0];
      double plus = x + diagonal[0];
      for (int i = 1; i < size && minus > 0 && plus > 0; i++) {
        minus = x - diagonal[i] - beside[i - 1] * beside[i - 1] / minus;
        plus = x + diagonal[i] - beside[i - 1] * beside[i - 1] / plus;
      }
      if (minus > 0 && plus > 0) {
        high = x;
      } else {
        low = x;
      }
    }
    return high;
  }
}
