package org.dynamicgp.kernels;

import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Walls;
import java.util.Optional;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.kernels.conformance.Checkable;
import org.dynamicgp.kernels.conformance.Claims;

/**
 * The heat equation uₜ = α ∇²u, in one to three dimensions and with any {@link Boundary}. One step
 * is a convolution with a Gaussian of variance 2α·dt along each axis. The diffusivity α is in
 * length² per time, is zero or positive, and may differ between the axes.
 */
public final class Heat implements Checkable {
  private final AdvectionDiffusion flow;

  private Heat(AdvectionDiffusion flow) {
    this.flow = flow;
  }

  /** Returns heat flow with an open boundary, given α for each axis or for all. */
  public static Heat of(double... diffusivity) {
    return new Heat(AdvectionDiffusion.of(diffusivity));
  }

  /** Returns the same flow with another boundary. */
  public Heat withBoundary(Boundary boundary) {
    return new Heat(flow.withBoundary(boundary));
  }

  @Override
  public Operator step(Domain domain, double dt) {
    return flow.step(domain, dt);
  }

  @Override
  public Dynamics within(Walls walls) {
    return flow.within(walls);
  }

  @Override
  public Optional<Boundary> boundaryCondition() {
    return flow.boundaryCondition();
  }

  @Override
  public Claims claims(Box domain) {
    return flow.claims(domain);
  }
}
