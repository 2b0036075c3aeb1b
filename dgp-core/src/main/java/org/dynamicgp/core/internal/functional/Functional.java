package org.dynamicgp.core.internal.functional;

import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.kalman.RowAccumulator;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.PerAxis;
import org.dynamicgp.core.space.Stencil;

/** A linear map from a scalar field to a number. Immutable; do not change the arrays. */
public sealed interface Functional
    permits PointValue, BoxAverage, WeightedIntegral, RadiallyWeighted {
  /** Returns the lowest corner of the box that it looks at. */
  double[] lower();

  /** Returns the highest corner of that box. */
  double[] upper();

  /** Returns whether it integrates, so that its unit is not the field's. */
  boolean integrates();

  /** Refuses a domain that it does not fit. */
  void requireInside(Domain domain);

  /** Returns its value for a field. */
  double of(Field field, Domain domain);

  /** Returns its value for each function of a basis. */
  double[] of(Basis basis);

  /** Adds a multiple of its value for each function of a basis to a row, from a column on. */
  default void addTo(RowAccumulator row, int column, double weight, Basis basis) {
    row.add(column, weight, of(basis), 0, basis.size());
  }

  /** Returns its value for a field whose coefficients start at an offset. */
  default double of(Basis basis, double[] coefficients, int offset) {
    return Dense.dot(of(basis), 0, coefficients, offset, basis.size());
  }

  /** Returns a multiple of it as a sum over points, at most about this far apart on each axis. */
  Stencil stencil(Domain domain, PerAxis spacing, int component, double factor);
}
