package org.dynamicgp.analysis.fit;

import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.Range;

/**
 * A coordinate u for one parameter, zero at its present value, in which a move of 1 is large in any
 * unit. Near an end of the range, u is the logarithm of the distance to it. If the end is allowed,
 * a margin is added to that distance, so that a finite move reaches the end.
 *
 * @param margin the distance from an allowed end within which u is linear
 * @param reach the largest change of the value for a move of 1; finite if the range has no end
 */
record ParameterTransform(Range range, double value, double margin, double reach) {
  private double below() {
    return value - range.lower() + (range.includesLower() ? margin : 0);
  }

  private double above() {
    return range.upper() - value + (range.includesUpper() ? margin : 0);
  }

  private double natural() {
    return 1 / (1 / below() + 1 / above());
  }

  boolean unbounded() {
    return Double.isInfinite(range.lower()) && Double.isInfinite(range.upper());
  }

  boolean onBound() {
    return value == range.lower() || value == range.upper();
  }

  boolean onBound(double u) {
    return u <= lowest() || u >= highest();
  }

  /** Returns the change of the value per unit of u, at u = 0. */
  double slope() {
    return Math.min(natural(), reach);
  }

  /** Returns the value at u. */
  double at(double u) {
    if (onBound(u)) {
      return u <= lowest() ? range.lower() : range.upper();
    }
    if (unbounded()) {
      return value + u * reach;
    }
    // The move that adds v to log(below / above).
    double v = u * slope() / natural();
    double moved = value + Math.expm1(v) / (1 / below() + Math.exp(v) / above());
    return Math.max(range.lower(), Math.min(range.upper(), moved));
  }

  /** Returns the u of a value. */
  double of(double other) {
    double change = other - value;
    if (unbounded() || change == 0) {
      return change / reach;
    }
    return (Math.log1p(change / below()) - Math.log1p(-change / above())) * natural() / slope();
  }

  /** Returns the change of the value per unit of u, at another value. */
  double slopeAt(double other) {
    return unbounded() ? reach : movedTo(other).natural() * slope() / natural();
  }

  ParameterTransform movedTo(double other) {
    return new ParameterTransform(range, other, margin, reach);
  }

  double lowest() {
    return range.includesLower() ? of(range.lower()) : Double.NEGATIVE_INFINITY;
  }

  double highest() {
    return range.includesUpper() ? of(range.upper()) : Double.POSITIVE_INFINITY;
  }

  /** Returns the values after a multiple of a move in several transformed coordinates. */
  static double[] at(List<ParameterTransform> transforms, double[] move, double times) {
    return IntStream.range(0, move.length)
        .mapToDouble(j -> transforms.get(j).at(times * move[j]))
        .toArray();
  }
}
