package org.dynamicgp.core.internal.statespace;

import java.util.List;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.kalman.LinearStep;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.time.TimeStep;

/** Dynamics whose coefficients change in time, so that each step is projected when it comes. */
final class TimeVaryingEvolution implements Evolution {
  private final Projection projection;
  private final Forcing forcing;

  TimeVaryingEvolution(Forcing forcing, Projection projection) {
    this.forcing = forcing;
    this.projection = projection;
  }

  @Override
  public LinearStep advance(TimeStep step, BlockMeans means) {
    return new LinearStep(projection.transition(step), forcing.shift(step), forcing.noise(step));
  }

  @Override
  public List<Warning> diagnostics() {
    return projection.diagnostics();
  }
}
