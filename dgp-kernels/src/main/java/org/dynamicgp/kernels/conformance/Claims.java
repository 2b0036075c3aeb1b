package org.dynamicgp.kernels.conformance;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Transport;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.Geometry;

/**
 * What dynamics claim about themselves. Each function is given the first component, and reaches the
 * others through {@link Local#component}. Immutable.
 */
public final class Claims {
  /** The integral of the density over the domain is multiplied by the factor, given the step. */
  record Law(String name, ToDoubleFunction<Local> density, DoubleUnaryOperator factor) {}

  /** The coefficients of one component's equation, for the balance of heat through the walls. */
  record Balance(
      List<Field> diffusivity, List<Field> velocity, Field decay, boolean conservative) {}

  /** The walls, if there are any, and the balance of each of the first components. */
  record Ends(Optional<Walls> walls, List<Balance> balances) {}

  final Ends ends;
  final Boundary boundary;
  final List<ToDoubleFunction<Local>> rates;
  final List<Law> laws;
  final boolean semigroup;
  final List<Predicate<double[]>> insulators;

  private Claims(
      Boundary boundary,
      List<ToDoubleFunction<Local>> rates,
      List<Law> laws,
      boolean semigroup,
      List<Predicate<double[]>> insulators,
      Ends ends) {
    this.ends = ends;
    this.insulators = insulators;
    this.boundary = boundary;
    this.rates = rates;
    this.laws = laws;
    this.semigroup = semigroup;
  }

  /**
   * Starts the claims of dynamics with this boundary. With an open one, they need hold only while
   * the field stays away from the ends.
   */
  public static Claims with(Boundary boundary) {
    return new Claims(
        boundary, List.of(), List.of(), true, List.of(), new Ends(Optional.empty(), List.of()));
  }

  /** Claims that the dynamics solve uₜ = rate(u), for a state with one component. */
  public Claims equation(ToDoubleFunction<Local> rate) {
    return equations(List.of(rate));
  }

  /** Claims that the time derivative of each component is its rate. */
  public Claims equations(List<ToDoubleFunction<Local>> rates) {
    return new Claims(boundary, List.copyOf(rates), laws, semigroup, insulators, ends);
  }

  /** Claims that a step keeps the integral of a density, such as {@code Local::value} for mass. */
  public Claims conserves(String name, ToDoubleFunction<Local> density) {
    return scales(name, density, dt -> 1);
  }

  /** Claims that a step multiplies the integral of a density by a function of its length. */
  public Claims scales(String name, ToDoubleFunction<Local> density, DoubleUnaryOperator factor) {
    List<Law> all =
        Stream.concat(laws.stream(), Stream.of(new Law(name, density, factor))).toList();
    return new Claims(boundary, rates, all, semigroup, insulators, ends);
  }

  /** Claims that nothing enters the region of the points that pass a test. */
  public Claims insulates(Predicate<double[]> region) {
    List<Predicate<double[]>> all = Stream.concat(insulators.stream(), Stream.of(region)).toList();
    return new Claims(boundary, rates, laws, semigroup, all, ends);
  }

  /**
   * Moves the claims made so far between walls. In a radial geometry, the laws' integrals are then
   * in its measure, and the second derivative along the radius is the radial part of the Laplacian.
   * Unless the walls are those of one boundary, start from an open one.
   */
  public Claims within(Walls walls) {
    Geometry geometry = walls.geometry();
    UnaryOperator<Local> seen = u -> geometry.isRadial() ? new RadialLocal(u, geometry) : u;
    return new Claims(
        boundary,
        rates.stream()
            .<ToDoubleFunction<Local>>map(rate -> u -> rate.applyAsDouble(seen.apply(u)))
            .toList(),
        laws.stream()
            .map(
                law ->
                    new Law(
                        law.name,
                        u ->
                            geometry.weight(u.position()[0])
                                * law.density.applyAsDouble(seen.apply(u)),
                        law.factor))
            .toList(),
        semigroup,
        insulators,
        new Ends(Optional.of(walls), ends.balances));
  }

  /**
   * Claims that the next component gains through each wall what its value, flux or exchange lets
   * in. The coefficients are those of a {@link Transport}, which the component follows while the
   * others are zero.
   */
  public Claims balances(
      List<Field> diffusivity, List<Field> velocity, Field decay, boolean conservative) {
    if (ends.walls.isEmpty()) {
      throw new InputException("a balance is one through walls, so call within first");
    }
    Balance next =
        new Balance(List.copyOf(diffusivity), List.copyOf(velocity), decay, conservative);
    List<Balance> all = Stream.concat(ends.balances.stream(), Stream.of(next)).toList();
    return new Claims(boundary, rates, laws, semigroup, insulators, new Ends(ends.walls, all));
  }

  /** Withdraws the claim that two half steps make a whole one. */
  public Claims withoutSemigroup() {
    return new Claims(boundary, rates, laws, false, insulators, ends);
  }
}
