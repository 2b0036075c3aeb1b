package org.dynamicgp.core.basis;

import java.util.Optional;
import org.dynamicgp.core.space.Axis;

/**
 * Linearly independent functions of one coordinate, smooth between their breakpoints. Pass one for
 * each axis to {@link Basis#product}.
 */
public interface AxisBasis {
  /** Returns where the functions are defined. */
  Axis axis();

  /** Returns the number of functions. */
  int size();

  /** Writes the value of every function at x into the first {@link #size()} places of values. */
  void evaluate(double x, double[] values);

  /** Returns the coordinates at which a function or one of its derivatives jumps. */
  default double[] breakpoints() {
    return new double[0];
  }

  /** Returns the built-in family, if this is one, so that operators can use their closed forms. */
  default Optional<BasisType> type() {
    return Optional.empty();
  }
}
