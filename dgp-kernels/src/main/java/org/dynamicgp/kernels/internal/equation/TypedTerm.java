package org.dynamicgp.kernels.internal.equation;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.operator.NonlinearTerm;

/** The nonlinear part of a typed equation, with its exact derivatives. */
public final class TypedTerm implements NonlinearTerm {
  private final DifferentialExpression expression;
  private final List<List<Integer>> arguments;
  private final List<DifferentialExpression> partials;

  private TypedTerm(DifferentialExpression expression) {
    this.expression = expression;
    arguments = expression.derivatives();
    partials = arguments.stream().map(expression::partial).toList();
  }

  /**
   * Returns the right side of an equation whose left side is its linear part.
   *
   * @param all the left side less the right, as they were typed
   */
  public static TypedTerm of(DifferentialExpression all, int dimension) {
    if (!Arrays.stream(all.coefficients()).allMatch(Double::isFinite)) {
      throw new InputException("some coefficient is not a finite number");
    }
    int order = all.derivatives().stream().mapToInt(orders -> orders.get(0)).max().orElse(0);
    if (all.rest().derivatives().stream().anyMatch(orders -> orders.get(0) == order)) {
      throw new InputException(
          "its highest time derivative can only be multiplied by a number; solve the equation for"
              + " it");
    }
    int linearOrder = LinearEquation.of(all.linearPart(), dimension).order();
    double leading =
        all.weights().getOrDefault(LinearEquation.derivative(dimension, linearOrder, 0, 0), 0.0);
    return new TypedTerm(all.rest().times(-1 / leading));
  }

  @Override
  public List<List<Integer>> arguments() {
    return arguments;
  }

  @Override
  public OptionalInt degree() {
    double degree = degree(expression);
    return Double.isFinite(degree) ? OptionalInt.of((int) degree) : OptionalInt.empty();
  }

  private static double degree(DifferentialExpression part) {
    double degree = part.weights().isEmpty() ? 0 : 1;
    for (DifferentialExpression.Multiple other : part.others()) {
      degree =
          Math.max(
              degree,
              other
                  .factor()
                  .degree(
                      other.factor().operands().stream().mapToDouble(TypedTerm::degree).toArray()));
    }
    return degree;
  }

  @Override
  public double[] values(double[][] positions, double[][] given) {
    return evaluate(expression, positions, given);
  }

  @Override
  public double[] slopes(double[][] positions, double[][] given, int argument) {
    return evaluate(partials.get(argument), positions, given);
  }

  private double[] evaluate(DifferentialExpression part, double[][] positions, double[][] given) {
    double[] sum = new double[positions[0].length];
    Arrays.fill(sum, part.constant());
    part.weights().forEach((orders, weight) -> add(weight, given[arguments.indexOf(orders)], sum));
    for (DifferentialExpression.Multiple other : part.others()) {
      // The third derivative of a square is 0 times a power that has a pole.
      if (other.weight() != 0) {
        double[][] operands =
            other.factor().operands().stream()
                .map(operand -> evaluate(operand, positions, given))
                .toArray(double[][]::new);
        add(other.weight(), other.factor().values(positions, operands), sum);
      }
    }
    return sum;
  }

  private static void add(double weight, double[] values, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += weight * values[i];
    }
  }
}
