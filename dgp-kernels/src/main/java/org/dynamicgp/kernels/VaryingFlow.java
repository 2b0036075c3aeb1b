package org.dynamicgp.kernels;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.EnclosedSteps;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Transport;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.core.space.PerAxis;
import org.dynamicgp.kernels.conformance.Checkable;
import org.dynamicgp.kernels.conformance.Claims;
import org.dynamicgp.kernels.conformance.Local;
import org.dynamicgp.kernels.internal.DomainChecks;
import org.dynamicgp.kernels.internal.walls.EnclosedDynamics;

/**
 * The equation uₜ = ∇·(α∇u) − v·∇u − λu, whose coefficients are functions of position. It works in
 * one to three dimensions and with any {@link Boundary}. The units and boundaries are those of
 * {@link AdvectionDiffusion}, which is exact and much faster where the coefficients are constant.
 *
 * @see Transport
 */
public final class VaryingFlow implements Checkable {
  private static final Field ZERO = Field.constant(0);

  private final List<Field> diffusivity;
  private final List<Field> velocity;
  private final Field decay;
  private final boolean conservative;
  private final Boundary boundary;

  VaryingFlow(
      List<Field> diffusivity,
      List<Field> velocity,
      Field decay,
      boolean conservative,
      Boundary boundary) {
    this.diffusivity = diffusivity;
    this.velocity = velocity;
    this.decay = decay;
    this.conservative = conservative;
    this.boundary = boundary;
  }

  /** Returns diffusion alone with an open boundary, given α ≥ 0 for each axis or for all. */
  public static VaryingFlow of(Field... diffusivity) {
    return new VaryingFlow(List.of(diffusivity), List.of(ZERO), ZERO, false, Boundary.OPEN);
  }

  /** Returns the same flow with a velocity for each axis, or one for all. */
  public VaryingFlow withVelocity(Field... velocity) {
    return new VaryingFlow(diffusivity, List.of(velocity), decay, conservative, boundary);
  }

  /** Returns the same flow with a decay rate. */
  public VaryingFlow withDecay(Field decay) {
    return new VaryingFlow(diffusivity, velocity, decay, conservative, boundary);
  }

  /** Returns the same flow with −∇·(vu) in place of −v·∇u: a density, which a flow compresses. */
  public VaryingFlow conservative() {
    return new VaryingFlow(diffusivity, velocity, decay, true, boundary);
  }

  /** Returns the same flow with another boundary. */
  public VaryingFlow withBoundary(Boundary boundary) {
    return new VaryingFlow(diffusivity, velocity, decay, conservative, boundary);
  }

  @Override
  public Operator step(Domain domain, double dt) {
    return transport(DomainChecks.box(domain, "diffusion"), dt);
  }

  @Override
  public VaryingFlow withCoefficientsAt(UnaryOperator<double[]> position) {
    UnaryOperator<Field> moved =
        field -> field instanceof Field.Constant ? field : x -> field.value(position.apply(x));
    return new VaryingFlow(
        diffusivity.stream().map(moved).toList(),
        velocity.stream().map(moved).toList(),
        moved.apply(decay),
        conservative,
        boundary);
  }

  @Override
  public Dynamics within(Walls walls) {
    return new EnclosedDynamics(
        this,
        walls,
        (box, dt) -> EnclosedSteps.transport(transport(box, dt), walls),
        box -> claimsWithin(walls, box));
  }

  Claims claimsWithin(Walls walls, Box box) {
    return withBoundary(EnclosedDynamics.boundary(walls).orElse(Boundary.OPEN))
        .claims(box, walls.geometry())
        .within(walls)
        .balances(
            each("diffusivity", diffusivity, box),
            each("velocity", velocity, box),
            decay,
            conservative);
  }

  Transport transport(Box box, double dt) {
    return new Transport(
        box,
        boundary,
        each("diffusivity", diffusivity, box),
        each("velocity", velocity, box),
        decay,
        conservative,
        dt);
  }

  /** Returns one field for each axis. */
  static List<Field> each(String name, List<Field> fields, Box box) {
    PerAxis indices =
        PerAxis.of(name, IntStream.range(0, fields.size()).asDoubleStream().toArray());
    return IntStream.range(0, box.dimension())
        .mapToObj(a -> fields.get((int) indices.get(a, box.dimension())))
        .toList();
  }

  @Override
  public Optional<Boundary> boundaryCondition() {
    return Optional.of(boundary);
  }

  @Override
  public Claims claims(Box domain) {
    return claims(domain, Geometry.FLAT);
  }

  private Claims claims(Box domain, Geometry geometry) {
    List<Field> alpha = each("diffusivity", diffusivity, domain);
    List<Field> v = each("velocity", velocity, domain);
    Claims claims = Claims.with(boundary);
    // A constant velocity along a radius is not free of divergence.
    boolean still =
        v.stream().allMatch(Field.Constant.class::isInstance)
            && (!geometry.isRadial() || v.get(0).equals(ZERO));
    List<Field> fluxes =
        v.stream().<Field>map(speed -> x -> geometry.weight(x[0]) * speed.value(x)).toList();
    if (boundary != Boundary.DIRICHLET
        && (conservative || still)
        && decay instanceof Field.Constant rate) {
      claims = claims.scales("mass", Local::value, dt -> Math.exp(-rate.level() * dt));
    }
    Predicate<double[]> insulator = x -> alpha.stream().allMatch(f -> f.value(x) == 0);
    if (v.stream().allMatch(ZERO::equals) && fillsAPart(insulator, domain)) {
      claims = claims.insulates(insulator);
    }
    // A coefficient with a jump or a kink has no derivative, and so no equation to check point by
    // point.
    if (Stream.of(alpha, v, List.of(decay))
        .flatMap(List::stream)
        .anyMatch(f -> isRough(f, domain))) {
      return claims;
    }
    return claims.equation(
        u -> {
          double[] x = u.position();
          double rate = -decay.value(x) * u.value();
          for (int a = 0; a < x.length; a++) {
            rate +=
                alpha.get(a).value(x) * u.derivative(a, a)
                    + (slope(alpha.get(a), domain, x, a) - v.get(a).value(x)) * u.derivative(a)
                    - (conservative
                        ? slope(fluxes.get(a), domain, x, a) / geometry.weight(x[0]) * u.value()
                        : 0);
          }
          return rate;
        });
  }

  /** Returns whether a region holds some of the box's inside, but not all of it. */
  private static boolean fillsAPart(Predicate<double[]> region, Box box) {
    int points = (int) Math.pow(1 << 15, 1.0 / box.dimension());
    return box.grid(points).stream()
            .filter(x -> IntStream.range(0, x.length).allMatch(a -> isInner(x[a], box.axis(a))))
            .map(region::test)
            .distinct()
            .count()
        == 2;
  }

  private static boolean isInner(double x, Axis axis) {
    return x > axis.lower() && x < axis.upper();
  }

  private static double slope(Field field, Box box, double[] x, int axis) {
    double step = 1e-5 * box.axis(axis).length();
    double[] above = x.clone();
    double[] below = x.clone();
    above[axis] += step;
    below[axis] -= step;
    return (field.value(above) - field.value(below)) / (above[axis] - below[axis]);
  }

  /** Returns whether, on some line, one short stretch holds a large share of all the bending. */
  private static boolean isRough(Field field, Box box) {
    for (double[] x : box.grid(5)) {
      for (int a = 0; a < x.length; a++) {
        int axis = a;
        double[] values =
            Arrays.stream(box.axis(a).centres(1024))
                .map(
                    position -> {
                      double[] point = x.clone();
                      point[axis] = position;
                      return field.value(point);
                    })
                .toArray();
        DoubleSummaryStatistics bends =
            IntStream.range(2, values.length)
                .mapToDouble(i -> Math.abs(values[i] - 2 * values[i - 1] + values[i - 2]))
                .summaryStatistics();
        double size = Arrays.stream(values).map(Math::abs).max().orElseThrow();
        if (bends.getMax() > Math.max(0.02 * bends.getSum(), 1e-7 * size)) {
          return true;
        }
      }
    }
    return false;
  }
}
