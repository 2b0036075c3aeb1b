package org.dynamicgp.core.operator;

import org.ejml.data.DMatrixRMaj;
import java.util.List;
import org.dynamicgp.core.operator.internal.SolvedStep;
import org.dynamicgp.core.operator.internal.transport.TransportProblem;
import org.dynamicgp.core.operator.internal.transport.TransportSolver;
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
    TransportProblem problem = new TransportProblem(List.copyOf(flows), coupling.copy(), walls, true);
    return new SolvedStep(
        problem.domain(), walls, flows.size(), TransportSolver.accuracy(problem), on -> TransportSolver.solve(problem, on));
  }
}
