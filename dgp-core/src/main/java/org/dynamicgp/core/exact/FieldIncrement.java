package org.dynamicgp.core.exact;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.dynamicgp.core.internal.algebra.Dense;

/**
 * What enters the field at one step: a share of a source's covariance, and amounts of known fields.
 */
record FieldIncrement(
    GaussianSource source, double share, List<KnownMean> means, List<Double> amounts) {
  static FieldIncrement prior(QuadratureMesh mesh) {
    return new FieldIncrement(mesh.prior, 1, List.of(mesh.priorMean), List.of(1.0));
  }

  static FieldIncrement step(QuadratureMesh mesh, double share, double[] amounts) {
    return new FieldIncrement(
        mesh.disturbance, share, mesh.inputs, Arrays.stream(amounts).boxed().toList());
  }

  /** Returns what a linear functional reads of the known fields. */
  double mean(ToDoubleFunction<KnownMean> functional) {
    double sum = 0;
    for (int j = 0; j < means.size(); j++) {
      sum += amounts.get(j) == 0 ? 0 : amounts.get(j) * functional.applyAsDouble(means.get(j));
    }
    return sum;
  }

  /** Returns the coefficients of the known fields. */
  double[] coefficients(int size) {
    double[] sum = new double[size];
    for (int j = 0; j < means.size(); j++) {
      Dense.axpy(amounts.get(j), means.get(j).coefficients(), 0, sum, 0, size);
    }
    return sum;
  }
}
