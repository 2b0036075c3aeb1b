package org.dynamicgp.core.internal.statespace;

import java.util.List;
import java.util.Optional;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.kalman.LinearStep;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.operator.DrivenOperator;
import org.dynamicgp.core.time.TimeStep;

/**
 * How the field's coefficients advance from one time to another. A filter and its copies share one.
 */
public interface Evolution {

  /** Returns a model's evolution, with a forcing and a projection that the other blocks share. */
  static Evolution of(ProjectedModel model, Forcing forcing, Projection projection) {
    if (model.model().dynamics().nonlinearEquation().isPresent()) {
      return new NonlinearEvolution(model, forcing);
    }
    return model.model().dynamics().changesInTime()
        ? new TimeVaryingEvolution(forcing, projection)
        : new FixedEvolution(model, forcing, projection);
  }

  /**
   * Returns the step z ← A z + b + v. An evolution that is not linear returns its derivative at the
   * mean as A, and chooses b so that A mean + b is the next mean, once the ends have added their
   * data.
   */
  LinearStep advance(TimeStep step, BlockMeans means);

  /** Returns the step's response to the datum of each driven end, if that depends on the mean. */
  default Optional<List<DrivenOperator.Response>> responses(TimeStep step, BlockMeans means) {
    return Optional.empty();
  }

  /** Returns what the user should know about the steps so far. */
  default List<Warning> diagnostics() {
    return List.of();
  }
}
