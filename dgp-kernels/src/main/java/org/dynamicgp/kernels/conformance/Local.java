package org.dynamicgp.kernels.conformance;

import java.util.stream.IntStream;

/** One component of a smooth field at one point, as an equation or a density sees it. */
public interface Local {
  /** Returns the point. */
  double[] position();

  /**
   * Returns the derivative along some axes, counted from 0: uₓₓ is {@code derivative(0, 0)}, and
   * the mixed derivative on two axes {@code derivative(0, 1)}.
   */
  double derivative(int... axes);

  /** Returns another component, counted from 0, at the same point. */
  Local component(int index);

  /** Returns the value. */
  default double value() {
    return derivative();
  }

  /** Returns the sum of the second derivatives along each axis. */
  default double laplacian() {
    return IntStream.range(0, position().length).mapToDouble(a -> derivative(a, a)).sum();
  }
}
