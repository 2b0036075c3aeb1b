package org.dynamicgp.core.operator;

import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.operator.internal.ShortSteps;
import org.dynamicgp.core.operator.internal.SolvedStep;
import org.dynamicgp.core.operator.internal.transport.TransportProblem;
import org.dynamicgp.core.operator.internal.transport.TransportSolver;
import org.dynamicgp.core.operator.internal.wave.GalerkinWave;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;

/**
 * The steps of transport and of waves between {@link Walls}.
 *
 * <p>Users do not need it, because the catalog's dynamics call it from {@link Dynamics#within}.
 */
public final class EnclosedSteps {
  private EnclosedSteps() {}

  /** Returns the step of a flow between walls, which take the place of its own boundary. */
  public static DrivenOperator transport(Transport flow, Walls walls) {
    return transport(List.of(flow), new DMatrixRMaj(1, 1), walls);
  }

  /**
   * Returns the step of several components that each follow their own flow, and turn into each
   * other. The walls take the place of the flows' own boundaries.
   *
   * @param coupling the rate at which the component of each column makes that of each row
   */
  public static DrivenOperator transport(List<Transport> flows, DMatrixRMaj coupling, Walls walls) {
    TransportProblem problem =
        new TransportProblem(List.copyOf(flows), coupling.copy(), walls, true);
    return new SolvedStep(
        problem.domain(),
        walls,
        flows.size(),
        TransportSolver.accuracy(problem),
        on -> TransportSolver.solve(problem, on));
  }

  /**
   * Returns the step of uₜₜ = c² ∇²u − γ uₜ, for the position and the velocity. Only the position
   * takes data, and only at a wall with a value.
   */
  public static DrivenOperator wave(
      Box domain, Walls walls, double speed, double damping, double dt) {
    requireWaveWalls(walls);
    Require.positive("speed times dt", Require.positive("speed", speed) * dt);
    Require.nonNegative("damping", damping);
    return new SolvedStep(
        domain,
        walls,
        2,
        ShortSteps.TOLERANCE,
        on -> new GalerkinWave(domain, walls, speed, damping, dt, on));
  }

  /** Refuses the walls that {@link #wave} cannot have. */
  public static void requireWaveWalls(Walls walls) {
    for (Wall wall : walls.all()) {
      if (wall.kind() == Wall.Kind.EXCHANGE) {
        throw new InputException(
            "a wave has no diffusion for an exchange to drive; give that end a value, or make it"
                + " insulated");
      }
      if (wall.kind() == Wall.Kind.OPEN) {
        throw new InputException(
            "a wave can be open only at all ends of a flat domain, because it is otherwise a sum of"
                + " standing waves; give each end a value, or make it insulated");
      }
    }
  }
}
