package org.dynamicgp.kernels.conformance;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.dynamicgp.core.operator.Boundary;

/**
 * What dynamics claim about themselves. Each function is given the first component, and reaches the
 * others through {@link Local#component}. Immutable.
 */
public final class Claims {
  /** The integral of the density over the domain is multiplied by the factor, given the step. */
  record Law(String name, ToDoubleFunction<Local> density, DoubleUnaryOperator factor) {}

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
      List<Predicate<double[]>> insulators) {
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
    return new Claims(boundary, List.of(), List.of(), true, List.of());
  }

  /** Claims that the dynamics solve uₜ = rate(u), for a state with one component. */
  public Claims equation(ToDoubleFunction<Local> rate) {
    return equations(List.of(rate));
  }

  /** Claims that the time derivative of each component is its rate. */
  public Claims equations(List<ToDoubleFunction<Local>> rates) {
    return new Claims(boundary, List.copyOf(rates), laws, semigroup, insulators);
  }

  /** Claims that a step keeps the integral of a density, such as {@code Local::value} for mass. */
  public Claims conserves(String name, ToDoubleFunction<Local> density) {
    return scales(name, density, dt -> 1);
  }

  /** Claims that a step multiplies the integral of a density by a function of its length. */
  public Claims scales(String name, ToDoubleFunction<Local> density, DoubleUnaryOperator factor) {
    List<Law> all =
        Stream.concat(laws.stream(), Stream.of(new Law(name, density, factor))).toList();
    return new Claims(boundary, rates, all, semigroup, insulators);
  }

  /** Claims that nothing enters the region of the points that pass a test. */
  public Claims insulates(Predicate<double[]> region) {
    List<Predicate<double[]>> all = Stream.concat(insulators.stream(), Stream.of(region)).toList();
    return new Claims(boundary, rates, laws, semigroup, all);
  }

  /** Withdraws the claim that two half steps make a whole one. */
  public Claims withoutSemigroup() {
    return new Claims(boundary, rates, laws, false, insulators);
  }
}
