package org.dynamicgp.kernels;

import java.util.List;
import java.util.Optional;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.PerAxis;
import org.dynamicgp.kernels.internal.covariance.GaussianScaleMixture;
import org.dynamicgp.kernels.internal.covariance.LengthScales;

/**
 * The Matérn covariance, for fields that are rougher than a squared exponential's. With z = √(2ν)
 * r, where r is the distance in length scales, it is the variance times
 *
 * <ul>
 *   <li>exp(−z) for the smoothness ν = 0.5, whose fields are continuous but have no slope;
 *   <li>(1 + z) exp(−z) for ν = 1.5, whose fields have one derivative;
 *   <li>(1 + z + z²/3) exp(−z) for ν = 2.5, whose fields have two.
 * </ul>
 *
 * <p>The variance is zero or positive; the length scale is positive, and may differ between axes.
 */
public final class Matern implements Covariance {
  private static final List<Double> ORDERS = List.of(0.5, 1.5, 2.5);
  private static final Parameter<Double> SMOOTHNESS =
      Parameter.choice(
          "smoothness",
          "the order ν, which is 0.5 for a rough field, 1.5 for one with a first derivative, or 2.5"
              + " for one with a second derivative too",
          ORDERS);
  static final Entry<Covariance> ENTRY =
      new Entry<>(
          "matern",
          "variance · exp(−z) times 1, 1 + z or 1 + z + z²/3, where z = √(2ν) r",
          List.of(SMOOTHNESS, SquaredExponential.VARIANCE, SquaredExponential.LENGTH_SCALE),
          given ->
              new Matern(
                  given.get(SMOOTHNESS),
                  given.get(SquaredExponential.VARIANCE),
                  given.get(SquaredExponential.LENGTH_SCALE)),
          "smoothness: 1.5, variance: 1, length-scale: 0.2");

  /** Beyond this z the covariance is below 1e-17 of the variance. */
  private static final double REACH = 46;

  private final double smoothness;
  private final double variance;
  private final PerAxis lengthScale;

  private Matern(double smoothness, double variance, PerAxis lengthScale) {
    if (!ORDERS.contains(smoothness)) {
      throw new InputException("smoothness is " + smoothness + ", but must be 0.5, 1.5 or 2.5");
    }
    this.smoothness = smoothness;
    this.variance = Require.nonNegative("variance", variance);
    this.lengthScale = lengthScale.checked(Require::positive);
  }

  /** Returns the covariance with a length scale for each axis, or one for all. */
  public static Matern of(double smoothness, double variance, double... lengthScale) {
    return new Matern(smoothness, variance, PerAxis.of("length-scale", lengthScale));
  }

  @Override
  public double value(double[] x, double[] y) {
    double z = Math.sqrt(2 * smoothness * LengthScales.squaredDistance(lengthScale, x, y));
    double decay = Math.exp(-z);
    double polynomial = smoothness < 1 ? 1 : smoothness < 2 ? 1 + z : 1 + z + z * z / 3;
    return decay == 0 ? 0 : variance * (polynomial * decay);
  }

  @Override
  public List<List<Covariance>> terms(Box domain) {
    return domain.dimension() == 1
        ? Covariance.super.terms(domain)
        : SquaredExponential.factorsOf(
            GaussianScaleMixture.matern(smoothness, variance, lengthScale, domain));
  }

  @Override
  public Optional<Stationarity> stationarity() {
    return LengthScales.within(REACH / Math.sqrt(2 * smoothness), lengthScale);
  }
}
