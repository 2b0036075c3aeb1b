package org.dynamicgp.kernels;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.space.PerAxis;
import org.dynamicgp.kernels.internal.covariance.GaussianScaleMixture;
import org.dynamicgp.kernels.internal.covariance.LengthScales;
import org.dynamicgp.kernels.internal.propagator.GaussianKernel;

/**
 * The covariance variance · exp(−r²/2), where r is the distance in length scales. Its fields are
 * infinitely smooth. The variance is zero or positive; the length scale is positive, and may differ
 * between the axes.
 */
public final class SquaredExponential implements Covariance {
  static final Parameter<Double> VARIANCE =
      Parameter.number(
          "variance",
          "the variance at each point, ≥ 0, in the field's unit squared",
          Range.NON_NEGATIVE);
  static final Parameter<PerAxis> LENGTH_SCALE =
      Parameter.perAxis(
          "length-scale",
          "the distance, > 0, over which values stay strongly correlated; one for all axes, or a"
              + " list with one for each",
          Range.POSITIVE);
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

  /** Returns each term of a mixture as its factors along the axes. */
  static List<List<Covariance>> factorsOf(List<GaussianScaleMixture.Term> terms) {
    return terms.stream()
        .map(term -> of(term.variance(), term.lengthScale()).factors(term.lengthScale().length))
        .toList();
  }

  @Override
  public double value(double[] x, double[] y) {
    return variance * Math.exp(-0.5 * LengthScales.squaredDistance(lengthScale, x, y));
  }

  @Override
  public List<Covariance> factors(int dimension) {
    return IntStream.range(0, dimension)
        .<Covariance>mapToObj(k -> of(k == 0 ? variance : 1, lengthScale.get(k, dimension)))
        .toList();
  }

  @Override
  public Optional<Stationarity> stationarity() {
    return LengthScales.within(GaussianKernel.REACH, lengthScale);
  }
}
