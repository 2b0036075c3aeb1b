package org.dynamicgp.kernels.internal.propagator;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Convolution;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.space.Axis;

/**
 * One exact step of the telegraph equation uₜₜ = c² uₓₓ − γ uₜ − m u on one axis.
 *
 * <p>Within |r| ≤ ct, its Green's function is g = exp(−γt/2) F(t² − r²/c²) / 2c, where F(w) =
 * I₀(√(qw)) and q = γ²/4 − m. The step maps position and velocity to position and velocity, so it
 * has four kernels. These are made of g and its derivatives, and the derivatives add impulses at
 * the two fronts.
 *
 * @param stiffness m
 */
public record TelegraphPropagator(double speed, double damping, double stiffness, double dt) {
  private double q() {
    return 0.25 * damping * damping - stiffness;
  }

  /** Returns whether the Bessel functions take few enough terms. */
  public boolean isAffordable() {
    return q() * dt * dt < 1e8 && q() * dt * dt > -1e5;
  }

  public Operator on(Axis axis, Boundary boundary) {
    double travel = Require.positive("speed times dt", speed * dt);
    double half = 0.5 * damping;
    double front = 0.5 * Math.exp(-half * dt);
    Convolution zero = Convolution.on(axis, boundary);
    Convolution fronts = zero.plusImpulse(travel, front).plusImpulse(-travel, front);
    Convolution slopes =
        zero.plusImpulseDerivative(-travel, front * speed)
            .plusImpulseDerivative(travel, -front * speed);
    if (q() != 0) {
      double step = 0.5 * q() * dt * front;
      slopes = slopes.plusImpulse(travel, step).plusImpulse(-travel, step);
    }
    return Operator.matrix(
        List.of(
            List.of(entry(0, 0, fronts, half, 1, 0), entry(0, 1, zero, 1, 0, 0)),
            List.of(entry(1, 0, slopes, -stiffness, 0, 1), entry(1, 1, fronts, -half, 1, 0))));
  }

  /** Adds to the impulses a mix of g, of gₜ + γg/2 and of c² gᵣᵣ between the fronts. */
  private Operator entry(
      int row, int column, Convolution impulses, double plain, double inTime, double inSpace) {
    DoubleUnaryOperator wake =
        r -> {
          double delay = r / speed;
          double[] b = bessel(Math.max(0, (dt - delay) * (dt + delay)));
          double slope = q() / 4 * b[1];
          double bend = q() * q() / 32 * b[2];
          return (plain * b[0]
                  + inTime * 2 * dt * slope
                  + inSpace * (4 * delay * delay * bend - 2 * slope))
              / (2 * speed);
        };
    Convolution kernel = plain == 0 && q() == 0 ? impulses : impulses.plusDensity(0, reach(), wake);
    return kernel.withSpectrum(
        w ->
            DampedOscillator.step(Math.pow(w * speed, 2) + stiffness, damping, dt, 1)
                .getReal(row, column),
        w -> 0);
  }

  /** Under heavy damping the kernel dies away long before the fronts. */
  private double reach() {
    double lag = q() > 0 ? Math.min(dt, 45 / Math.sqrt(q())) : dt;
    return speed * (lag == dt ? dt : Math.sqrt(lag * (2 * dt - lag)));
  }

  /**
   * Returns exp(−γt/2) n! (2/z)ⁿ Iₙ(z) at z² = qw, for n = 0, 1 and 2. Each is a mean of exp(z cos
   * θ) with the weight sin²ⁿθ, for which the midpoint rule converges geometrically.
   */
  private double[] bessel(double w) {
    double z = Math.sqrt(Math.abs(q()) * w);
    double decay = 0.5 * damping * dt;
    int nodes = z == 0 ? 3 : (int) (q() > 0 ? 10 + 5 * Math.sqrt(z) : 16 + 0.7 * z);
    double[] means = new double[3];
    for (int i = 0; i < nodes; i++) {
      double cos = Math.cos(Math.PI * (i + 0.5) / nodes);
      double term =
          (q() > 0 ? Math.exp(z * cos - decay) : Math.exp(-decay) * Math.cos(z * cos)) / nodes;
      double weight = 1 - cos * cos;
      means[0] += term;
      means[1] += 2 * weight * term;
      means[2] += 8.0 / 3 * weight * weight * term;
    }
    return means;
  }
}
