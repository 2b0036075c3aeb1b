package org.dynamicgp.core.internal.kalman;

import org.ejml.data.DMatrixRMaj;

/**
 * A Gaussian distribution of the coefficients, with the log-likelihood of the readings that led to
 * it. One that {@link KalmanFilter#belief} has returned never changes.
 */
public final class GaussianState implements StateDistribution {
  final double[] mean;
  final StoredCovariance form;
  final double logLikelihood;

  /**
   * The largest innovation since the square-root form took over: a scale for the values that is
   * free of unit and origin.
   */
  final double surprise;

  /**
   * The number of noisy readings whose terms the log-likelihood lacks, since round-off hid them.
   */
  final long unresolved;

  GaussianState(double[] mean, StoredCovariance form, double logLikelihood, double surprise) {
    this(mean, form, logLikelihood, surprise, 0);
  }

  GaussianState(
      double[] mean,
      StoredCovariance form,
      double logLikelihood,
      double surprise,
      long unresolved) {
    this.unresolved = unresolved;
    this.mean = mean;
    this.form = form;
    this.logLikelihood = logLikelihood;
    this.surprise = surprise;
  }

  @Override
  public double[] mean() {
    return mean;
  }

  @Override
  public DMatrixRMaj covariance() {
    return form.covariance();
  }

  @Override
  public DMatrixRMaj covariance(ObservationMatrix left, ObservationMatrix right) {
    return form.covariance(left, right);
  }

  /** Returns C Ψ. */
  public DMatrixRMaj crossCovariance(ObservationMatrix rows) {
    return form.crossCovariance(rows);
  }

  @Override
  public double[] variances(ObservationMatrix rows) {
    return form.variances(rows);
  }

  /** Returns another distribution that follows from the same readings. */
  GaussianState movedTo(double[] nextMean, StoredCovariance nextForm) {
    return new GaussianState(nextMean, nextForm, logLikelihood, surprise, unresolved);
  }

  GaussianState plusLogLikelihood(double term) {
    return new GaussianState(mean, form, logLikelihood + term, surprise, unresolved);
  }

  /** Returns whether the numbers leave estimates room to form sums of products. */
  boolean finite() {
    return Double.isFinite(logLikelihood + 1e30 * (StoredCovariance.dot(mean, mean) + form.trace));
  }
}
