package org.dynamicgp.core.internal.kalman;

import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** The random vector v that a prediction adds. Steps that share it also share its square root. */
public final class ProcessNoise {
  /** Λ_v. Do not change it. */
  public final DMatrixRMaj covariance;

  private @Nullable DMatrixRMaj root;

  public ProcessNoise(DMatrixRMaj covariance) {
    this.covariance = covariance;
  }

  /** Returns S with S Sᵀ = Λ_v. */
  public synchronized DMatrixRMaj root() {
    if (root == null) {
      root = new SquareRoot(covariance).factor();
    }
    return root;
  }

  /** Returns the noise of a step that is this share of a whole one. */
  public ProcessNoise times(double share) {
    return share == 1 ? this : new ProcessNoise(Algebra.scaled(share, covariance));
  }
}
