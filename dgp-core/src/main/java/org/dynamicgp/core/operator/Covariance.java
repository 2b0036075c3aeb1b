package org.dynamicgp.core.operator;

import java.util.List;
import java.util.Optional;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.operator.internal.covariance.CovarianceProjection;
import org.dynamicgp.core.operator.internal.covariance.Covariances;
import org.dynamicgp.core.operator.internal.covariance.WhiteCovariance;
import org.dynamicgp.core.operator.internal.covariance.ZeroCovariance;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;

/**
 * The covariance function of a scalar field: symmetric and positive semidefinite. One method
 * defines it. The others declare structure, which makes projection faster and more accurate.
 */
@FunctionalInterface
public interface Covariance {
  /** Returns the covariance of the values at x and y. Do not keep or change the arrays. */
  double value(double[] x, double[] y);

  /** Returns one covariance for each axis if this is their product, and otherwise none. */
  default List<Covariance> factors(int dimension) {
    return List.of();
  }

  /**
   * Returns this covariance as a sum of products, or nothing if it has no such form. Each term has
   * one covariance for each axis. The sum may be an approximation whose integrals over the domain
   * are right to about 1e-9.
   */
  default List<List<Covariance>> terms(Box domain) {
    List<Covariance> factors =
        domain.dimension() == 1 ? List.of(this) : factors(domain.dimension());
    return factors.isEmpty() ? List.of() : List.of(factors);
  }

  /** Returns the lags that matter, if the covariance depends on x − y alone. */
  default Optional<Stationarity> stationarity() {
    return Optional.empty();
  }

  /** Returns the part of {@code value(x, x)} that is {@linkplain #white white noise}. */
  default double whiteVariance(double[] x) {
    return 0;
  }

  /** Returns Λ, the covariance of the field's coefficients on the projector's basis. */
  default DMatrixRMaj project(Projector projector) {
    return CovarianceProjection.of(this, projector);
  }

  /** Returns the covariance of the sum of two independent fields. */
  default Covariance plus(Covariance other) {
    return new Covariances.Sum(this, other);
  }

  /** Returns the product of the two functions, which is a covariance too. */
  default Covariance times(Covariance other) {
    return new Covariances.Product(this, other);
  }

  /** Returns a multiple, by zero or a positive number. */
  default Covariance times(double factor) {
    return new Covariances.Multiple(Require.nonNegative("a covariance's factor", factor), this);
  }

  /** Returns the covariance of a field that is known exactly. */
  static Covariance zero() {
    return ZeroCovariance.INSTANCE;
  }

  /**
   * Returns white noise, variance · δ(x − y). Readings and the points of a finite domain get
   * independent errors of this variance. On a box, so does each coefficient of an orthonormal
   * basis: the average over a cell of volume V has the variance divided by V.
   */
  static Covariance white(double variance) {
    return new WhiteCovariance(Require.nonNegative("variance", variance));
  }

  /**
   * Where a quadrature must look at a function of x − y. It always finds a peak at lag zero.
   *
   * @param reach the lag along any axis beyond which the function is negligible; may be infinite
   * @param detail the width of the narrowest peak elsewhere; infinite if there is none
   */
  record Stationarity(double reach, double detail) {
    /** Checks the numbers. */
    public Stationarity {
      if (!(reach >= 0 && detail > 0)) {
        throw new InputException("a covariance needs a reach ≥ 0 and a detail > 0");
      }
    }

    /** Describes a function that falls from its only peak, and is negligible beyond the reach. */
    public static Stationarity within(double reach) {
      return new Stationarity(reach, Double.POSITIVE_INFINITY);
    }
  }
}
