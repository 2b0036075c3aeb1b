package org.dynamicgp.kernels.internal.equation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PrimitiveIterator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;

/**
 * A linear combination of an unknown's derivatives, plus a number, plus multiples of other factors.
 * Its form follows from how it was built, whatever its numbers are.
 *
 * @param weights for each derivative, given by its orders in time and then along each axis
 */
public record DifferentialExpression(
    Map<List<Integer>, Double> weights, double constant, List<Multiple> others) {
  private static final int MOST_FACTORS = 2000;

  /** A number times a factor, which has so many factors in all. */
  record Multiple(double weight, Factor factor, int size) {}

  static DifferentialExpression of(double number) {
    return new DifferentialExpression(Map.of(), number, List.of());
  }

  static DifferentialExpression derivative(List<Integer> orders) {
    return new DifferentialExpression(Map.of(orders, 1.0), 0, List.of());
  }

  static DifferentialExpression of(Factor factor) {
    int size = 1 + factor.operands().stream().mapToInt(DifferentialExpression::size).sum();
    return new DifferentialExpression(Map.of(), 0, List.of(new Multiple(1, factor, size)));
  }

  private int size() {
    return others.stream().mapToInt(Multiple::size).sum();
  }

  /** Returns this, unless it is too large to evaluate at every point of every substep. */
  DifferentialExpression limited() {
    if (size() > MOST_FACTORS) {
      throw new InputException(
          "an equation has at most "
              + MOST_FACTORS
              + " nonlinear operations, once its derivatives are written out");
    }
    return this;
  }

  boolean isNumber() {
    return weights.isEmpty() && others.isEmpty();
  }

  /** Returns whether the unknown is only added up, and multiplied by what does not depend on it. */
  public boolean isLinear() {
    return others.stream()
        .map(Multiple::factor)
        .allMatch(
            factor ->
                factor.operands().stream().allMatch(DifferentialExpression::isLinear)
                    && factor.operands().stream()
                            .filter(operand -> !operand.derivatives().isEmpty())
                            .count()
                        <= (factor instanceof Factor.Product ? 1 : 0));
  }

  /** Returns this and all the expressions inside it. */
  Stream<DifferentialExpression> parts() {
    List<DifferentialExpression> all = new ArrayList<>(List.of(this));
    for (int i = 0; i < all.size(); i++) {
      all.get(i).others.forEach(other -> all.addAll(other.factor.operands()));
    }
    return all.stream();
  }

  /** Returns an axis whose coordinate occurs in it. */
  OptionalInt coordinate() {
    return parts()
        .flatMap(part -> part.others.stream())
        .flatMapToInt(
            other ->
                other.factor instanceof Factor.Coordinate x
                    ? IntStream.of(x.axis())
                    : IntStream.empty())
        .findFirst();
  }

  /** Returns the derivatives of the unknown that occur anywhere in it. */
  List<List<Integer>> derivatives() {
    return parts().flatMap(part -> part.weights.keySet().stream()).distinct().toList();
  }

  /** Returns the linear combination of derivatives alone. */
  public DifferentialExpression linearPart() {
    return new DifferentialExpression(weights, 0, List.of());
  }

  /** Returns all that {@link #linearPart} leaves. */
  DifferentialExpression rest() {
    return new DifferentialExpression(Map.of(), constant, others);
  }

  DifferentialExpression plus(DifferentialExpression other) {
    Map<List<Integer>, Double> sum = new LinkedHashMap<>(weights);
    other.weights.forEach(
        (orders, weight) -> sum.merge(orders, weight, DifferentialExpression::add));
    return new DifferentialExpression(
        sum,
        add(constant, other.constant),
        Stream.concat(others.stream(), other.others.stream()).toList());
  }

  /**
   * Terms that cancel as they were typed must not leave round-off, whose sign could be ill-posed.
   */
  private static double add(double a, double b) {
    return Double.isFinite(a) && Math.abs(a + b) <= 4 * Math.ulp(a) ? 0 : a + b;
  }

  DifferentialExpression times(double factor) {
    Map<List<Integer>, Double> product = new LinkedHashMap<>();
    weights.forEach((orders, weight) -> product.put(orders, factor * weight));
    return new DifferentialExpression(
        product,
        factor * constant,
        others.stream()
            .map(each -> new Multiple(factor * each.weight, each.factor, each.size))
            .toList());
  }

  DifferentialExpression times(DifferentialExpression other) {
    return isNumber()
        ? other.times(constant)
        : other.isNumber() ? times(other.constant) : of(new Factor.Product(List.of(this, other)));
  }

  DifferentialExpression over(DifferentialExpression other) {
    return other.isNumber() ? times(1 / other.constant) : times(other.power(-1));
  }

  DifferentialExpression power(double exponent) {
    return isNumber()
        ? of(Math.pow(constant, exponent))
        : of(new Factor.Power(List.of(this, of(exponent))));
  }

  DifferentialExpression power(DifferentialExpression exponent) {
    return exponent.isNumber()
        ? power(exponent.constant)
        : exponent.times(under(ElementaryFunction.LOG)).under(ElementaryFunction.EXP);
  }

  /** Returns a function of this. */
  DifferentialExpression under(ElementaryFunction function) {
    return isNumber()
        ? of(function.value.applyAsDouble(constant))
        : of(new Factor.Call(function, List.of(this)));
  }

  /** Returns the derivative along an axis, counted from 0, of an expression without coordinates. */
  DifferentialExpression along(int axis) {
    return byChainRule(
            expression -> {
              Map<List<Integer>, Double> raised = new LinkedHashMap<>();
              expression.weights.forEach(
                  (orders, weight) -> {
                    List<Integer> higher = new ArrayList<>(orders);
                    higher.set(axis + 1, orders.get(axis + 1) + 1);
                    raised.put(List.copyOf(higher), weight);
                  });
              return raised.isEmpty()
                  ? Optional.empty()
                  : Optional.of(new DifferentialExpression(raised, 0, List.of()));
            })
        .orElse(of(0))
        .limited();
  }

  /** Returns the partial derivative with respect to one derivative of the unknown. */
  DifferentialExpression partial(List<Integer> orders) {
    return byChainRule(
            expression ->
                Optional.ofNullable(expression.weights.get(orders)).map(DifferentialExpression::of))
        .orElse(of(0));
  }

  /**
   * Returns a derivative, given that of any linear part, or nothing where it is zero by its form.
   */
  private Optional<DifferentialExpression> byChainRule(
      Function<DifferentialExpression, Optional<DifferentialExpression>> ofLinear) {
    List<DifferentialExpression> parts = new ArrayList<>(ofLinear.apply(this).stream().toList());
    for (Multiple other : others) {
      List<DifferentialExpression> operands = other.factor.operands();
      for (int k = 0; k < operands.size(); k++) {
        Optional<DifferentialExpression> inner = operands.get(k).byChainRule(ofLinear);
        if (inner.isPresent()) {
          parts.add(other.factor.partial(k).times(inner.get()).times(other.weight));
        }
      }
    }
    return parts.stream().reduce(DifferentialExpression::plus);
  }

  /** Returns the total order of a derivative in space. */
  static int spaceOrder(List<Integer> orders) {
    return orders.stream().skip(1).mapToInt(Integer::intValue).sum();
  }

  /** Returns all its numbers, in an order that follows from its form. */
  public double[] coefficients() {
    DoubleStream.Builder all = DoubleStream.builder();
    DifferentialExpression unused =
        mapped(
            number -> {
              all.add(number);
              return number;
            });
    return all.build().toArray();
  }

  /** Returns the same form with other {@link #coefficients}. */
  public DifferentialExpression withCoefficients(double[] coefficients) {
    PrimitiveIterator.OfDouble next = Arrays.stream(coefficients).iterator();
    return mapped(unused -> next.nextDouble());
  }

  private DifferentialExpression mapped(DoubleUnaryOperator change) {
    Map<List<Integer>, Double> changed = new LinkedHashMap<>();
    weights.forEach((orders, weight) -> changed.put(orders, change.applyAsDouble(weight)));
    double number = change.applyAsDouble(constant);
    List<Multiple> multiples = new ArrayList<>();
    for (Multiple other : others) {
      double weight = change.applyAsDouble(other.weight);
      List<DifferentialExpression> operands = new ArrayList<>();
      other.factor.operands().forEach(operand -> operands.add(operand.mapped(change)));
      multiples.add(new Multiple(weight, other.factor.with(operands), other.size));
    }
    return new DifferentialExpression(changed, number, multiples);
  }
}
