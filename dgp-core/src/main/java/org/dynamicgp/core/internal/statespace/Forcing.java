package org.dynamicgp.core.internal.statespace;

import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.kalman.ProcessNoise;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * What a step adds to the coefficients besides moving them: the known inputs and the disturbance.
 */
final class Forcing {
  private final Model model;
  private final DMatrixRMaj inputShapes;
  private final ProcessNoise disturbance;

  Forcing(ProjectedModel projected) {
    model = projected.model();
    inputShapes = projected.inputShapes();
    disturbance = new ProcessNoise(projected.disturbance());
  }

  /** Returns b, or null if the model has no inputs. */
  double @Nullable [] shift(TimeStep step) {
    double[] amounts = model.inputAmounts(step.share(), step.inputs());
    return amounts.length == 0 ? null : Dense.multiply(inputShapes, amounts);
  }

  /** Returns the step's share of the disturbance. */
  ProcessNoise noise(TimeStep step) {
    return disturbance.times(step.share());
  }
}
