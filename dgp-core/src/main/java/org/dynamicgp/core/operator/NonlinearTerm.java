package org.dynamicgp.core.operator;

import java.util.List;
import java.util.OptionalInt;

/**
 * A function of the position, a field and its derivatives at that position, such as u·uₓ. It is
 * evaluated at many points in one call, from several threads.
 *
 * <p>Users do not need it, because {@code Pde} makes one from a typed equation or from one method.
 */
public interface NonlinearTerm {
  /** Returns the derivatives that it uses, each as its orders in time and then along each axis. */
  List<List<Integer>> arguments();

  /** Returns its degree, if it is a polynomial in its arguments. That decides the quadrature. */
  OptionalInt degree();

  /**
   * Returns its value at each point. Do not change the arrays.
   *
   * @param positions for each axis, the coordinate of each point
   * @param arguments for each argument, its value at each point
   */
  double[] values(double[][] positions, double[][] arguments);

  /** Returns its partial derivative with respect to one argument, at each point. */
  double[] slopes(double[][] positions, double[][] arguments, int argument);
}
