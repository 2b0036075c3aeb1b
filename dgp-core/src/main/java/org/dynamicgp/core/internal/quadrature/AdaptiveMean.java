package org.dynamicgp.core.internal.quadrature;

import java.util.function.DoubleUnaryOperator;
import org.dynamicgp.core.InputException;

/**
 * The mean of a function over an interval, by a Lobatto rule on pieces that are halved until that
 * changes nothing. The rule includes the ends of a piece, so no jump can hide between two of them.
 */
public final class AdaptiveMean {
  private static final QuadratureRule RULE = QuadratureRule.lobatto(6);
  private static final double TOLERANCE = 1e-12;

  /**
   * The ends are approached to this share of the interval, so that a jump at an end does not count.
   */
  private static final double MARGIN = 1e-10;

  private static final int MOST_HALVINGS = 20_000;

  private final DoubleUnaryOperator function;
  private final double length;
  private final double lowest;
  private final double highest;
  private final double tolerance;

  /** Deviations from this value are integrated, so that the mean of a constant is exact. */
  private final double reference;

  private double largest;
  private int halvings;

  private AdaptiveMean(DoubleUnaryOperator function, double from, double to) {
    this.function = function;
    length = to - from;
    double roundOff = 16 * Math.ulp(Math.max(Math.abs(from), Math.abs(to)));
    double margin = Math.min(0.5 * length, MARGIN * length + roundOff);
    lowest = from + margin;
    highest = to - margin;
    tolerance = TOLERANCE * length + roundOff;
    reference = function.applyAsDouble(lowest);
  }

  /**
   * Returns the mean, which is not finite if the function is not.
   *
   * @param kinks the places within the interval where the function is known to bend, in rising
   *     order
   * @throws InputException if the function is too rough
   */
  public static double of(DoubleUnaryOperator function, double from, double to, double[] kinks) {
    AdaptiveMean mean = new AdaptiveMean(function, from, to);
    double sum = 0;
    for (int piece = 0; piece <= kinks.length; piece++) {
      double left = piece == 0 ? from : kinks[piece - 1];
      double right = piece == kinks.length ? to : kinks[piece];
      sum += mean.refine(left, right, mean.rule(left, right));
    }
    return mean.length > 0 ? mean.reference + sum / mean.length : mean.reference;
  }

  private double refine(double left, double right, double whole) {
    double middle = 0.5 * (left + right);
    double first = rule(left, middle);
    double second = rule(middle, right);
    if (!(Math.abs(first + second - whole) > tolerance * largest)) {
      return Double.isFinite(whole) ? first + second : Double.NaN;
    }
    if (++halvings > MOST_HALVINGS) {
      throw new InputException("it changes too fast for its mean to be found; choose a shorter dt");
    }
    return refine(left, middle, first) + refine(middle, right, second);
  }

  private double rule(double left, double right) {
    double half = 0.5 * (right - left);
    double sum = 0;
    for (int i = 0; i < RULE.nodes.length; i++) {
      double x = Math.max(lowest, Math.min(highest, left + half * (1 + RULE.nodes[i])));
      double value = function.applyAsDouble(x);
      largest = Math.max(largest, Math.abs(value));
      sum += RULE.weights[i] * (value - reference);
    }
    return half * sum;
  }
}
