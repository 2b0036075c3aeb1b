package org.dynamicgp.core.filter;

import java.util.HashMap;
import java.util.Map;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.kalman.Step;
import org.dynamicgp.core.model.ProjectedModel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** The predictions of one model, over dt and over the shorter lengths that came up lately. */
final class Steps {
  /** Shorter steps are kept up to this many numbers in all. */
  private static final long KEPT = 4_000_000;

  private final ProjectedModel model;
  private final Step whole;
  private final DMatrixRMaj inputShapes;
  private final Map<Double, Step> shorter = new HashMap<>();

  Steps(ProjectedModel model) {
    this.model = model;
    inputShapes = model.inputShapes();
    whole = new Step(model.transition(), model.disturbance());
  }

  /** Returns whether the steps add no covariance. */
  boolean undisturbed() {
    return CommonOps_DDRM.elementMaxAbs(whole.disturbance) == 0;
  }

  /** Returns the step over a share of dt: the kernel at that length, and that share of Λ_v. */
  Step of(double share) {
    if (share == 1) {
      return whole;
    }
    if (!shorter.containsKey(share)
        && 2L * shorter.size() * whole.disturbance.getNumElements() > KEPT) {
      shorter.clear();
    }
    return shorter.computeIfAbsent(share, this::project);
  }

  /**
   * Returns what these amounts of the inputs' shapes add to the coefficients, if there are inputs.
   */
  double @Nullable [] shift(double[] amounts) {
    return amounts.length == 0 ? null : Dense.multiply(inputShapes, amounts);
  }

  private Step project(double share) {
    DMatrixRMaj disturbance = whole.disturbance.copy();
    CommonOps_DDRM.scale(share, disturbance);
    return new Step(model.transition(share * model.model().dt()), disturbance);
  }
}
