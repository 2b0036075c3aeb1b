package org.dynamicgp.core.operator.internal.transport;

import org.dynamicgp.core.internal.algebra.Algebra;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.data.DMatrixRMaj;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.operator.DrivenOperator;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.internal.StepSolution;
import org.dynamicgp.core.operator.Transition;
/**
 * A step on one axis, by one matrix exponential. Each datum g and its rise r over the step join the
 * unknowns, with g′ = r / dt and r′ = 0, so the same exponential holds the responses.
 */
final class LineSolution implements StepSolution {
  private final Transition transition;

  /** The responses to each constant datum, and then to each that rises from zero. */
  private final DMatrixRMaj responses;

  LineSolution(TransportProblem problem, Projector projector) {
    MeshedBasis basis = new MeshedBasis(problem, projector);
    LineSystem line = LineSystem.along(problem, basis.meshes, 0).get(0);
    int n = basis.nodes;
    int data = problem.driven() ? line.sources().numCols : 0;
    DMatrixRMaj joint = new DMatrixRMaj(n + 2 * data, n + 2 * data);
    CommonOps_DDRM.insert(line.generator(), joint, 0, 0);
    // Each datum gets the unit in which it adds at most 1 in a step, so that none sets the norm.
    double[] units = new double[data];
    for (int d = 0; d < data; d++) {
      DMatrixRMaj source = CommonOps_DDRM.extractColumn(line.sources(), d, null);
      units[d] = problem.dt() * Algebra.largest(source);
      if (units[d] > 0) {
        CommonOps_DDRM.insert(Algebra.scaled(1 / units[d], source), joint, 0, n + d);
        joint.set(n + d, n + data + d, 1 / problem.dt());
      }
    }
    DMatrixRMaj step = LineSystem.exponential(joint, problem.dt());
    DMatrixRMaj start = basis.toMesh(CommonOps_DDRM.identity(basis.size));
    transition =
        Transition.of(basis.toBasis(Dense.multiply(MatrixView.of(step).slice(0, 0, n, n), MatrixView.of(start))));
    responses =
        data == 0
            ? new DMatrixRMaj(basis.size, 0)
            : basis.toBasis(Matrices.build(n, 2 * data, (i, d) -> units[d % data] * step.get(i, n + d)));
  }

  @Override
  public Transition transition() {
    return transition;
  }

  @Override
  public DrivenOperator.Response response(int wall, int component) {
    int column = LineSystem.column(wall, component);
    DMatrixRMaj constant = CommonOps_DDRM.extractColumn(responses, column, null);
    DMatrixRMaj rising = CommonOps_DDRM.extractColumn(responses, responses.numCols / 2 + column, null);
    return new DrivenOperator.Response(Algebra.minus(constant, rising), rising);
  }
}
