package org.dynamicgp.core.operator;

import org.dynamicgp.core.operator.internal.SolvedStep;
import org.dynamicgp.core.operator.internal.transport.TransportProblem;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.operator.internal.transport.TransportSolver;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Field;

/**
 * One step of uₜ = ∇·(α∇u) − v·∇u − λu, whose coefficients are functions of position. A Neumann
 * boundary stops the whole flux α∇u − vu. Beyond an open one, the coefficients keep their values at
 * the edge.
 *
 * <p>The equation is solved on a mesh finer than the basis, by the discontinuous Galerkin method,
 * so α may vanish or jump. On one axis the step is a matrix exponential. On several, exponentials
 * along the axes alternate, in as many substeps as the coefficients need, and the result is
 * extrapolated.
 *
 * @param diffusivity α for each axis, nowhere negative
 * @param velocity v for each axis
 * @param decay λ
 * @param conservative whether the flow's term is −∇·(vu), which conserves mass, in place of −v·∇u
 */
public record Transport(
    Box domain,
    Boundary boundary,
    List<Field> diffusivity,
    List<Field> velocity,
    Field decay,
    boolean conservative,
    double dt)
    implements Operator {
  /** Checks that each axis has its coefficients. */
  public Transport {
    diffusivity = List.copyOf(diffusivity);
    velocity = List.copyOf(velocity);
    Require.positive("dt", dt);
    if (diffusivity.size() != domain.dimension() || velocity.size() != domain.dimension()) {
      throw new InputException("each axis needs one diffusivity and one velocity");
    }
  }

  @Override
  public Transition project(Projector projector) {
    SolvedStep.requireProductBasis(projector, domain);
    return TransportSolver.solve(TransportProblem.of(this), projector).transition();
  }
}
