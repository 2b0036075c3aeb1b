package org.dynamicgp.kernels.internal.equation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.operator.Symbol;
import org.dynamicgp.kernels.conformance.Local;
import org.ejml.data.ZMatrixRMaj;

/**
 * A well-posed equation Σ weight · derivative = 0, scaled so that the highest time derivative has
 * the weight 1. A derivative is given by its orders in time and then along each axis.
 */
public record LinearEquation(Map<List<Integer>, Double> weights, int order, int dimension) {
  private static final int MOST_TERMS = 500;

  public static LinearEquation of(DifferentialExpression terms, int dimension) {
    Map<List<Integer>, Double> weights = new LinkedHashMap<>(terms.weights());
    weights.values().removeIf(weight -> weight == 0);
    int order = weights.keySet().stream().mapToInt(orders -> orders.get(0)).max().orElse(0);
    if (order == 0) {
      throw new InputException("its time derivatives cancel");
    }
    if (weights.size() > MOST_TERMS) {
      throw new InputException("an equation has at most " + MOST_TERMS + " terms");
    }
    Double leading = weights.get(derivative(dimension, order, 0, 0));
    if (leading == null) {
      throw new InputException(
          "it is ill-posed: its highest time derivative always comes with a space derivative, so it"
              + " does not say how a level field moves");
    }
    weights.replaceAll((orders, weight) -> weight / leading);
    if (!weights.values().stream().allMatch(Double::isFinite) || Double.isNaN(terms.constant())) {
      throw new InputException("some coefficient is not a finite number");
    }
    if (terms.constant() != 0) {
      throw new InputException(
          "it has a term without the unknown; give a source under 'inputs', or a level under"
              + " 'baseline'");
    }
    PetrowskyCondition.require(weights, order, dimension);
    return new LinearEquation(weights, order, dimension);
  }

  /** Returns the derivative of one order in time, and another along one axis. */
  static List<Integer> derivative(int dimension, int inTime, int axis, int inSpace) {
    return IntStream.rangeClosed(0, dimension)
        .mapToObj(v -> v == 0 ? inTime : v == axis + 1 ? inSpace : 0)
        .toList();
  }

  public double weight(int inTime, int axis, int inSpace) {
    return weights.getOrDefault(derivative(dimension, inTime, axis, inSpace), 0.0);
  }

  /** Returns whether all space derivatives are of these orders, along one axis and not in time. */
  public boolean hasOnly(Set<Integer> spaceOrders) {
    return weights.keySet().stream()
        .filter(orders -> DifferentialExpression.spaceOrder(orders) > 0)
        .allMatch(
            o ->
                o.get(0) == 0
                    && spaceOrders.contains(DifferentialExpression.spaceOrder(o))
                    && o.contains(DifferentialExpression.spaceOrder(o)));
  }

  /** Returns an axis along which some derivative is odd. */
  public OptionalInt oddAxis() {
    return IntStream.range(0, dimension)
        .filter(a -> weights.keySet().stream().anyMatch(orders -> orders.get(a + 1) % 2 == 1))
        .findFirst();
  }

  /** Returns the symbol of the first-order system for the unknown and its time derivatives. */
  public Symbol generator() {
    int[][] terms =
        weights.keySet().stream()
            .map(o -> o.stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
    double[] sizes = weights.values().stream().mapToDouble(Double::doubleValue).toArray();
    return k -> {
      double[][] p = new double[2][order + 1];
      for (int t = 0; t < terms.length; t++) {
        double size = sizes[t];
        int turns = 0;
        for (int a = 0; a < dimension; a++) {
          for (int n = 0; n < terms[t][a + 1]; n++, turns++) {
            size *= k[a];
          }
        }
        p[turns % 2][terms[t][0]] += turns % 4 < 2 ? size : -size;
      }
      double norm = Math.hypot(p[0][order], p[1][order]);
      double cos = p[0][order] / norm;
      double sin = p[1][order] / norm;
      ZMatrixRMaj companion = new ZMatrixRMaj(order, order);
      for (int j = 0; j < order; j++) {
        companion.set(
            order - 1,
            j,
            -(p[0][j] * cos + p[1][j] * sin) / norm,
            -(p[1][j] * cos - p[0][j] * sin) / norm);
        if (j > 0) {
          companion.setReal(j - 1, j, 1);
        }
      }
      return companion;
    };
  }

  /** Returns each component's time derivative, or nothing if the equation is not solved for it. */
  public List<ToDoubleFunction<Local>> rates() {
    if (weights.keySet().stream().filter(orders -> orders.get(0) == order).count() > 1) {
      return List.of();
    }
    List<ToDoubleFunction<Local>> rates = new ArrayList<>();
    IntStream.range(1, order).forEach(next -> rates.add(u -> u.component(next).value()));
    rates.add(
        u ->
            weights.entrySet().stream()
                .filter(term -> term.getKey().get(0) < order)
                .mapToDouble(
                    term ->
                        -term.getValue()
                            * u.component(term.getKey().get(0)).derivative(axes(term.getKey())))
                .sum());
    return rates;
  }

  private int[] axes(List<Integer> orders) {
    return IntStream.range(0, dimension)
        .flatMap(a -> IntStream.range(0, orders.get(a + 1)).map(n -> a))
        .toArray();
  }
}
