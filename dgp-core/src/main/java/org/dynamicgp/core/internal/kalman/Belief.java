package org.dynamicgp.core.internal.kalman;

import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.dynamicgp.core.internal.algebra.Dense;
import org.ejml.data.DMatrixRMaj;

/**
 * A Gaussian distribution of the coefficients, with the log-likelihood of the readings that led to
 * it. Immutable: a step returns a new one, so a refused reading leaves the filter as it was.
 */
public abstract sealed class Belief permits CovarianceForm, SquareRootForm {
  final double[] mean;
  final double logLikelihood;

  Belief(double[] mean, double logLikelihood) {
    this.mean = mean;
    this.logLikelihood = logLikelihood;
  }

  /** Returns the belief one step later. */
  abstract Belief predict(Step step);

  /** Writes what the form holds besides the mean and the log-likelihood. */
  abstract void write(DataOutput out) throws IOException;

  /** Returns the mean z. Do not change it. */
  public final double[] mean() {
    return mean;
  }

  /** Returns the belief given some readings. */
  abstract Belief update(Batch batch);

  /** Returns the covariance Ψ in a new matrix. */
  public abstract DMatrixRMaj covariance();

  /** Returns left Ψ rightᵀ. */
  public abstract DMatrixRMaj covariance(DMatrixRMaj left, DMatrixRMaj right);

  /** Returns the diagonal of Ψ. */
  public abstract double[] diagonal();

  /** Returns the diagonal of C Ψ Cᵀ, which is never negative. */
  public abstract double[] variances(DMatrixRMaj rows);

  /** Returns the largest factor by which a reading could shrink a variance. */
  final double sharpness(Batch batch) {
    double[] diagonal = diagonal();
    double largest = 0;
    for (int i = 0; i < batch.size(); i++) {
      double noise = batch.variances[i];
      largest =
          Math.max(
              largest, noise == 0 ? Double.POSITIVE_INFINITY : batch.spread(i, diagonal) / noise);
    }
    return largest;
  }

  /** Returns the log density of an innovation with this variance, given its standardised value. */
  static double logDensity(double standardised, double variance) {
    return -0.5 * (standardised * standardised + Math.log(2 * Math.PI * variance));
  }

  /** Returns the inner product of each row of a with the same row of b. */
  static double[] rowProducts(DMatrixRMaj a, DMatrixRMaj b) {
    double[] products = new double[a.numRows];
    Arrays.setAll(
        products, i -> Dense.dot(a.data, i * a.numCols, b.data, i * a.numCols, a.numCols));
    return products;
  }
}
