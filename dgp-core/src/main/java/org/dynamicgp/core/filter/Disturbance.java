package org.dynamicgp.core.filter;

import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** The covariance Λ_v that each step adds, and its square root once that is asked for. */
final class Disturbance {
  final DMatrixRMaj covariance;
  private @Nullable DMatrixRMaj root;

  Disturbance(DMatrixRMaj covariance) {
    this.covariance = covariance;
  }

  DMatrixRMaj root() {
    if (root == null) {
      root = new SquareRoot(covariance).factor();
    }
    return root;
  }
}
