package org.dynamicgp.kernels;

import java.util.Optional;
import org.apache.commons.numbers.gamma.Erfcx;
import org.dynamicgp.core.operator.Kernel;
import org.dynamicgp.core.space.Axis;

/**
 * Green's function of uₜ = α uₓₓ − v uₓ between two walls that absorb or have no flux.
 *
 * <p>With h = v / 2α, the substitution u = exp(hx − αh²t) w gives the heat equation for w, with w =
 * 0 or wₓ = hw at the walls. Both are solved by images. In the Laplace domain the second condition
 * reflects by (p − h)/(p + h) at one wall and by the inverse at the other, so however often an
 * image was reflected it carries a single erfc term. The substitution's factor is merged into each
 * term's exponent, because apart they overflow when the flow dominates.
 */
record DriftBetweenWalls(Axis axis, boolean absorbing, double shift, double sd) implements Kernel {
  /** Terms whose exponent is below this are left out. */
  private static final double NEGLIGIBLE = -45;

  @Override
  public double value(double[] x, double[] s) {
    // Measure from the upstream wall, so that h is positive.
    return shift > 0
        ? downstream(x[0] - axis.lower(), s[0] - axis.lower())
        : downstream(axis.upper() - x[0], axis.upper() - s[0]);
  }

  @Override
  public Optional<Ridge> ridge() {
    return Optional.of(new Ridge(shift, sd));
  }

  private double downstream(double x, double s) {
    double length = axis.length();
    double drift = Math.abs(shift);
    double h = drift / (sd * sd);
    double slowest = 0.5 * sd * sd * (h * h + Math.PI * Math.PI / (length * length));
    if (h * length - slowest < NEGLIGIBLE) {
      // Only the stationary state is left.
      return absorbing ? 0 : 2 * h * Math.exp(2 * h * (x - length)) / -Math.expm1(-2 * h * length);
    }
    double lag = x - s;
    double sum = gaussian(lag, lag, h);
    for (int n = 0; ; n++) {
      double far = 2 * n * length;
      double upper = far + (length - x) + (length - s);
      double lower = far + x + s;
      double mirrors = gaussian(lower, lag, h) + gaussian(upper, lag, h);
      double terms = n == 0 ? 0 : gaussian(far + lag, lag, h) + gaussian(far - lag, lag, h);
      terms += absorbing ? -mirrors : mirrors + gathered(upper, lag, h) - swept(lower, lag, h);
      sum += terms;
      // Every later image is at least this far away.
      double nearest = far + length;
      if (h * (lag - nearest) < NEGLIGIBLE || nearest > drift + Math.sqrt(-2 * NEGLIGIBLE) * sd) {
        return sum;
      }
    }
  }

  /** Returns the exponent of the heat kernel at an image's distance, times the substitution. */
  private double exponent(double distance, double lag, double h) {
    double z = (distance - Math.abs(shift)) / sd;
    return h * (lag - distance) - 0.5 * z * z;
  }

  private double gaussian(double distance, double lag, double h) {
    double exponent = exponent(distance, lag, h);
    return exponent < NEGLIGIBLE ? 0 : Math.exp(exponent) / (sd * Math.sqrt(2 * Math.PI));
  }

  /** Returns what gathers at the downstream wall. */
  private double gathered(double distance, double lag, double h) {
    double exponent = h * (lag - distance);
    return exponent < NEGLIGIBLE
        ? 0
        : 2 * h * Math.exp(exponent) * Gaussian.above(distance - Math.abs(shift), sd);
  }

  /** Returns what is swept away from the upstream wall. */
  private double swept(double distance, double lag, double h) {
    double exponent = exponent(distance, lag, h);
    return exponent < NEGLIGIBLE
        ? 0
        : h * Math.exp(exponent) * Erfcx.value((distance + Math.abs(shift)) / (sd * Math.sqrt(2)));
  }
}
