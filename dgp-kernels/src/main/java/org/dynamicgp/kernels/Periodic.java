package org.dynamicgp.kernels;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.space.PerAxis;
import org.dynamicgp.kernels.internal.covariance.LengthScales;

/**
 * The covariance variance · exp(−2 Σ sin²(π d/p) / ℓ²) of fields that repeat with the period p
 * along each axis, where d is the lag along that axis. The length scale ℓ has no unit: over short
 * lags this is a squared exponential of length scale ℓ p/(2π). The variance is zero or positive; p
 * and ℓ are positive, and may differ between axes.
 *
 * <p>The sum runs over the axes, because a periodic function of the distance is no covariance in
 * more than one dimension.
 */
public final class Periodic implements Covariance {
  private static final Parameter<PerAxis> PERIOD =
      Parameter.perAxis(
          "period",
          "the distance p > 0 after which the field repeats; one for all axes, or a list with one"
              + " for each",
          Range.POSITIVE);
  private static final Parameter<PerAxis> LENGTH_SCALE =
      Parameter.perAxis(
          "length-scale",
          "a number ℓ > 0 without a unit, such that values stay strongly correlated over the"
              + " distance ℓp/(2π); one for all axes, or a list with one for each",
          Range.POSITIVE);
  static final Entry<Covariance> ENTRY =
      new Entry<>(
          "periodic",
          "variance · exp(−2 Σ sin²(π d/p) / ℓ²), where d is the lag along each axis",
          List.of(PERIOD, SquaredExponential.VARIANCE, LENGTH_SCALE),
          given ->
              new Periodic(
                  given.get(PERIOD),
                  given.get(SquaredExponential.VARIANCE),
                  given.get(LENGTH_SCALE)),
          "period: 0.5, variance: 1, length-scale: 1");

  private final PerAxis period;
  private final double variance;
  private final PerAxis lengthScale;

  private Periodic(PerAxis period, double variance, PerAxis lengthScale) {
    this.period = period.checked(Require::positive);
    this.variance = Require.nonNegative("variance", variance);
    this.lengthScale = lengthScale.checked(Require::positive);
  }

  /** Returns the covariance with one period, and a length scale for each axis or one for all. */
  public static Periodic of(double period, double variance, double... lengthScale) {
    return new Periodic(
        PerAxis.of("period", period), variance, PerAxis.of("length-scale", lengthScale));
  }

  /** Returns the same covariance with a period for each axis. */
  public Periodic withPeriod(double... period) {
    return new Periodic(PerAxis.of("period", period), variance, lengthScale);
  }

  @Override
  public double value(double[] x, double[] y) {
    double sum = 0;
    for (int k = 0; k < x.length; k++) {
      double phase = Math.PI * ((x[k] - y[k]) / period.get(k, x.length));
      double chord = Math.sin(phase) / lengthScale.get(k, x.length);
      sum += chord * chord;
    }
    return variance * Math.exp(-2 * sum);
  }

  @Override
  public List<Covariance> factors(int dimension) {
    return IntStream.range(0, dimension)
        .<Covariance>mapToObj(
            k -> of(period.get(k, dimension), k == 0 ? variance : 1, lengthScale.get(k, dimension)))
        .toList();
  }

  @Override
  public Optional<Stationarity> stationarity() {
    double sharpest = Math.min(1, LengthScales.range(lengthScale).getMin());
    double width = sharpest * LengthScales.range(period).getMin() / (2 * Math.PI);
    return Optional.of(new Stationarity(Double.POSITIVE_INFINITY, width));
  }
}
