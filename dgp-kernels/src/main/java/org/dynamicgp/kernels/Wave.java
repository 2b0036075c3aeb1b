package org.dynamicgp.kernels;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Convolution;
import org.dynamicgp.core.operator.DrivenOperator;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.EnclosedSteps;
import org.dynamicgp.core.operator.Multiplier;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Wall;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.kernels.conformance.Checkable;
import org.dynamicgp.kernels.conformance.Claims;
import org.dynamicgp.kernels.conformance.Local;
import org.dynamicgp.kernels.internal.DomainChecks;
import org.dynamicgp.kernels.internal.EuclideanNorm;
import org.dynamicgp.kernels.internal.propagator.DampedOscillator;
import org.dynamicgp.kernels.internal.propagator.GaussianKernel;
import org.dynamicgp.kernels.internal.propagator.GrowthCheckedOperator;
import org.dynamicgp.kernels.internal.propagator.TelegraphPropagator;
import org.dynamicgp.kernels.internal.walls.ClosedFormStep;
import org.dynamicgp.kernels.internal.walls.EnclosedDynamics;
import org.ejml.data.ZMatrixRMaj;

/**
 * The wave equation uₜₜ = c² ∇²u − γ uₜ, with the components {@code position} and {@code velocity}.
 *
 * <ul>
 *   <li>The speed c, in length per time, is positive.
 *   <li>The damping γ, per time, is zero or positive.
 *   <li>The smoothing ε, a length, convolves each of the four kernels with a Gaussian of that
 *       standard deviation, as the paper does. With 0, the default, the kernels are exact.
 * </ul>
 *
 * <p>On one axis every {@link Boundary} works. The exact operator takes a derivative, so its
 * projection conserves energy only on the boundary's {@linkplain Boundary#eigenbasis eigenbasis}.
 * On others it may amplify the finest modes, and then warns. On several axes the step is a {@link
 * Multiplier}, and an open boundary needs smoothing.
 */
public final class Wave implements Checkable {
  static final Parameter<Double> DAMPING =
      Parameter.number(
              "damping",
              "the rate at which friction slows the motion, γ ≥ 0, per time",
              Range.NON_NEGATIVE)
          .orElse(0);
  private static final Parameter<Double> SPEED =
      Parameter.number(
          "speed", "the speed of the waves, c > 0, in length per time", Range.POSITIVE);
  private static final Parameter<Double> SMOOTHING =
      Parameter.number(
              "smoothing",
              "the standard deviation ε ≥ 0, a length, of a Gaussian that blurs the field at each"
                  + " step; 0 means no blur",
              Range.NON_NEGATIVE)
          .orElse(0);
  static final Entry<Dynamics> ENTRY =
      new Entry<>(
          "wave",
          "u_tt = c² ∇²u − γu_t",
          List.of(SPEED, DAMPING, SMOOTHING, Parameter.BOUNDARY_OR_ENDS),
          given ->
              new Wave(
                  given.get(SPEED),
                  given.get(DAMPING),
                  given.get(SMOOTHING),
                  given.get(Parameter.BOUNDARY_OR_ENDS)),
          "speed: 1, damping: 0.2, boundary: dirichlet");

  private final double speed;
  private final double damping;
  private final double smoothing;
  private final Boundary boundary;

  private Wave(double speed, double damping, double smoothing, Boundary boundary) {
    this.speed = Require.positive("speed", speed);
    this.damping = Require.nonNegative("damping", damping);
    this.smoothing = Require.nonNegative("smoothing", smoothing);
    this.boundary = boundary;
  }

  /** Returns the exact, undamped wave with an open boundary. */
  public static Wave of(double speed) {
    return new Wave(speed, 0, 0, Boundary.OPEN);
  }

  /** Returns the same wave with damping. */
  public Wave withDamping(double damping) {
    return new Wave(speed, damping, smoothing, boundary);
  }

  /** Returns the same wave with smoothed kernels. */
  public Wave withSmoothing(double smoothing) {
    return new Wave(speed, damping, smoothing, boundary);
  }

  /** Returns the same wave with another boundary. */
  public Wave withBoundary(Boundary boundary) {
    return new Wave(speed, damping, smoothing, boundary);
  }

  @Override
  public List<String> components() {
    return DampedOscillator.COMPONENTS;
  }

  @Override
  public BasisType simulationBasis() {
    return boundary.eigenbasis().orElse(BasisType.COSINE);
  }

  @Override
  public Operator step(Domain domain, double dt) {
    Box box = DomainChecks.box(domain, "a wave");
    double travel = Require.positive("speed times dt", speed * dt);
    boolean exact = GaussianKernel.isImpulse(smoothing, box.axis(0));
    if (box.dimension() > 1 && exact && boundary == Boundary.OPEN) {
      throw new InputException(
          "on several axes an exact wave cannot be open: cutting it off at each step would take"
              + " infinite energy; use a dirichlet, neumann or periodic boundary, or smoothing");
    }
    TelegraphPropagator telegraph = new TelegraphPropagator(speed, damping, 0, dt);
    Operator step;
    if (box.dimension() == 1 && exact && telegraph.isAffordable()) {
      step = telegraph.on(box.axis(0), boundary);
    } else if (box.dimension() == 1 && damping == 0) {
      step = smoothed(box.axis(0), travel, dt);
    } else {
      step = Multiplier.on(box, boundary, k -> mode(Math.sqrt(EuclideanNorm.squared(k)), dt));
    }
    return new GrowthCheckedOperator(
        step, "use the " + simulationBasis() + " basis, or more smoothing");
  }

  private ZMatrixRMaj mode(double k, double dt) {
    return DampedOscillator.step(
        Math.pow(speed * k, 2), damping, dt, GaussianKernel.transform(k, smoothing));
  }

  /** Returns d'Alembert's formula, convolved with the Gaussian. */
  private Operator smoothed(Axis axis, double travel, double dt) {
    Convolution zero = Convolution.on(axis, boundary);
    double reach = GaussianKernel.REACH * smoothing;
    DoubleUnaryOperator half = r -> 0.5 * GaussianKernel.density(r, smoothing);
    DoubleUnaryOperator bend = r -> speed * r / smoothing / smoothing * half.applyAsDouble(r);
    Convolution average = zero.plusDensity(travel, reach, half).plusDensity(-travel, reach, half);
    Convolution integral =
        zero.plusDensity(0, travel + reach, r -> 0.5 / speed * window(Math.abs(r), travel));
    Convolution slope =
        zero.plusDensity(travel, reach, bend)
            .plusDensity(-travel, reach, r -> -bend.applyAsDouble(r));
    return Operator.matrix(
        List.of(
            List.of(entry(average, 0, 0, dt), entry(integral, 0, 1, dt)),
            List.of(entry(slope, 1, 0, dt), entry(average, 1, 1, dt))));
  }

  /** Returns the smoothed indicator of [−travel, travel]. */
  private double window(double distance, double travel) {
    return GaussianKernel.above(distance - travel, smoothing)
        - GaussianKernel.above(distance + travel, smoothing);
  }

  private Operator entry(Convolution kernel, int row, int column, double dt) {
    return kernel.withSpectrum(w -> mode(w, dt).getReal(row, column), w -> 0);
  }

  @Override
  public int componentsAtWalls() {
    return 1;
  }

  @Override
  public Dynamics within(Walls walls) {
    Optional<Boundary> alike = EnclosedDynamics.boundaryAtRest(walls);
    if (alike.isPresent() && walls.all().stream().noneMatch(Wall::takesData)) {
      return withBoundary(alike.get());
    }
    if (smoothing > 0) {
      throw new InputException(
          "smoothing blurs a wave across its ends, so it takes only one boundary for all ends, on a"
              + " flat domain; set smoothing to 0");
    }
    EnclosedSteps.requireWaveWalls(walls);
    return new EnclosedDynamics(
        this,
        walls,
        (box, dt) -> stepWithin(walls, box, dt),
        box -> withBoundary(alike.orElse(Boundary.OPEN)).claims(box).within(walls));
  }

  /** The exact step conserves energy only on its eigenbasis, so it is used only there. */
  private Operator stepWithin(Walls walls, Box box, double dt) {
    DrivenOperator general = EnclosedSteps.wave(box, walls, speed, damping, dt);
    return EnclosedDynamics.boundaryAtRest(walls)
        .<Operator>map(
            alike -> ClosedFormStep.onEigenbasis(withBoundary(alike).step(box, dt), alike, general))
        .orElse(general);
  }

  @Override
  public Optional<Boundary> boundaryCondition() {
    return Optional.of(boundary);
  }

  @Override
  public Claims claims(Box domain) {
    if (smoothing > 0) {
      // Each step smooths alike, however short it is.
      return Claims.with(boundary).withoutSemigroup();
    }
    Claims claims =
        Claims.with(boundary)
            .equations(
                List.of(
                    u -> u.component(1).value(),
                    u -> speed * speed * u.laplacian() - damping * u.component(1).value()));
    return damping > 0 ? claims : claims.conserves("energy", this::energy);
  }

  private double energy(Local u) {
    return Math.pow(u.component(1).value(), 2)
        + IntStream.range(0, u.position().length)
            .mapToDouble(a -> Math.pow(speed * u.derivative(a), 2))
            .sum();
  }
}
