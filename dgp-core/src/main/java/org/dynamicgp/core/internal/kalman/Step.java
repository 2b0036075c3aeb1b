package org.dynamicgp.core.internal.kalman;

import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** One prediction: z ← A z + v, where v has the covariance Λ_v. Do not change the matrices. */
public final class Step {
  public final Transition transition;
  public final DMatrixRMaj disturbance;
  private @Nullable DMatrixRMaj root;

  public Step(Transition transition, DMatrixRMaj disturbance) {
    this.transition = transition;
    this.disturbance = disturbance;
  }

  /** Returns S with S Sᵀ = Λ_v. */
  public synchronized DMatrixRMaj root() {
    if (root == null) {
      root = new SquareRoot(disturbance).factor();
    }
    return root;
  }
}
