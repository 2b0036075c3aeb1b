package org.dynamicgp.kernels;

import java.util.List;
import java.util.Optional;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.PerAxis;
import org.dynamicgp.kernels.internal.covariance.GaussianScaleMixture;
import org.dynamicgp.kernels.internal.covariance.LengthScales;

/**
 * The covariance variance · (1 + r²/(2α))^−α, where r is the distance in length scales. It mixes
 * squared exponentials of many length scales: the smaller the positive α, the wider their range.
 * The variance is zero or positive; the length scale is positive, and may differ between axes.
 *
 * <p>Users need it to build in Java the covariance that a model file calls {@code
 * rational-quadratic}.
 */
public final class RationalQuadratic implements Covariance {
  private static final Parameter<Double> ALPHA =
      Parameter.number(
          "alpha",
          "the exponent α > 0; the smaller it is, the more slowly the correlation falls at long"
              + " distances",
          Range.POSITIVE);
  static final Entry<Covariance> ENTRY =
      new Entry<>(
          "rational-quadratic",
          "variance · (1 + r²/(2α))^−α",
          List.of(ALPHA, SquaredExponential.VARIANCE, SquaredExponential.LENGTH_SCALE),
          given ->
              new RationalQuadratic(
                  given.get(ALPHA),
                  given.get(SquaredExponential.VARIANCE),
                  given.get(SquaredExponential.LENGTH_SCALE)),
          "alpha: 2, variance: 1, length-scale: 0.2");

  /** Beyond this α the function is a squared exponential to round-off. */
  private static final double LARGEST_ALPHA = 1e15;

  private final double alpha;
  private final double variance;
  private final PerAxis lengthScale;

  private RationalQuadratic(double alpha, double variance, PerAxis lengthScale) {
    this.alpha = Math.min(LARGEST_ALPHA, Require.positive("alpha", alpha));
    this.variance = Require.nonNegative("variance", variance);
    this.lengthScale = lengthScale.checked(Require::positive);
  }

  /** Returns the covariance with a length scale for each axis, or one for all. */
  public static RationalQuadratic of(double alpha, double variance, double... lengthScale) {
    return new RationalQuadratic(alpha, variance, PerAxis.of("length-scale", lengthScale));
  }

  @Override
  public double value(double[] x, double[] y) {
    double squared = LengthScales.squaredDistance(lengthScale, x, y);
    return variance * Math.exp(-alpha * Math.log1p(0.5 * squared / alpha));
  }

  @Override
  public List<List<Covariance>> terms(Box domain) {
    return domain.dimension() == 1
        ? Covariance.super.terms(domain)
        : SquaredExponential.factorsOf(
            GaussianScaleMixture.rationalQuadratic(alpha, variance, lengthScale, domain));
  }

  @Override
  public Optional<Stationarity> stationarity() {
    // Where it has fallen to exp(−40) of the variance.
    return LengthScales.within(Math.sqrt(2 * alpha * Math.expm1(40 / alpha)), lengthScale);
  }
}
