package org.dynamicgp.kernels;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Convolution;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;

/**
 * The wave equation uₜₜ = c² uₓₓ on one axis, with the components {@code position} and {@code
 * velocity}. One step is d'Alembert's formula, with any {@link Boundary}.
 *
 * <ul>
 *   <li>The speed c, in length per time, is positive.
 *   <li>The smoothing ε, a length, convolves each of the four kernels with a Gaussian of that
 *       standard deviation, as the paper does. With 0, the default, the kernels are exact.
 * </ul>
 *
 * <p>The exact operator takes a derivative, so its projection conserves energy only on the
 * boundary's {@linkplain Boundary#eigenbasis eigenbasis}. On others it may amplify the finest
 * modes, and then warns.
 */
public final class Wave implements Dynamics {
  private static final Parameter<Double> SPEED =
      Parameter.number("speed", "c > 0, in length per time", Range.POSITIVE);
  private static final Parameter<Double> SMOOTHING =
      Parameter.number("smoothing", "ε ≥ 0, a length; 0 is exact", Range.NON_NEGATIVE).orElse(0);
  static final Entry<Dynamics> ENTRY =
      new Entry<>(
          "wave",
          "u_tt = c² u_xx, on one axis",
          List.of(SPEED, SMOOTHING, Parameter.BOUNDARY),
          given -> new Wave(given.get(SPEED), given.get(SMOOTHING), given.get(Parameter.BOUNDARY)));

  private final double speed;
  private final double smoothing;
  private final Boundary boundary;

  private Wave(double speed, double smoothing, Boundary boundary) {
    this.speed = Require.positive("speed", speed);
    this.smoothing = Require.nonNegative("smoothing", smoothing);
    this.boundary = boundary;
  }

  /** Returns the exact wave with an open boundary. */
  public static Wave of(double speed) {
    return new Wave(speed, 0, Boundary.OPEN);
  }

  /** Returns the same wave with smoothed kernels. */
  public Wave withSmoothing(double smoothing) {
    return new Wave(speed, smoothing, boundary);
  }

  /** Returns the same wave with another boundary. */
  public Wave withBoundary(Boundary boundary) {
    return new Wave(speed, smoothing, boundary);
  }

  @Override
  public List<String> components() {
    return List.of("position", "velocity");
  }

  @Override
  public BasisType simulationBasis() {
    return boundary.eigenbasis().orElse(BasisType.COSINE);
  }

  @Override
  public Operator step(Domain domain, double dt) {
    if (!(domain instanceof Box box && box.dimension() == 1)) {
      throw new InputException("the wave needs a domain with one axis, not " + domain);
    }
    Axis axis = box.axis(0);
    double travel = Require.positive("speed times dt", speed * dt);
    Convolution zero = Convolution.on(axis, boundary);
    Convolution average;
    Convolution integral;
    Convolution slope;
    if (Gaussian.isImpulse(smoothing, axis)) {
      average = zero.plusImpulse(travel, 0.5).plusImpulse(-travel, 0.5);
      integral = zero.plusDensity(0, travel, r -> 0.5 / speed);
      slope =
          zero.plusImpulseDerivative(-travel, 0.5 * speed)
              .plusImpulseDerivative(travel, -0.5 * speed);
    } else {
      double reach = Gaussian.REACH * smoothing;
      DoubleUnaryOperator half = r -> 0.5 * Gaussian.density(r, smoothing);
      DoubleUnaryOperator bend = r -> speed * r / smoothing / smoothing * half.applyAsDouble(r);
      average = zero.plusDensity(travel, reach, half).plusDensity(-travel, reach, half);
      integral =
          zero.plusDensity(0, travel + reach, r -> 0.5 / speed * window(Math.abs(r), travel));
      slope =
          zero.plusDensity(travel, reach, bend)
              .plusDensity(-travel, reach, r -> -bend.applyAsDouble(r));
    }
    Operator same = symmetric(average, w -> Math.cos(w * travel));
    return new Conservative(
        Operator.matrix(
            List.of(
                List.of(
                    same,
                    symmetric(integral, w -> w == 0 ? dt : Math.sin(w * travel) / (w * speed))),
                List.of(symmetric(slope, w -> -w * speed * Math.sin(w * travel)), same))),
        "use the " + simulationBasis() + " basis, or more smoothing");
  }

  /** Returns the smoothed indicator of [−travel, travel]. */
  private double window(double distance, double travel) {
    return Gaussian.above(distance - travel, smoothing)
        - Gaussian.above(distance + travel, smoothing);
  }

  private Operator symmetric(Convolution kernel, DoubleUnaryOperator exactSpectrum) {
    return kernel.withSpectrum(
        w -> exactSpectrum.applyAsDouble(w) * Gaussian.transform(w, smoothing), w -> 0);
  }
}
