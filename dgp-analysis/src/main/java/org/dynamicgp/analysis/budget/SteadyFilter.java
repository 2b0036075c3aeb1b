package org.dynamicgp.analysis.budget;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dynamicgp.analysis.steady.Riccati;

/**
 * Whether a filter has a steady state, and that state. Matrices and modes are in the coefficients
 * of its basis.
 *
 * <p>Users need it to take the steady gain and covariances from a {@link SteadyBudget}, or to learn
 * why there are none.
 *
 * @param transitionRadius the spectral radius of A_M
 * @param undetectable the modes that neither decay nor show in the readings
 * @param unstabilizable the modes that neither decay nor receive any disturbance
 * @param state the steady covariances, gain and closed loop; empty if a mode is undetectable
 * @param closedLoopRadius the spectral radius of Ā = (I − ΓC) A_M
 */
public record SteadyFilter(
    double transitionRadius,
    List<NamedMode> undetectable,
    List<NamedMode> unstabilizable,
    Optional<Riccati.Solution> state,
    OptionalDouble closedLoopRadius) {

  /** Returns whether the sensors see every mode that does not decay. */
  public boolean detectable() {
    return undetectable.isEmpty();
  }

  /** Returns whether the disturbance reaches every mode that does not decay. */
  public boolean stabilizable() {
    return unstabilizable.isEmpty();
  }
}
