package org.dynamicgp.kernels.internal.equation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * A linear combination of an unknown's derivatives, plus a number.
 *
 * @param weights for each derivative, given by its orders in time and then along each axis
 */
public record DifferentialExpression(Map<List<Integer>, Double> weights, double constant) {
  static DifferentialExpression of(double number) {
    return new DifferentialExpression(Map.of(), number);
  }

  boolean isNumber() {
    return weights.isEmpty();
  }

  DifferentialExpression plus(DifferentialExpression other) {
    Map<List<Integer>, Double> sum = new LinkedHashMap<>(weights);
    other.weights.forEach(
        (orders, weight) -> sum.merge(orders, weight, DifferentialExpression::add));
    return new DifferentialExpression(sum, add(constant, other.constant));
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
    return new DifferentialExpression(product, factor * constant);
  }

  /** Returns the sum of the second derivatives along each axis. */
  DifferentialExpression laplacian() {
    DifferentialExpression sum = of(0);
    for (Map.Entry<List<Integer>, Double> term : weights.entrySet()) {
      for (int axis = 1; axis < term.getKey().size(); axis++) {
        List<Integer> orders = new ArrayList<>(term.getKey());
        orders.set(axis, orders.get(axis) + 2);
        sum = sum.plus(new DifferentialExpression(Map.of(List.copyOf(orders), term.getValue()), 0));
      }
    }
    return sum;
  }

  /** Returns the total order of a derivative in space. */
  static int spaceOrder(List<Integer> orders) {
    return orders.stream().skip(1).mapToInt(Integer::intValue).sum();
  }

  /** Returns the weights in the order of their terms, followed by the number. */
  public double[] coefficients() {
    return DoubleStream.concat(
            weights.values().stream().mapToDouble(Double::doubleValue), DoubleStream.of(constant))
        .toArray();
  }

  /** Returns the same terms with other {@link #coefficients}. */
  public DifferentialExpression withCoefficients(double[] coefficients) {
    Map<List<Integer>, Double> changed = new LinkedHashMap<>();
    weights.keySet().forEach(orders -> changed.put(orders, coefficients[changed.size()]));
    return new DifferentialExpression(changed, coefficients[weights.size()]);
  }
}
