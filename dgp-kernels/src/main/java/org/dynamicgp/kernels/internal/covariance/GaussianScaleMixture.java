package org.dynamicgp.kernels.internal.covariance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.PerAxis;

/**
 * Writes an isotropic covariance as a sum of squared exponentials, each of which is a product over
 * the axes.
 *
 * <p>The Matérn and the rational quadratic covariances are both averages of squared exponentials
 * over a gamma variable g of mean 1. The sum is the trapezoidal rule for that average in u = log g.
 * The rule converges geometrically, and its weights are positive.
 */
public final class GaussianScaleMixture {
  private static final double TOLERANCE = 1e-10;

  /** What the merged terms at the end of the sum may change in an integral. */
  private static final double MERGED = 1e-11;

  /** One squared exponential of the sum, with a length scale for each axis. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Term(double variance, double[] lengthScale) {}

  private GaussianScaleMixture() {}

  /** Returns the terms of E exp(−r²/(2g)), where g has the shape ν. */
  public static List<Term> matern(double nu, double variance, PerAxis scale, Box domain) {
    // A narrow term counts in an integral by its weight times its width.
    double extent = Math.min(1, extents(scale, domain).min().orElseThrow());
    return terms(nu, 0.5, u -> Math.exp(u / 2) / extent, variance, scale, domain);
  }

  /** Returns the terms of E exp(−g r²/2), where g has the shape α. */
  public static List<Term> rationalQuadratic(
      double alpha, double variance, PerAxis scale, Box domain) {
    // A wide term differs from a constant by g r²/2.
    double squared = extents(scale, domain).map(r -> r * r).sum();
    return terms(alpha, -0.5, u -> Math.exp(u) * Math.max(1, squared), variance, scale, domain);
  }

  private static DoubleStream extents(PerAxis scale, Box domain) {
    return IntStream.range(0, domain.dimension())
        .mapToDouble(k -> domain.axis(k).length() / scale.get(k, domain.dimension()));
  }

  /**
   * Returns terms whose length scales are the given ones times g to a power.
   *
   * @param effect how much it matters, at u, which of the smaller g a term has
   */
  private static List<Term> terms(
      double shape,
      double power,
      DoubleUnaryOperator effect,
      double variance,
      PerAxis scale,
      Box domain) {
    double step = step(shape);
    DoubleUnaryOperator density = u -> Math.exp(shape * (u - Math.expm1(u)));
    int highest = 0;
    while (density.applyAsDouble((highest + 1) * step) > 0.1 * TOLERANCE) {
      highest++;
    }
    int lowest = 0;
    while (density.applyAsDouble(lowest * step) * effect.applyAsDouble(lowest * step) > MERGED) {
      lowest--;
    }
    double[] nodes = IntStream.rangeClosed(lowest, highest).mapToDouble(i -> i * step).toArray();
    double[] weights = Arrays.stream(nodes).map(density).toArray();
    // Below the lowest node the weights fall geometrically, or are negligible.
    weights[0] /= -Math.expm1(shape * step * Math.expm1(nodes[0]));
    double total = Arrays.stream(weights).sum();
    int dimension = domain.dimension();
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < nodes.length; i++) {
      double[] lengths = new double[dimension];
      double stretch = Math.exp(power * nodes[i]);
      Arrays.setAll(lengths, k -> stretch * scale.get(k, dimension));
      terms.add(new Term(variance * (weights[i] / total), lengths));
    }
    return terms;
  }

  /** The rule's error is below 2 exp(−2πd/h) / cos(d)^shape for every d < π/2; takes the best. */
  private static double step(double shape) {
    return DoubleStream.iterate(1.55, d -> d > 1e-12, d -> 0.95 * d)
        .map(
            d -> {
              double logCosine = 0.5 * Math.log1p(-Math.pow(Math.sin(d), 2));
              return 2 * Math.PI * d / (Math.log(2 / TOLERANCE) - shape * logCosine);
            })
        .max()
        .orElseThrow();
  }
}
