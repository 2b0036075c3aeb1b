package example;

import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Kernel;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.kernels.Entry;
import org.dynamicgp.kernels.Parameter;
import org.dynamicgp.kernels.Plugin;
import org.dynamicgp.kernels.conformance.Checkable;
import org.dynamicgp.kernels.conformance.Claims;
import org.dynamicgp.kernels.conformance.Local;

/** Particles that diffuse while a spring pulls them towards x = 0. */
public final class Trap implements Plugin {
  private static final Parameter<Double> DIFFUSIVITY =
      Parameter.number("diffusivity", "α > 0, in length² per time", Range.POSITIVE);
  private static final Parameter<Double> PULL =
      Parameter.number("pull", "k > 0, per time", Range.POSITIVE).orElse(1);

  @Override
  public List<Entry<Dynamics>> dynamics() {
    return List.of(
        new Entry<>(
            "trap",
            "u_t = α u_xx + k (x u)_x",
            List.of(DIFFUSIVITY, PULL),
            given -> new Motion(given.get(DIFFUSIVITY), given.get(PULL)),
            "diffusivity: 0.01, pull: 0.5"));
  }

  private record Motion(double diffusivity, double pull) implements Checkable {
    @Override
    public Kernel step(Domain domain, double dt) {
      if (domain.dimension() != 1) {
        throw new InputException("a trap needs a domain with one axis");
      }
      double shrink = Math.exp(-pull * dt);
      double variance = -diffusivity / pull * Math.expm1(-2 * pull * dt);
      double height = 1 / Math.sqrt(2 * Math.PI * variance);
      return (x, s) -> height * Math.exp(-Math.pow(x[0] - shrink * s[0], 2) / (2 * variance));
    }

    @Override
    public Claims claims(Box domain) {
      return Claims.with(Boundary.OPEN)
          .equation(
              u ->
                  diffusivity * u.derivative(0, 0)
                      + pull * (u.value() + u.position()[0] * u.derivative(0)))
          .conserves("mass", Local::value);
    }
  }
}
