package org.dynamicgp.core.operator.internal.transport;

import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.internal.StepSolution;
/** Chooses how a step of transport is solved: from the basis to a mesh, on by dt, and back. */
public final class TransportSolver {
  private static final double[] ACCURACY = {1e-7, 1e-5, 1e-3};

  private TransportSolver() {}

  /** Returns the order of magnitude of the relative error of a step. */
  public static double accuracy(TransportProblem problem) {
    return ACCURACY[SeparableSolution.suits(problem) ? 0 : problem.domain().dimension() - 1];
  }

  public static StepSolution solve(TransportProblem problem, Projector projector) {
    if (SeparableSolution.suits(problem)) {
      return new SeparableSolution(problem, projector);
    }
    return problem.domain().dimension() == 1
        ? new LineSolution(problem, projector)
        : new SplitSolution(problem, projector);
  }
}
