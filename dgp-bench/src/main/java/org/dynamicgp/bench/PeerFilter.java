package org.dynamicgp.bench;

import java.util.List;
import org.dynamicgp.core.filter.Filter;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/** A Kalman filter of another library. It is handed the observation matrices ready made. */
abstract class PeerFilter {
  private static final int CHECKED_STEPS = 2;
  private static final double TOLERANCE = 1e-10;

  final Scenario scenario;
  final List<DMatrixRMaj> matrices;
  private final List<double[]> values;
  private int frame;

  PeerFilter(Scenario scenario) {
    this.scenario = scenario;
    matrices = scenario.matrices();
    values = scenario.values();
  }

  /** Updates on the next readings, and predicts. */
  final PeerFilter step() {
    step(frame, values.get(frame));
    frame = (frame + 1) % values.size();
    return this;
  }

  abstract void step(int frame, double[] y);

  abstract double[] mean();

  abstract DMatrixRMaj covariance();

  /** Takes the first steps, and fails unless they end in the library's mean and covariance. */
  final PeerFilter checked() {
    Filter filter = new Filter(scenario.model);
    for (int t = 0; t < CHECKED_STEPS; t++) {
      filter.update(scenario.readings(t)).predict();
      step();
    }
    require("mean", new DMatrixRMaj(mean()), new DMatrixRMaj(filter.estimate().coefficients()));
    require("covariance", covariance(), filter.estimate().coefficientCovariance());
    return this;
  }

  private void require(String what, DMatrixRMaj theirs, DMatrixRMaj ours) {
    if (!MatrixFeatures_DDRM.isEquals(
        theirs, ours, TOLERANCE * CommonOps_DDRM.elementMaxAbs(ours))) {
      throw new IllegalStateException(getClass().getSimpleName() + " gives another " + what);
    }
  }
}
