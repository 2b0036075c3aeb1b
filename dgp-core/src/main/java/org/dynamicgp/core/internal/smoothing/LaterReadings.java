package org.dynamicgp.core.internal.smoothing;

import java.util.Optional;
import java.util.function.Supplier;
import org.dynamicgp.core.internal.kalman.GaussianState;
import org.dynamicgp.core.internal.kalman.StateDistribution;

/** All that later readings say about the state, in one of two forms. Immutable. */
public sealed interface LaterReadings permits Adjoint, BackwardLikelihood {
  /** Returns the smoothed distribution of the state, given the filter's. */
  StateDistribution smooth(GaussianState filtered);

  /**
   * Returns the form that does not depend on the filter, given the filter's distribution; empty if
   * round-off would spoil it.
   */
  Optional<BackwardLikelihood> likelihood(Supplier<GaussianState> filtered);

  /** Returns the memory that it takes. */
  long bytes();
}
