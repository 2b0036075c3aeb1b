package org.dynamicgp.core.operator;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;

/**
 * The equation Σ weight · derivative = Σ term, for one unknown between walls. The left side is
 * linear and has the highest time derivative, with the weight 1. The state's components are the
 * unknown and its lower time derivatives, which the terms may use too.
 *
 * <p>Users do not need it, because {@code Pde} states one for them.
 *
 * @param weights for each derivative, given by its orders in time and then along each axis
 */
public record NonlinearEquation(
    Map<List<Integer>, Double> weights, List<NonlinearTerm> terms, Walls walls) {
  /** Checks that the left side alone has the highest time derivative. */
  public NonlinearEquation {
    weights = Collections.unmodifiableMap(new LinkedHashMap<>(weights));
    terms = List.copyOf(terms);
    int order = order(weights);
    if (terms.stream()
        .flatMap(term -> term.arguments().stream())
        .anyMatch(o -> o.get(0) >= order)) {
      throw new InputException(
          "its highest time derivative can only be multiplied by a number; solve the equation for"
              + " it");
    }
  }

  /** Returns the derivatives that either side uses. */
  public List<List<Integer>> derivatives() {
    return Stream.concat(
            weights.keySet().stream(), terms.stream().flatMap(term -> term.arguments().stream()))
        .distinct()
        .toList();
  }

  /** Returns the order in time, which is the number of components. */
  public int order() {
    return order(weights);
  }

  private static int order(Map<List<Integer>, Double> weights) {
    return weights.keySet().stream().mapToInt(orders -> orders.get(0)).max().orElse(0);
  }
}
