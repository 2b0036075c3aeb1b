package org.dynamicgp.kernels.internal.equation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.InputException;

/**
 * Tests whether an equation is well-posed, by Petrowsky's condition: the waves exp(λt + ik·x) that
 * solve it must not grow ever faster as they get shorter.
 *
 * <p>In an ill-posed equation of order r in time, Re λ grows at least as fast as |k|^(1/r). So it
 * is enough to test, at one very large k, whether some Re λ exceeds a large bound. The test needs
 * many digits, because a slow growth can hide behind a fast oscillation.
 */
final class PetrowskyCondition {
  private static final int DIGITS_OF_BOUND = 25;

  private final Map<List<Integer>, Double> weights;
  private final int order;
  private final int dimension;

  private PetrowskyCondition(Map<List<Integer>, Double> weights, int order, int dimension) {
    this.weights = weights;
    this.order = order;
    this.dimension = dimension;
  }

  /** Refuses an equation of this order in time, unless it is well-posed. */
  static void require(Map<List<Integer>, Double> weights, int order, int dimension) {
    PetrowskyCondition equation = new PetrowskyCondition(weights, order, dimension);
    for (double[] direction : equation.directions()) {
      if (equation.losesItsTimeDerivative(direction)) {
        throw new InputException(
            "it is ill-posed: for some waves the terms with the highest time derivative cancel, so"
                + " it does not say how they move");
      }
      if (!equation.isBounded(direction)) {
        throw new InputException(
            "it is ill-posed: ever shorter waves grow ever faster, as in the backward heat"
                + " equation, so the smallest error would swamp the solution; check the signs");
      }
    }
  }

  /** Returns the axes, the diagonals and directions beside them, in each axis's own scale. */
  private List<double[]> directions() {
    double[] shares =
        dimension == 2
            ? new double[] {1, 0.5, 1e-6, 0, -1e-6, -0.5, -1}
            : new double[] {1, 1e-6, 0, -1e-6, -1};
    List<double[]> all = new ArrayList<>();
    for (int code = 0; code < Math.pow(shares.length, dimension) / 2; code++) {
      double[] direction = new double[dimension];
      double longest = 0;
      for (int a = 0, rest = code; a < dimension; a++, rest /= shares.length) {
        direction[a] = shares[rest % shares.length] * scale(a);
        longest = Math.max(longest, Math.abs(shares[rest % shares.length]));
      }
      if (longest == 1) {
        all.add(direction);
      }
    }
    return all;
  }

  /** Returns the wavenumber at which the highest derivative along only this axis has size 1. */
  private double scale(int axis) {
    return weights.entrySet().stream()
        .filter(
            term ->
                term.getKey().get(axis + 1) > 0
                    && term.getKey().get(axis + 1)
                        == DifferentialExpression.spaceOrder(term.getKey()))
        .max(Comparator.comparing(term -> DifferentialExpression.spaceOrder(term.getKey())))
        .map(
            term ->
                Math.pow(
                    Math.abs(term.getValue()),
                    -1.0 / DifferentialExpression.spaceOrder(term.getKey())))
        .filter(Double::isFinite)
        .orElse(1.0);
  }

  /**
   * The leading coefficient is real and starts at 1, or it has an imaginary part to keep it from 0.
   */
  private boolean losesItsTimeDerivative(double[] direction) {
    if (weights.keySet().stream()
        .noneMatch(
            orders -> orders.get(0) == order && DifferentialExpression.spaceOrder(orders) > 0)) {
      return false;
    }
    for (double log = -100; log <= 100; log += 0.25) {
      double[] parts = new double[2];
      for (Map.Entry<List<Integer>, Double> term : weights.entrySet()) {
        int turns = DifferentialExpression.spaceOrder(term.getKey());
        double size =
            term.getKey().get(0) == order ? term.getValue() * Math.pow(2, log * turns) : 0;
        for (int a = 0; a < dimension; a++) {
          size *= Math.pow(direction[a], term.getKey().get(a + 1));
        }
        parts[turns % 2] += turns % 4 < 2 ? size : -size;
      }
      if (parts[0] <= 0 && parts[1] == 0) {
        return true;
      }
    }
    return false;
  }

  private boolean isBounded(double[] direction) {
    int digits = 2 * DIGITS_OF_BOUND * order;
    int highest =
        weights.keySet().stream().mapToInt(DifferentialExpression::spaceOrder).max().orElseThrow();
    MathContext context =
        new MathContext(Math.min(4000, 50 + 2 * order * digits * Math.max(1, highest)));
    // The real and imaginary parts of the polynomial in λ.
    BigDecimal[][] parts = {zeros(order + 1), zeros(order + 1)};
    weights.forEach(
        (orders, weight) -> {
          int turns = DifferentialExpression.spaceOrder(orders);
          BigDecimal size =
              BigDecimal.valueOf(turns % 4 < 2 ? weight : -weight)
                  .scaleByPowerOfTen(digits * turns);
          for (int a = 0; a < dimension; a++) {
            size = size.multiply(BigDecimal.valueOf(direction[a]).pow(orders.get(a + 1)));
          }
          parts[turns % 2][orders.get(0)] = parts[turns % 2][orders.get(0)].add(size, context);
        });
    // Shift λ by the bound; the product with the conjugate is then real, with the same Re λ.
    BigDecimal[] real = zeros(2 * order + 1);
    for (BigDecimal[] part : parts) {
      for (int pass = 0; pass < order; pass++) {
        for (int i = order - 1; i >= pass; i--) {
          part[i] = part[i].add(part[i + 1].scaleByPowerOfTen(DIGITS_OF_BOUND), context);
        }
      }
      for (int e = 0; e < part.length * part.length; e++) {
        int i = e / part.length;
        int j = e % part.length;
        real[i + j] = real[i + j].add(part[i].multiply(part[j], context), context);
      }
    }
    return isStable(real, context);
  }

  /** Routh's test of a polynomial, lowest power first: whether every root has Re λ &lt; 0. */
  private static boolean isStable(BigDecimal[] p, MathContext context) {
    for (int top = p.length - 1; top > 0; top--) {
      if (p[top].signum() <= 0 || p[top - 1].signum() <= 0) {
        return false;
      }
      BigDecimal ratio = p[top].divide(p[top - 1], context);
      for (int i = top - 2; i > 0; i -= 2) {
        p[i] = p[i].subtract(ratio.multiply(p[i - 1], context), context);
      }
    }
    return true;
  }

  private static BigDecimal[] zeros(int count) {
    return Collections.nCopies(count, BigDecimal.ZERO).toArray(BigDecimal[]::new);
  }
}
