package org.dynamicgp.core.operator;

import org.ejml.data.DMatrixRMaj;

/**
 * A matrix that is known by its products, so that its zeros or its structure cost nothing. A {@link
 * Transition} is one, and so are the rows through which a filter's sensors read its state.
 *
 * <p>Users do not need it to build a model or run a filter, because dgp makes these maps from the
 * dynamics and the sensors.
 */
public interface LinearMap {
  /** Returns the length of a result. */
  int rows();

  /** Returns the length of an operand. */
  int columns();

  /** Returns A X. */
  DMatrixRMaj apply(DMatrixRMaj x);

  /** Returns A x. */
  default double[] apply(double[] x) {
    return apply(DMatrixRMaj.wrap(x.length, 1, x)).data;
  }

  /** Returns Aᵀ X. */
  DMatrixRMaj applyTransposed(DMatrixRMaj x);

  /** Returns Aᵀ x. */
  default double[] applyTransposed(double[] x) {
    return applyTransposed(DMatrixRMaj.wrap(x.length, 1, x)).data;
  }

  /** Returns the entries, in a new matrix. */
  DMatrixRMaj toMatrix();
}
