package org.dynamicgp.core.internal.smoothing;

import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.kalman.GaussianState;
import org.dynamicgp.core.internal.kalman.ObservationMatrix;
import org.dynamicgp.core.internal.kalman.StateDistribution;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The distribution with the mean z + Ψ λ and the covariance Ψ − Ψ N Ψ. It forms that matrix only
 * for a question with so many rows that this is cheaper. Threads may share it.
 */
final class SmoothedState implements StateDistribution {
  private final GaussianState filtered;
  private final DMatrixRMaj curvature;
  private final double[] mean;
  private @Nullable DMatrixRMaj covariance;

  SmoothedState(GaussianState filtered, double[] gradient, DMatrixRMaj curvature) {
    this.filtered = filtered;
    this.curvature = curvature;
    mean =
        filtered.crossCovariance(
                ObservationMatrix.of(DMatrixRMaj.wrap(1, gradient.length, gradient)))
            .data;
    Dense.axpy(1, filtered.mean(), 0, mean, 0, mean.length);
  }

  @Override
  public double[] mean() {
    return mean;
  }

  @Override
  public DMatrixRMaj covariance() {
    return formed().copy();
  }

  private synchronized DMatrixRMaj formed() {
    if (covariance == null) {
      DMatrixRMaj psi = filtered.covariance();
      DMatrixRMaj half = Dense.multiply(psi, curvature);
      covariance = new DMatrixRMaj(psi.numRows, psi.numRows);
      Dense.symmetricMultiplyAdd(-1, MatrixView.of(half), MatrixView.of(psi), psi, covariance);
    }
    return covariance;
  }

  @Override
  public DMatrixRMaj covariance(ObservationMatrix left, ObservationMatrix right) {
    if (left.rows() + right.rows() > mean.length) {
      return Algebra.timesTransposed(left.apply(formed()), right.toMatrix());
    }
    DMatrixRMaj result = filtered.covariance(left, right);
    Algebra.addTimesTransposed(
        -1,
        Dense.multiply(filtered.crossCovariance(left), curvature),
        filtered.crossCovariance(right),
        result);
    return result;
  }

  @Override
  public double[] variances(ObservationMatrix rows) {
    double[] variances;
    if (2L * rows.rows() > 3L * mean.length) {
      variances = rows.quadratic(formed());
    } else {
      DMatrixRMaj cross = filtered.crossCovariance(rows);
      variances = rows.variances(cross);
      Dense.axpy(
          -1, ObservationMatrix.of(cross).quadratic(curvature), 0, variances, 0, variances.length);
    }
    for (int i = 0; i < variances.length; i++) {
      variances[i] = Math.max(0, variances[i]);
    }
    return variances;
  }
}
