package org.dynamicgp.kernels;

import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Convolution;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.PerAxis;
import org.ejml.data.DMatrixRMaj;

/**
 * The covariance variance · exp(−r²/2), where r is the distance in length scales. Its fields are
 * infinitely smooth. The variance is zero or positive; the length scale is positive, and may differ
 * between the axes.
 */
public final class SquaredExponential implements Covariance {
  private static final Parameter<Double> VARIANCE =
      Parameter.number("variance", "≥ 0, in the field's unit squared", Range.NON_NEGATIVE);
  private static final Parameter<PerAxis> LENGTH_SCALE =
      Parameter.perAxis("length-scale", "> 0; per axis", Range.POSITIVE);
  static final Entry<Covariance> ENTRY =
      new Entry<>(
          "squared-exponential",
          "variance · exp(−r²/2), where r is the distance in length scales",
          List.of(VARIANCE, LENGTH_SCALE),
          given -> new SquaredExponential(given.get(VARIANCE), given.get(LENGTH_SCALE)),
          "variance: 1, length-scale: 0.2");

  private final double variance;
  private final PerAxis lengthScale;

  private SquaredExponential(double variance, PerAxis lengthScale) {
    this.variance = Require.nonNegative("variance", variance);
    this.lengthScale = lengthScale.checked(Require::positive);
  }

  /** Returns the covariance with a length scale for each axis, or one for all. */
  public static SquaredExponential of(double variance, double... lengthScale) {
    return new SquaredExponential(variance, PerAxis.of("length-scale", lengthScale));
  }

  @Override
  public double value(double[] x, double[] y) {
    double squared = 0;
    for (int k = 0; k < x.length; k++) {
      double distance = (x[k] - y[k]) / lengthScale.get(k, x.length);
      squared += distance * distance;
    }
    return variance * Math.exp(-0.5 * squared);
  }

  @Override
  public List<Covariance> factors(int dimension) {
    return IntStream.range(0, dimension)
        .<Covariance>mapToObj(k -> of(k == 0 ? variance : 1, lengthScale.get(k, dimension)))
        .toList();
  }

  @Override
  public DMatrixRMaj project(Projector projector) {
    if (projector.basis().domain() instanceof Box box && box.dimension() == 1) {
      double reach = Math.min(Gaussian.REACH * lengthScale.get(0, 1), box.axis(0).length());
      double[] origin = {0};
      return projector.kernelCoefficients(
          Convolution.on(box.axis(0), Boundary.OPEN)
              .plusDensity(0, reach, r -> value(new double[] {r}, origin)));
    }
    return Covariance.super.project(projector);
  }
}
