package org.dynamicgp.kernels.internal.propagator;

import java.util.Optional;
import org.apache.commons.numbers.gamma.Erfcx;
import org.dynamicgp.core.operator.Kernel;
import org.dynamicgp.core.space.Axis;

/**
 * Green's function of uₜ = α uₓₓ − v uₓ between two walls that absorb or have no flux.
 *
 * <p>With h = v / 2α, the substitution u = exp(hx − αh²t) w gives the heat equation for w, with w =
 * 0 or wₓ = hw at the walls. A wide kernel is summed as a short series of that problem's
 * eigenfunctions, and a narrow one as a short series of images. Each series would lose its digits
 * to cancellation where the other is used.
 *
 * <p>The factor of the substitution is merged into the exponent of each term. Computed apart, the
 * two would overflow when the flow dominates.
 */
public final class WalledDriftPropagator implements Kernel {
  /** A term whose exponent is this far below the largest is left out. */
  private static final double NEGLIGIBLE = 45;

  private final Axis axis;
  private final boolean absorbing;
  private final double shift;
  private final double sd;
  private final double length;
  private final double drift;
  private final double h;
  private final double cutoff;

  /** Takes the drift v·dt and the spread √(2α·dt) of one step. */
  public WalledDriftPropagator(Axis axis, boolean absorbing, double shift, double sd) {
    this.axis = axis;
    this.absorbing = absorbing;
    this.shift = shift;
    this.sd = sd;
    length = axis.length();
    drift = Math.abs(shift);
    h = drift / sd / sd;
    cutoff = -NEGLIGIBLE - (absorbing ? halfSquare(Math.max(0, drift - length) / sd) : 0);
  }

  @Override
  public double value(double[] x, double[] s) {
    // Measure from the upstream wall, so that h is positive.
    double to = shift > 0 ? x[0] - axis.lower() : axis.upper() - x[0];
    double from = shift > 0 ? s[0] - axis.lower() : axis.upper() - s[0];
    if (drift - length > 2 * GaussianKernel.REACH * sd) {
      return stationary(to);
    }
    return sd > 0.5 * length ? modes(to, from) : images(to, from);
  }

  @Override
  public Optional<Ridge> ridge() {
    return Optional.of(new Ridge(shift, sd));
  }

  /** Returns what is left once the field has forgotten where it started. */
  private double stationary(double x) {
    return absorbing ? 0 : 2 * h * Math.exp(2 * h * (x - length)) / -Math.expm1(-2 * h * length);
  }

  private double modes(double x, double s) {
    double first = Math.PI / length;
    double sum = stationary(x);
    // An exponent that would underflow ends the series too.
    for (double k = first;
        halfSquare(sd * k) < Math.min(600, NEGLIGIBLE + halfSquare(sd * first));
        k += first) {
      double shape =
          absorbing
              ? Math.sin(k * x) * Math.sin(k * s)
              : Math.cos(k * x - Math.atan2(h, k)) * Math.cos(k * s - Math.atan2(h, k));
      sum += 2 / length * shape * Math.exp(h * (x - s) - halfSquare(sd * h) - halfSquare(sd * k));
    }
    return sum;
  }

  /**
   * In the Laplace domain a wall without flux reflects by (p − h)/(p + h), and the other by the
   * inverse, so however often an image was reflected it carries a single erfc term.
   */
  private double images(double x, double s) {
    double lag = x - s;
    double sum = gaussian(lag, lag);
    for (double far = 0; ; far += 2 * length) {
      double upper = far + (length - x) + (length - s);
      double lower = far + x + s;
      double mirrors = gaussian(lower, lag) + gaussian(upper, lag);
      sum += far == 0 ? 0 : gaussian(far + lag, lag) + gaussian(far - lag, lag);
      sum += absorbing ? -mirrors : mirrors + gathered(upper, lag) - swept(lower, lag);
      // Every later image is at least this far away.
      double nearest = far + length;
      if (h * (lag - nearest) - halfSquare(Math.max(0, nearest - drift) / sd) < cutoff) {
        return sum;
      }
    }
  }

  /** Returns the exponent of the heat kernel at an image's distance, times the substitution. */
  private double exponent(double distance, double lag) {
    return h * (lag - distance) - halfSquare((distance - drift) / sd);
  }

  private double gaussian(double distance, double lag) {
    double exponent = exponent(distance, lag);
    return exponent < cutoff ? 0 : Math.exp(exponent) / (sd * Math.sqrt(2 * Math.PI));
  }

  /** Returns what gathers at the downstream wall. */
  private double gathered(double distance, double lag) {
    double exponent = h * (lag - distance);
    return exponent < cutoff
        ? 0
        : 2 * h * Math.exp(exponent) * GaussianKernel.above(distance - drift, sd);
  }

  /** Returns what is swept away from the upstream wall. */
  private double swept(double distance, double lag) {
    double exponent = exponent(distance, lag);
    return exponent < cutoff
        ? 0
        : h * Math.exp(exponent) * Erfcx.value((distance + drift) / (sd * Math.sqrt(2)));
  }

  private static double halfSquare(double z) {
    return 0.5 * z * z;
  }
}
