package org.dynamicgp.bench;

import static org.ejml.dense.row.CommonOps_DDRM.mult;
import static org.ejml.dense.row.CommonOps_DDRM.multAdd;
import static org.ejml.dense.row.CommonOps_DDRM.multAddTransA;
import static org.ejml.dense.row.CommonOps_DDRM.multTransB;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** The textbook filter on EJML's procedural interface, with its matrices allocated once. */
class EjmlFilter extends PeerFilter {
  private final DMatrixRMaj a;
  private final DMatrixRMaj aTransposed;
  private final DMatrixRMaj q;
  private final DMatrixRMaj z;
  private final DMatrixRMaj p;
  private final DMatrixRMaj cross = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj s = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj gain = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj innovation = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj half = new DMatrixRMaj(0, 0);
  private final LinearSolverDense<DMatrixRMaj> solver;

  EjmlFilter(Scenario scenario) {
    super(scenario);
    a = scenario.model.transition().toMatrix();
    aTransposed = CommonOps_DDRM.transpose(a, null);
    q = scenario.model.disturbance();
    z = new DMatrixRMaj(scenario.model.priorMean());
    p = scenario.model.priorCovariance();
    solver = LinearSolverFactory_DDRM.chol(scenario.name.readings());
  }

  @Override
  void step(int frame, double[] y) {
    DMatrixRMaj c = matrices.get(frame);
    mult(c, p, cross);
    multTransB(cross, c, s);
    for (int i = 0; i < y.length; i++) {
      s.add(i, i, noise);
    }
    solver.setA(s);
    solver.solve(cross, gain);
    innovation.set(y.length, 1, true, y);
    multAdd(-1, c, z, innovation);
    multAddTransA(gain, innovation, z);
    multAddTransA(-1, cross, gain, p);

    z.setTo(mult(a, z, half));
    mult(a, p, half);
    p.setTo(q);
    multAdd(half, aTransposed, p);
  }

  @Override
  double[] mean() {
    return z.data;
  }

  @Override
  DMatrixRMaj covariance() {
    return p;
  }
}
