package org.dynamicgp.core.exact;

import java.util.Arrays;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.jspecify.annotations.Nullable;

/**
 * One number of a field: a component's value at a point or, on one axis, its slope there or its
 * integral up to there. The point is taken as just beside x, which decides what a jump at x does.
 */
final class EvaluationSite {
  static final int INTEGRAL = -1;
  static final int VALUE = 0;
  static final int SLOPE = 1;

  final int component;
  final int order;
  final double[] x;

  /** Bit k is set if the point is just below x along axis k, and clear if it is just above. */
  final int below;

  private final int hash;

  EvaluationSite(int component, int order, double[] x, int below) {
    this.component = component;
    this.order = order;
    this.x = x;
    this.below = below;
    hash = 31 * Arrays.hashCode(x) + 3 * component + order;
  }

  /** Returns the value at a point of the domain, seen from inside. */
  static EvaluationSite value(int component, double[] x, Domain domain) {
    int below = 0;
    for (int k = 0; domain instanceof Box box && k < x.length; k++) {
      below |= x[k] >= box.axis(k).upper() - box.axis(k).roundOff() ? 1 << k : 0;
    }
    return new EvaluationSite(component, VALUE, x, below);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EvaluationSite that
        && component == that.component
        && order == that.order
        && below == that.below
        && Arrays.equals(x, that.x);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
