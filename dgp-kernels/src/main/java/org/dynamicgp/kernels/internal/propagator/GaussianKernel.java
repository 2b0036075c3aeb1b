package org.dynamicgp.kernels.internal.propagator;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Convolution;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;

/** The normal density, and the convolution with it on an axis or a box. */
public final class GaussianKernel {
  /** Beyond this many standard deviations the density is below 1e-17 of its peak. */
  public static final double REACH = 9;

  private GaussianKernel() {}

  public static double density(double x, double sd) {
    double z = x / sd;
    return Math.exp(-0.5 * z * z) / (sd * Math.sqrt(2 * Math.PI));
  }

  /** Returns the probability of a value above x. */
  public static double above(double x, double sd) {
    return 0.5 * Erfc.value(x / (sd * Math.sqrt(2)));
  }

  /** Returns the transform of the centred density at a frequency. */
  public static double transform(double frequency, double sd) {
    return Math.exp(-0.5 * (frequency * sd) * (frequency * sd));
  }

  /** Returns whether a width is so far below the axis's length that only round-off could tell. */
  public static boolean isImpulse(double sd, Axis axis) {
    return sd <= 1e-15 * axis.length();
  }

  /** Returns the convolution with a normal density, which for a width of zero is a shift. */
  public static Convolution convolution(Axis axis, Boundary boundary, double mean, double sd) {
    boolean wraps = boundary != Boundary.OPEN;
    // Wrapped around the domain, any density wider than this is flat to round-off.
    double width = wraps ? Math.min(sd, 3 * axis.length()) : sd;
    double centre = wraps ? Math.IEEEremainder(mean, 2 * axis.length()) : mean;
    Convolution zero = Convolution.on(axis, boundary);
    Convolution kernel =
        isImpulse(sd, axis)
            ? zero.plusImpulse(centre, 1)
            : zero.plusDensity(centre, REACH * width, r -> density(r, width));
    return kernel.withSpectrum(
        w -> transform(w, sd) * Math.cos(w * centre), w -> transform(w, sd) * Math.sin(w * centre));
  }

  /** Returns the product of Gaussians along the axes, given each one's mean and deviation. */
  public static Operator onBox(
      Box box, Boundary boundary, IntToDoubleFunction mean, IntToDoubleFunction sd) {
    return Operator.product(
        IntStream.range(0, box.dimension())
            .mapToObj(
                a -> convolution(box.axis(a), boundary, mean.applyAsDouble(a), sd.applyAsDouble(a)))
            .toList());
  }
}
