package org.dynamicgp.core.operator;

import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;

/** The covariance function of a scalar field: symmetric and positive semidefinite. */
@FunctionalInterface
public interface Covariance {
  /** Returns the covariance of the values at x and y. Do not keep or change the arrays. */
  double value(double[] x, double[] y);

  /** Returns one covariance for each axis if this is their product, and otherwise none. */
  default List<Covariance> factors(int dimension) {
    return List.of();
  }

  /** Returns Λ, the covariance of the field's coefficients on the projector's basis. */
  default DMatrixRMaj project(Projector projector) {
    List<Projector> axes = projector.axes();
    List<Covariance> factors = axes.size() > 1 ? factors(axes.size()) : List.of();
    if (factors.isEmpty()) {
      Kernel kernel = this::value;
      return projector.kernelCoefficients(kernel);
    }
    return Matrices.kronecker(
        IntStream.range(0, axes.size())
            .mapToObj(k -> factors.get(k).project(axes.get(k)))
            .toList());
  }

  /** Returns the covariance of a field that is known exactly. */
  static Covariance zero() {
    return ZeroCovariance.INSTANCE;
  }
}
