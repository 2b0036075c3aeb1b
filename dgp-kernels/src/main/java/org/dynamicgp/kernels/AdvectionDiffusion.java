package org.dynamicgp.kernels;

import java.util.ArrayList;
import org.dynamicgp.kernels.internal.walls.ClosedFormStep;
import org.dynamicgp.core.operator.DrivenOperator;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.kernels.internal.walls.EnclosedDynamics;
import org.dynamicgp.core.operator.EnclosedSteps;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.operator.Walls;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.PerAxis;
import org.dynamicgp.kernels.conformance.Checkable;
import org.dynamicgp.kernels.conformance.Claims;
import org.dynamicgp.kernels.conformance.Local;
import org.dynamicgp.kernels.internal.DomainChecks;
import org.dynamicgp.kernels.internal.propagator.GaussianKernel;
import org.dynamicgp.kernels.internal.propagator.WalledDriftPropagator;

/**
 * The equation uₜ = α ∇²u − v·∇u − λu, in one to three dimensions. The field moves along +v.
 *
 * <ul>
 *   <li>The diffusivity α, in length² per time, is zero or positive and may differ between axes.
 *   <li>The velocity v is in length per time.
 *   <li>The decay λ is per time; a negative one is growth.
 * </ul>
 *
 * <p>Every {@link Boundary} works. Neumann means that the whole flux α∇u − vu vanishes, so mass is
 * conserved and gathers at the downstream wall; that needs α &gt; 0 on an axis with a velocity.
 */
public final class AdvectionDiffusion implements Checkable {
  private final PerAxis diffusivity;
  private final PerAxis velocity;
  private final double decay;
  private final Boundary boundary;

  private AdvectionDiffusion(
      PerAxis diffusivity, PerAxis velocity, double decay, Boundary boundary) {
    this.diffusivity = diffusivity.checked(Require::nonNegative);
    this.velocity = velocity;
    this.decay = Require.finite("decay", decay);
    this.boundary = boundary;
  }

  /** Returns diffusion alone with an open boundary, given α for each axis or for all. */
  public static AdvectionDiffusion of(double... diffusivity) {
    return new AdvectionDiffusion(
        PerAxis.of("diffusivity", diffusivity), PerAxis.of("velocity", 0), 0, Boundary.OPEN);
  }

  /** Returns the same flow with a velocity for each axis, or one for all. */
  public AdvectionDiffusion withVelocity(double... velocity) {
    return new AdvectionDiffusion(diffusivity, PerAxis.of("velocity", velocity), decay, boundary);
  }

  /** Returns the same flow with a decay rate. */
  public AdvectionDiffusion withDecay(double decay) {
    return new AdvectionDiffusion(diffusivity, velocity, decay, boundary);
  }

  /** Returns the same flow with another boundary. */
  public AdvectionDiffusion withBoundary(Boundary boundary) {
    return new AdvectionDiffusion(diffusivity, velocity, decay, boundary);
  }

  @Override
  public Operator step(Domain domain, double dt) {
    Box box = DomainChecks.box(domain, "diffusion");
    List<Operator> axes =
        IntStream.range(0, box.dimension()).mapToObj(k -> along(box, k, dt)).toList();
    return Operator.product(axes).times(Identity.gain(decay, dt));
  }

  private Operator along(Box box, int k, double dt) {
    Axis axis = box.axis(k);
    double sd =
        Require.finite(
            "the spread in one step", Math.sqrt(2 * diffusivity.get(k, box.dimension()) * dt));
    double shift = Require.finite("velocity times dt", velocity.get(k, box.dimension()) * dt);
    if (shift == 0 || boundary == Boundary.OPEN || boundary == Boundary.PERIODIC) {
      return GaussianKernel.convolution(axis, boundary, shift, sd);
    }
    // A wall acts through a layer of this thickness, α / |v|.
    double layer = 0.5 * sd * (sd / Math.abs(shift));
    if (layer > 1e-10 * axis.length()) {
      return new WalledDriftPropagator(axis, boundary == Boundary.DIRICHLET, shift, sd);
    }
    if (boundary == Boundary.DIRICHLET) {
      // Without that layer, zero flows in at one end and the field flows out at the other.
      return GaussianKernel.convolution(axis, Boundary.OPEN, shift, sd);
    }
    throw new InputException(
        "a neumann boundary with a velocity along "
            + axis.name()
            + " needs diffusivity there:"
            + " without it the field piles up in a single point at the wall");
  }

  @Override
  public Dynamics within(Walls walls) {
    return new EnclosedDynamics(
        this, walls, (box, dt) -> stepWithin(walls, box, dt), box -> asFields(box).claimsWithin(walls, box));
  }

  /** The step is a product over the axes, so each axis that has a closed form keeps it. */
  private Operator stepWithin(Walls walls, Box box, double dt) {
    DrivenOperator general = EnclosedSteps.transport(asFields(box).transport(box, dt), walls);
    List<Operator> axes = new ArrayList<>();
    boolean closed = false;
    for (int k = 0; k < box.dimension(); k++) {
      Walls ends = walls.along(k);
      double speed = velocity.get(k, box.dimension());
      Optional<Boundary> alike =
          speed == 0 ? EnclosedDynamics.boundaryAtRest(ends) : EnclosedDynamics.boundary(ends);
      closed |= alike.isPresent();
      if (alike.isPresent()) {
        axes.add(withBoundary(alike.get()).along(box, k, dt));
      } else {
        Box line = new Box(List.of(box.axis(k)));
        AdvectionDiffusion flow = of(diffusivity.get(k, box.dimension())).withVelocity(speed);
        axes.add(EnclosedSteps.transport(flow.asFields(line).transport(line, dt), ends));
      }
    }
    return closed ? new ClosedFormStep(Operator.product(axes).times(Identity.gain(decay, dt)), general) : general;
  }

  private VaryingFlow asFields(Box box) {
    return new VaryingFlow(fields(diffusivity, box), fields(velocity, box), Field.constant(decay), false, boundary);
  }

  private static List<Field> fields(PerAxis values, Box box) {
    return IntStream.range(0, box.dimension()).<Field>mapToObj(a -> Field.constant(values.get(a, box.dimension()))).toList();
  }

  @Override
  public Optional<Boundary> boundaryCondition() {
    return Optional.of(boundary);
  }

  @Override
  public Claims claims(Box domain) {
    int d = domain.dimension();
    Claims claims =
        Claims.with(boundary)
            .equation(
                u ->
                    IntStream.range(0, d)
                            .mapToDouble(
                                a ->
                                    diffusivity.get(a, d) * u.derivative(a, a)
                                        - velocity.get(a, d) * u.derivative(a))
                            .sum()
                        - decay * u.value());
    return boundary == Boundary.DIRICHLET
        ? claims
        : claims.scales("mass", Local::value, dt -> Math.exp(-decay * dt));
  }
}
