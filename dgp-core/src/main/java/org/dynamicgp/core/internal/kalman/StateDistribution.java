package org.dynamicgp.core.internal.kalman;

import org.ejml.data.DMatrixRMaj;

/** A Gaussian distribution of the state, as far as estimates ask about it. */
public interface StateDistribution {
  /** Returns the mean z. Do not change it. */
  double[] mean();

  /** Returns the covariance Ψ in a new matrix. */
  DMatrixRMaj covariance();

  /** Returns left Ψ rightᵀ. */
  DMatrixRMaj covariance(ObservationMatrix left, ObservationMatrix right);

  /** Returns the diagonal of C Ψ Cᵀ, which is never negative. */
  double[] variances(ObservationMatrix rows);
}
