package org.dynamicgp.kernels;

import org.dynamicgp.core.InputException;
import org.dynamicgp.core.operator.Walls;
import java.util.List;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.kernels.conformance.Checkable;
import org.dynamicgp.kernels.conformance.Claims;
import org.dynamicgp.kernels.conformance.Local;

/**
 * A field that stays where it is: f(t + dt) = exp(−λ dt) f(t), on any domain. The decay λ is per
 * time, and may be negative. With λ = 0 and no disturbance the filter is GP regression.
 */
public record Identity(double decay) implements Checkable {
  private static final Parameter<Double> DECAY =
      Parameter.number(
              "decay", "the rate of decay λ, per time, which is negative for growth", Range.ANY)
          .orElse(0);
  static final Entry<Dynamics> ENTRY =
      new Entry<>(
          "identity",
          "u_t = −λu",
          List.of(DECAY),
          given -> new Identity(given.get(DECAY)),
          "decay: 0.5");

  /** Checks the decay. */
  public Identity {
    Require.finite("decay", decay);
  }

  @Override
  public Operator step(Domain domain, double dt) {
    return Operator.identity().times(gain(decay, dt));
  }

  @Override
  public Dynamics within(Walls walls) {
    if (!walls.areOpen()) {
      throw new InputException(
          "under identity nothing moves, so nothing passes an end and a condition there has no effect; leave the boundary out, or use heat");
    }
    return this;
  }

  @Override
  public Claims claims(Box domain) {
    return Claims.with(Boundary.OPEN)
        .equation(u -> -decay * u.value())
        .scales("mass", Local::value, dt -> gain(decay, dt));
  }

  static double gain(double decay, double dt) {
    return Require.finite("the growth in one step, exp(-decay * dt),", Math.exp(-decay * dt));
  }
}
