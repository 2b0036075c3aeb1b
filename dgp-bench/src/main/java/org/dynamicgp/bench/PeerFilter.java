package org.dynamicgp.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.Residual;
import org.dynamicgp.core.model.Timing;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/** A Kalman filter of another library. It is handed the observation matrices ready made. */
abstract class PeerFilter {
  private static final int CHECKED_STEPS = 2;
  private static final double TOLERANCE = 1e-10;

  final Scenario scenario;
  final List<DMatrixRMaj> matrices;
  final double noise;
  private final List<double[]> values;
  private int frame;

  PeerFilter(Scenario scenario) {
    this.scenario = scenario;
    matrices = scenario.matrices();
    values = scenario.values();
    noise = ((Noise.White) scenario.model.model().noise()).variance();
  }

  /** Names the part of a model that a filter on fixed matrices A, Q and σ²I cannot follow. */
  static Optional<String> obstacle(Model model) {
    Map<String, Boolean> parts = new LinkedHashMap<>();
    parts.put("nonlinear dynamics", model.dynamics().nonlinearEquation().isPresent());
    parts.put("dynamics that change in time", model.dynamics().changesInTime());
    parts.put("unknown signals", !model.signals().isEmpty());
    parts.put("the effects in the baseline", model.effects().isPresent());
    parts.put("the sensors' offsets", !model.offsets().isEmpty());
    parts.put("the field outside the basis", model.residual() == Residual.MODEL);
    parts.put(
        "the data at the ends", model.ends().stream().anyMatch(end -> !end.drives().isEmpty()));
    parts.put("continuous timing", model.timing() == Timing.CONTINUOUS);
    parts.put("correlated noise", !(model.noise() instanceof Noise.White));
    return parts.entrySet().stream().filter(Map.Entry::getValue).map(Map.Entry::getKey).findFirst();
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
      scenario.advance(filter);
      step();
    }
    require("mean", new DMatrixRMaj(mean()), new DMatrixRMaj(filter.estimate().coefficients()));
    require("covariance", covariance(), filter.estimate().coefficientCovariance());
    return this;
  }

  private void require(String what, DMatrixRMaj theirs, DMatrixRMaj ours) {
    if (!MatrixFeatures_DDRM.isEquals(
        theirs, ours, TOLERANCE * CommonOps_DDRM.elementMaxAbs(ours))) {
      throw new IllegalStateException("it gives another " + what + " than dgp, by over 1e-10");
    }
  }
}
