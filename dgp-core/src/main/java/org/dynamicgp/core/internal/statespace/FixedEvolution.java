package org.dynamicgp.core.internal.statespace;

import java.util.HashMap;
import java.util.Map;
import org.dynamicgp.core.internal.kalman.LinearStep;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.time.TimeStep;

/** Dynamics that do not change in time, so that all steps of one length have the same matrices. */
final class FixedEvolution implements Evolution {
  /** Steps shorter than dt are kept up to this many numbers in all. */
  private static final long KEPT = 4_000_000;

  private final ProjectedModel model;

  /** Its own, so that what other filters ask of the model cannot change this one's round-off. */
  private final Projection projection;

  private final Forcing forcing;
  private final LinearStep whole;
  private final Map<Double, LinearStep> shorter = new HashMap<>();

  FixedEvolution(ProjectedModel model, Forcing forcing, Projection projection) {
    this.model = model;
    this.forcing = forcing;
    this.projection = projection;
    TimeStep step = TimeStep.of(0, 1, model.model().dt());
    whole = new LinearStep(model.transition(), null, forcing.noise(step));
  }

  @Override
  public LinearStep advance(TimeStep step, BlockMeans means) {
    return (step.share() == 1 ? whole : shorter(step)).withShift(forcing.shift(step));
  }

  private LinearStep shorter(TimeStep step) {
    if (!shorter.containsKey(step.share())
        && 2L * shorter.size() * model.size() * model.size() > KEPT) {
      shorter.clear();
    }
    return shorter.computeIfAbsent(step.share(), unused -> project(step));
  }

  private LinearStep project(TimeStep step) {
    model.model().requireStepLength(step.length());
    return new LinearStep(projection.transition(step.length()), null, forcing.noise(step));
  }
}
