package org.dynamicgp.experiments;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;

/**
 * Draws the coefficients of a zero-mean Gaussian field, axis by axis where its covariance factors.
 */
final class FieldSampler {
  private static final int CHECK_POINTS = 64;

  /** The independent stretches of the coefficients. */
  private final List<GaussianVector> parts;

  FieldSampler(StateCovariance covariance, Projector projector) {
    parts =
        covariance.parts().isEmpty()
            ? List.of(
                new GaussianVector(
                    List.of(projector.requireCovariance(covariance.project(projector)))))
            : covariance.parts().stream()
                .map(part -> new GaussianVector(factors(part, projector)))
                .toList();
  }

  private static List<DMatrixRMaj> factors(Covariance covariance, Projector projector) {
    List<Projector> axes = projector.axes();
    List<Covariance> factors = axes.size() > 1 ? covariance.factors(axes.size()) : List.of();
    if (!factors.isEmpty()) {
      return IntStream.range(0, axes.size())
          .mapToObj(k -> factors(factors.get(k), axes.get(k)).get(0))
          .toList();
    }
    DMatrixRMaj lambda = projector.requireCovariance(covariance.project(projector));
    if (projector.basis().domain() instanceof Box box && box.dimension() == 1) {
      checkResolved(covariance, lambda, box.axis(0), projector);
    }
    return List.of(lambda);
  }

  /** Compares the variance that the grid holds, tr(Λ Λ_U), with the integral of the variance. */
  private static void checkResolved(
      Covariance covariance, DMatrixRMaj lambda, Axis axis, Projector projector) {
    double held = Dense.dot(lambda.data, 0, projector.gram().data, 0, lambda.getNumElements());
    double whole = 0;
    for (double centre : axis.centres(CHECK_POINTS)) {
      double[] x = {centre};
      whole += covariance.value(x, x) * axis.length() / CHECK_POINTS;
    }
    if (held < 0.98 * whole) {
      projector.warn(
          "along "
              + axis.name()
              + " the simulation's grid holds only "
              + Math.round(100 * held / whole)
              + "% of the variance; raise its resolution");
    }
  }

  /** Adds one draw to the coefficients. */
  void addTo(double[] coefficients, RandomGenerator random) {
    int offset = 0;
    for (GaussianVector part : parts) {
      double[] draw = part.draw(random);
      Dense.axpy(1, draw, 0, coefficients, offset, draw.length);
      offset += draw.length;
    }
  }
}
