package org.dynamicgp.experiments;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.Semidefinite;
import org.dynamicgp.core.internal.algebra.SquareRoot;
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

  /** For each independent stretch of the coefficients, the Kronecker factors of its square root. */
  private final List<List<DMatrixRMaj>> roots;

  FieldSampler(StateCovariance covariance, Projector projector) {
    roots =
        covariance.parts().isEmpty()
            ? List.of(List.of(root(covariance.project(projector))))
            : covariance.parts().stream().map(part -> roots(part, projector)).toList();
  }

  private static List<DMatrixRMaj> roots(Covariance covariance, Projector projector) {
    List<Projector> axes = projector.axes();
    List<Covariance> factors = axes.size() > 1 ? covariance.factors(axes.size()) : List.of();
    if (!factors.isEmpty()) {
      return IntStream.range(0, axes.size())
          .mapToObj(k -> roots(factors.get(k), axes.get(k)).get(0))
          .toList();
    }
    DMatrixRMaj lambda = covariance.project(projector);
    if (projector.basis().domain() instanceof Box box && box.dimension() == 1) {
      checkResolved(covariance, lambda, box.axis(0), projector);
    }
    return List.of(root(lambda));
  }

  private static DMatrixRMaj root(DMatrixRMaj lambda) {
    return new SquareRoot(Semidefinite.require(lambda)).factor();
  }

  /** Compares the variance that the grid holds, tr(Λ Λ_U), with the integral of the variance. */
  private static void checkResolved(
      Covariance covariance, DMatrixRMaj lambda, Axis axis, Projector projector) {
    double held = Dense.dot(lambda.data, 0, projector.gram().data, 0, lambda.getNumElements());
    double whole = 0;
    for (int i = 0; i < CHECK_POINTS; i++) {
      double[] x = {axis.at((i + 0.5) / CHECK_POINTS)};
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
    for (List<DMatrixRMaj> factors : roots) {
      int rank = factors.stream().mapToInt(DMatrixRMaj::getNumCols).reduce(1, Math::multiplyExact);
      DMatrixRMaj draw =
          Matrices.kroneckerTimes(
              factors, Matrices.build(rank, 1, (i, j) -> random.nextGaussian()));
      Dense.axpy(1, draw.data, 0, coefficients, offset, draw.numRows);
      offset += draw.numRows;
    }
  }
}
