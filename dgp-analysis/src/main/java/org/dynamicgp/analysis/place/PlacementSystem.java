package org.dynamicgp.analysis.place;

import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.internal.grid.SensorMatrices;
import org.dynamicgp.analysis.internal.matrix.KroneckerFactors;
import org.dynamicgp.core.filter.Probe;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The matrices that placement needs: those of the projected model, the weight of the error, and
 * those of any set of sensors.
 */
final class PlacementSystem {
  /** The least noise variance, as a share of the field's, so that exact sensors can be compared. */
  private static final double QUIETEST = 1e-10;

  final ProjectedModel projected;
  final Transition transition;
  final Transition transposed;
  final DMatrixRMaj disturbance;

  /** W, for which zᵀ W z is the squared L2 norm of the components that count. */
  final DMatrixRMaj weight;

  final List<Integer> targets;
  private final DMatrixRMaj gram;

  PlacementSystem(ProjectedModel projected, List<Integer> targets) {
    this.projected = projected;
    this.targets = targets;
    // Nonlinear dynamics are planned for one step alone, whose error no transition enters.
    transition =
        projected.model().hasOneTransition()
            ? KroneckerFactors.explicit(
                projected.transition(), projected.model().components().size())
            : Transition.identity(projected.size());
    transposed = transition.transposed();
    disturbance = projected.disturbance();
    gram = new Projector(projected.basis(), warning -> {}).gram();
    weight = weightOf(targets);
  }

  private DMatrixRMaj weightOf(List<Integer> components) {
    DMatrixRMaj whole = new DMatrixRMaj(size(), size());
    components.forEach(c -> CommonOps_DDRM.insert(gram, whole, c * gram.numRows, c * gram.numRows));
    return whole;
  }

  int size() {
    return projected.size();
  }

  Model model() {
    return projected.model();
  }

  /** Returns tr(W P): the expected squared L2 norm of a field whose coefficients vary by P. */
  double error(DMatrixRMaj covariance) {
    return Dense.dot(weight.data, 0, covariance.data, 0, size() * size());
  }

  /** Returns A P Aᵀ + Q. */
  DMatrixRMaj predict(DMatrixRMaj covariance) {
    DMatrixRMaj next = transition.propagate(covariance);
    CommonOps_DDRM.addEquals(next, disturbance);
    return next;
  }

  /** Returns the observation matrix C. */
  DMatrixRMaj rows(List<Sensor> sensors) {
    return new Probe(model(), projected.basis(), sensors).matrix();
  }

  /** Returns each component's least noise variance, for a field that varies about this much. */
  double[] noiseFloors(DMatrixRMaj typical) {
    double measure = model().domain().measure();
    return IntStream.range(0, model().components().size())
        .mapToDouble(c -> Dense.dot(weightOf(List.of(c)).data, 0, typical.data, 0, size() * size()))
        .map(total -> QUIETEST * total / measure)
        .toArray();
  }

  /** Returns the covariance R of the sensors' errors, which is positive definite. */
  DMatrixRMaj noise(List<Sensor> sensors, double[] floors) {
    DMatrixRMaj noise = SensorMatrices.noise(model(), sensors);
    for (int i = 0; i < sensors.size(); i++) {
      double variance = noise.get(i, i) * (1 + QUIETEST) + floors[sensors.get(i).component()];
      // An exact reading of a component that is known exactly says nothing, whatever stands here.
      noise.set(i, i, variance > 0 ? variance : 1);
    }
    return noise;
  }
}
