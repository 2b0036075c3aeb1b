package org.dynamicgp.core.filter;

import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.ejml.data.DMatrixRMaj;

/** Samples of a Gaussian vector. */
final class GaussianDraws {
  private GaussianDraws() {}

  /** Returns independent draws; the covariance may be singular. */
  static double[][] of(double[] mean, DMatrixRMaj covariance, int count, RandomGenerator random) {
    DMatrixRMaj root = new SquareRoot(covariance).factor();
    double[][] draws = new double[Require.atLeast("count", count, 1)][];
    for (int k = 0; k < count; k++) {
      double[] normal = DoubleStream.generate(random::nextGaussian).limit(root.numCols).toArray();
      draws[k] = Dense.multiply(root, normal);
      Dense.axpy(1, mean, 0, draws[k], 0, mean.length);
    }
    return draws;
  }
}
