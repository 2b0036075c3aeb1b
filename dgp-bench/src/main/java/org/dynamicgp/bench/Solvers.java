package org.dynamicgp.bench;

import org.dynamicgp.analysis.steady.Lyapunov;
import org.dynamicgp.analysis.steady.Riccati;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The steady covariance with sensors and without. */
@SuppressWarnings("NullAway.Init")
public class Solvers extends Quick {
  @Param("dense-20x20-50")
  public String scenario;

  private DMatrixRMaj a;
  private DMatrixRMaj c;
  private DMatrixRMaj q;
  private DMatrixRMaj w;

  @Setup
  public void start() {
    Scenario problem = new Scenario(scenario);
    a = problem.model.transition().toMatrix();
    c = problem.probe(0).matrix();
    q = problem.model.disturbance();
    w = CommonOps_DDRM.identity(c.numRows);
    CommonOps_DDRM.scale(Scenario.NOISE, w);
  }

  @Benchmark
  public Riccati.Solution riccati() {
    return Riccati.solve(a, c, q, w).orElseThrow();
  }

  @Benchmark
  public DMatrixRMaj lyapunov() {
    return Lyapunov.solve(a, q).orElseThrow();
  }
}
