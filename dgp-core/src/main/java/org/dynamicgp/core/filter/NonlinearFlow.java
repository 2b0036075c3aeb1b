package org.dynamicgp.core.filter;

import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.nonlinear.FlowStep;
import org.dynamicgp.core.internal.nonlinear.NonlinearSteps;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.time.TimeStep;

/**
 * Solves the nonlinear equation of a model that has no driven end, without its disturbance and
 * inputs. Threads may share it.
 *
 * <p>Users do not need it, because a {@code Simulator} uses it for the models that call for it.
 */
public final class NonlinearFlow {
  private final NonlinearSteps steps;
  private volatile boolean missedAFront;

  /** Prepares to solve it on a basis. */
  public NonlinearFlow(Model model, Basis basis) {
    steps = new NonlinearSteps(model, basis);
  }

  /** Returns the coefficients at the end of a step, given those at its beginning. */
  public double[] advance(TimeStep step, double[] coefficients) {
    FlowStep end = steps.advance(step, coefficients);
    if (end.front().isPresent()) {
      missedAFront = true;
    }
    return end.coefficients();
  }

  /** Returns whether any step so far has made a front that is too sharp for the basis. */
  public boolean missedAFront() {
    return missedAFront;
  }
}
