package org.dynamicgp.core.internal.quadrature;

import java.util.function.DoubleUnaryOperator;
import org.dynamicgp.core.InputException;

/**
 * The mean of a function over an interval, by a Lobatto rule on pieces that are halved until that
 * changes nothing. The rule includes the ends of a piece, so a single jump is always found. A pulse
 * is found if it is longer than a sixth of the first pieces.
 */
public final class AdaptiveMean {
  private static final QuadratureRule RULE = QuadratureRule.lobatto(6);

  /**
   * A piece is checked by another rule than its halves are, since two jumps can make one rule agree
   * with itself.
   */
  private static final QuadratureRule CHECK = QuadratureRule.lobatto(7);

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
  private double placeOfLargest;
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
   * Returns the mean, which is not finite if the function is not, or has a pole.
   *
   * @param kinks the places within the interval where the function is known to bend, in rising
   *     order
   * @param pieces the number of equal pieces to begin with
   * @throws InputException if the function is too rough
   */
  public static double of(
      DoubleUnaryOperator function, double from, double to, double[] kinks, int pieces) {
    AdaptiveMean mean = new AdaptiveMean(function, from, to);
    double sum = 0;
    double left = from;
    for (int piece = 1, kink = 0; piece <= pieces; ) {
      double edge = piece == pieces ? to : from + mean.length * piece / pieces;
      boolean bends = kink < kinks.length && kinks[kink] < edge;
      double right = bends ? kinks[kink++] : edge;
      piece += bends ? 0 : 1;
      sum += mean.refine(left, right);
      left = right;
    }
    return mean.hasPole() ? Double.NaN : mean.reference + (mean.length > 0 ? sum / mean.length : 0);
  }

  /**
   * Returns whether the function rises towards its largest value clearly faster than 1/√t. Its
   * integral is then infinite, or much of it lies too close to the pole to be found.
   */
  private boolean hasPole() {
    double near = beside(1e-6);
    return near > 0 && largest > 10 * near && 1e-6 * near > 0.125 * 1e-4 * beside(1e-4);
  }

  /**
   * Returns the larger magnitude at a share of the interval to either side of the largest value.
   */
  private double beside(double share) {
    double magnitude = 0;
    for (int side = -1; side <= 1; side += 2) {
      double x = placeOfLargest + side * share * length;
      magnitude =
          x < lowest || x > highest
              ? magnitude
              : Math.max(magnitude, Math.abs(function.applyAsDouble(x)));
    }
    return magnitude;
  }

  private double refine(double left, double right) {
    double whole = integrate(CHECK, left, right);
    double middle = 0.5 * (left + right);
    double halves = integrate(RULE, left, middle) + integrate(RULE, middle, right);
    if (!(Math.abs(halves - whole) > tolerance * largest)) {
      return Double.isFinite(whole) ? halves : Double.NaN;
    }
    if (++halvings > MOST_HALVINGS) {
      throw new InputException("it changes too fast for its mean to be found; choose a shorter dt");
    }
    return refine(left, middle) + refine(middle, right);
  }

  private double integrate(QuadratureRule rule, double left, double right) {
    double half = 0.5 * (right - left);
    double sum = 0;
    for (int i = 0; i < rule.nodes.length; i++) {
      double x = Math.max(lowest, Math.min(highest, left + half * (1 + rule.nodes[i])));
      double value = function.applyAsDouble(x);
      if (Math.abs(value) > largest) {
        largest = Math.abs(value);
        placeOfLargest = x;
      }
      sum += rule.weights[i] * (value - reference);
    }
    return half * sum;
  }
}
