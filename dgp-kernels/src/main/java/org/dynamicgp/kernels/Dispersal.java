package org.dynamicgp.kernels;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Convolution;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.PerAxis;
import org.dynamicgp.kernels.conformance.Checkable;
import org.dynamicgp.kernels.conformance.Claims;
import org.dynamicgp.kernels.conformance.Local;
import org.dynamicgp.kernels.internal.DomainChecks;
import org.dynamicgp.kernels.internal.propagator.GaussianKernel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A population that grows, and at each step disperses with a density proportional to exp(−r/ℓ) at
 * distance r. Its tails are heavier than those of diffusion. It works in one to three dimensions,
 * where the density is isotropic, and with any {@link Boundary}.
 *
 * <ul>
 *   <li>The scale ℓ is a length, zero or positive. In d dimensions the mean distance is d·ℓ.
 *   <li>The growth g is per time: a step multiplies the population by exp(g·dt).
 *   <li>The shift is how far the population drifts in a step. Walls allow none.
 * </ul>
 */
public final class Dispersal implements Checkable {
  private static final Parameter<Double> SCALE =
      Parameter.number(
          "scale", "the length ℓ ≥ 0 over which the field spreads in a step", Range.NON_NEGATIVE);
  private static final Parameter<Double> GROWTH =
      Parameter.number(
              "growth", "the rate of growth g, per time, which is negative for decline", Range.ANY)
          .orElse(0);
  static final Entry<Dynamics> ENTRY =
      new Entry<>(
          "dispersal",
          "each step: exp(g dt) × the average with a density ∝ exp(−r/ℓ)",
          List.of(SCALE, GROWTH, Smoothing.SHIFT, Parameter.BOUNDARY),
          given ->
              new Dispersal(
                  given.get(SCALE),
                  given.get(GROWTH),
                  given.get(Smoothing.SHIFT),
                  given.get(Parameter.BOUNDARY)),
          "scale: 0.02, growth: 0.5");

  /** Beyond this many scales the density is below 1e-16 of its peak. */
  private static final double REACH = 37;

  private final double scale;
  private final double growth;
  private final PerAxis shift;
  private final Boundary boundary;

  private Dispersal(double scale, double growth, PerAxis shift, Boundary boundary) {
    this.scale = Require.nonNegative("scale", scale);
    this.growth = Require.finite("growth", growth);
    this.shift = Smoothing.requireStill(shift, boundary);
    this.boundary = boundary;
  }

  /** Returns dispersal without growth, and with an open boundary. */
  public static Dispersal of(double scale) {
    return new Dispersal(scale, 0, PerAxis.of("shift", 0), Boundary.OPEN);
  }

  /** Returns the same dispersal with a growth rate. */
  public Dispersal withGrowth(double growth) {
    return new Dispersal(scale, growth, shift, boundary);
  }

  /** Returns the same dispersal with a shift for each axis, or one for all. */
  public Dispersal withShift(double... shift) {
    return new Dispersal(scale, growth, PerAxis.of("shift", shift), boundary);
  }

  /** Returns the same dispersal with another boundary. */
  public Dispersal withBoundary(Boundary boundary) {
    return new Dispersal(scale, growth, shift, boundary);
  }

  @Override
  public boolean continuousTime() {
    return false;
  }

  @Override
  public Operator step(Domain domain, double dt) {
    Box box = DomainChecks.box(domain, "dispersal");
    double gain =
        Require.finite("the growth in one step, exp(growth * dt),", Math.exp(growth * dt));
    if (box.axes().stream().allMatch(axis -> GaussianKernel.isImpulse(scale, axis))) {
      return gaussian(box, 0).times(gain);
    }
    return (box.dimension() == 1 ? laplace(box.axis(0)) : isotropic(box)).times(gain);
  }

  private Operator gaussian(Box box, double sd) {
    return GaussianKernel.onBox(box, boundary, a -> shift.get(a, box.dimension()), a -> sd);
  }

  private Operator laplace(Axis axis) {
    double centre = shift.get(0, 1);
    Convolution zero = Convolution.on(axis, boundary);
    if (boundary == Boundary.OPEN) {
      return zero.plusDensity(
          centre, REACH * scale, r -> Math.exp(-Math.abs(r) / scale) / (2 * scale));
    }
    // The images are a geometric series, summed here over one period.
    double period = (boundary == Boundary.PERIODIC ? 1 : 2) * axis.length();
    double height = -0.5 / scale / Math.expm1(-period / scale);
    DoubleUnaryOperator side = r -> height * Math.exp(-r / scale);
    double reach = Math.min(period, REACH * scale);
    double lag = Math.IEEEremainder(centre, period);
    return zero.plusDensity(lag, reach, r -> side.applyAsDouble(Math.abs(r)))
        .withSpectrum(
            w -> Math.cos(w * lag) / (1 + Math.pow(w * scale, 2)),
            w -> Math.sin(w * lag) / (1 + Math.pow(w * scale, 2)));
  }

  /**
   * The density is that of a Gaussian whose variance is 2ℓ²τ, where τ has a gamma distribution of
   * shape (d + 1)/2. The trapezoid rule in log τ sums that to 1e-9.
   */
  private Operator isotropic(Box box) {
    double shape = 0.5 * (box.dimension() + 1);
    double spacing = 0.35;
    List<DMatrixRMaj> weights = new ArrayList<>();
    List<Operator> gaussians = new ArrayList<>();
    for (int node = 10; node * spacing * shape > -22; node--) {
      double tau = Math.exp(node * spacing);
      weights.add(CommonOps_DDRM.diag(Math.pow(tau, shape) * Math.exp(-tau)));
      gaussians.add(gaussian(box, scale * Math.sqrt(2 * tau)));
    }
    double total = weights.stream().mapToDouble(weight -> weight.get(0)).sum();
    weights.forEach(weight -> CommonOps_DDRM.divide(weight, total));
    return Operator.mixture(weights, gaussians);
  }

  @Override
  public Dynamics within(Walls walls) {
    throw new InputException(
        "dispersal jumps over distances and has no flux at a point, so it takes only one boundary"
            + " for all ends, on a flat domain");
  }

  @Override
  public Optional<Boundary> boundaryCondition() {
    return Optional.of(boundary);
  }

  @Override
  public Claims claims(Box domain) {
    Claims claims = Claims.with(boundary);
    return boundary == Boundary.DIRICHLET
        ? claims
        : claims.scales("mass", Local::value, dt -> Math.exp(growth * dt));
  }
}
