package org.dynamicgp.kernels;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Multiplier;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.kernels.conformance.Checkable;
import org.dynamicgp.kernels.conformance.Claims;
import org.dynamicgp.kernels.conformance.Local;
import org.dynamicgp.kernels.internal.DomainChecks;
import org.dynamicgp.kernels.internal.EuclideanNorm;
import org.dynamicgp.kernels.internal.propagator.DampedOscillator;

/**
 * The Euler-Bernoulli beam uₜₜ = −κ uₓₓₓₓ − γ uₜ, with the components {@code position} and {@code
 * velocity}. On two axes it is Kirchhoff's plate, with ∇⁴u in place of uₓₓₓₓ.
 *
 * <ul>
 *   <li>The stiffness κ = EI/ρA, in length⁴ per time², is zero or positive.
 *   <li>The damping γ, per time, is zero or positive.
 *   <li>A Dirichlet boundary is simply supported, with u = uₓₓ = 0. A Neumann one slides, with uₓ =
 *       uₓₓₓ = 0. A periodic one is a ring. A beam has no open boundary.
 * </ul>
 */
public final class Beam implements Checkable {
  private static final Parameter<Double> STIFFNESS =
      Parameter.number(
          "stiffness",
          "the bending stiffness EI divided by the mass per length ρA, κ ≥ 0, in length⁴ per time²",
          Range.NON_NEGATIVE);
  private static final Parameter<Boundary> ENDS =
      Parameter.of(
              "boundary",
              "`dirichlet` (simply supported), `neumann` (sliding) or `periodic`",
              value -> closed(Parameter.BOUNDARY.read(value)))
          .orElse("dirichlet");
  static final Entry<Dynamics> ENTRY =
      new Entry<>(
          "beam",
          "u_tt = −κ ∇⁴u − γu_t",
          List.of(STIFFNESS, Wave.DAMPING, ENDS),
          given -> new Beam(given.get(STIFFNESS), given.get(Wave.DAMPING), given.get(ENDS)),
          "stiffness: 0.001, damping: 0.1");

  private final double stiffness;
  private final double damping;
  private final Boundary boundary;

  private Beam(double stiffness, double damping, Boundary boundary) {
    this.stiffness = Require.nonNegative("stiffness", stiffness);
    this.damping = Require.nonNegative("damping", damping);
    this.boundary = closed(boundary);
  }

  private static Boundary closed(Boundary boundary) {
    if (boundary == Boundary.OPEN) {
      throw new InputException(
          "a beam cannot be open: cutting it off at each step would take infinite energy; use"
              + " dirichlet (simply supported), neumann (sliding) or periodic");
    }
    return boundary;
  }

  /** Returns the undamped beam, simply supported. */
  public static Beam of(double stiffness) {
    return new Beam(stiffness, 0, Boundary.DIRICHLET);
  }

  /** Returns the same beam with damping. */
  public Beam withDamping(double damping) {
    return new Beam(stiffness, damping, boundary);
  }

  /** Returns the same beam with other ends. */
  public Beam withBoundary(Boundary boundary) {
    return new Beam(stiffness, damping, boundary);
  }

  @Override
  public List<String> components() {
    return DampedOscillator.COMPONENTS;
  }

  @Override
  public BasisType simulationBasis() {
    return boundary.eigenbasis().orElseThrow();
  }

  @Override
  public Operator step(Domain domain, double dt) {
    return Multiplier.on(
        DomainChecks.box(domain, "a beam"),
        boundary,
        k ->
            DampedOscillator.step(
                stiffness * Math.pow(EuclideanNorm.squared(k), 2), damping, dt, 1));
  }

  @Override
  public Dynamics within(Walls walls) {
    throw new InputException(
        "a beam is of fourth order and needs two conditions at each end, so it takes only one"
            + " boundary for all ends, on a flat domain");
  }

  @Override
  public Optional<Boundary> boundaryCondition() {
    return Optional.of(boundary);
  }

  @Override
  public Claims claims(Box domain) {
    int d = domain.dimension();
    ToDoubleFunction<Local> bending =
        u ->
            IntStream.range(0, d * d)
                .mapToDouble(i -> u.derivative(i / d, i / d, i % d, i % d))
                .sum();
    Claims claims =
        Claims.with(boundary)
            .equations(
                List.of(
                    u -> u.component(1).value(),
                    u -> -stiffness * bending.applyAsDouble(u) - damping * u.component(1).value()));
    return damping > 0
        ? claims
        : claims.conserves(
            "energy",
            u -> Math.pow(u.component(1).value(), 2) + stiffness * Math.pow(u.laplacian(), 2));
  }
}
