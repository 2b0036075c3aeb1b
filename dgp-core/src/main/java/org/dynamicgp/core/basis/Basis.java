package org.dynamicgp.core.basis;

import java.util.List;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.PointSet;

/**
 * Linearly independent functions U(x) on a domain. They need not be orthogonal or normalised.
 *
 * <p>{@link BasisType} makes the built-in ones. For your own, prefer a {@link #product} of {@link
 * AxisBasis} factors, which can declare breakpoints and is projected axis by axis. Implement this
 * interface for smooth functions that do not factor, or on a finite domain.
 */
public interface Basis {
  /** Returns where the functions are defined. */
  Domain domain();

  /** Returns the number of functions, M. */
  int size();

  /** Writes the value of every function at x into the first {@link #size()} places of values. */
  void evaluate(double[] x, double[] values);

  /** Returns one basis for each axis if this is their tensor product, and otherwise none. */
  default List<AxisBasis> factors() {
    return List.of();
  }

  /**
   * Returns whether this is a product of bins or hats, so that few functions are not zero at a
   * point.
   */
  default boolean isLocal() {
    return !factors().isEmpty()
        && factors().stream()
            .allMatch(
                axis ->
                    axis.type()
                        .filter(type -> type == BasisType.BINS || type == BasisType.HAT)
                        .isPresent());
  }

  /** Returns the tensor product, in which the index of the first axis varies slowest. */
  static Basis product(AxisBasis... factors) {
    return new TensorBasis(List.of(factors));
  }

  /** Returns one function for each point, which is 1 there and 0 at the others. */
  static Basis indicators(PointSet domain) {
    return new IndicatorBasis(domain);
  }
}
