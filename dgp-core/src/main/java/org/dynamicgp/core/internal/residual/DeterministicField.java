package org.dynamicgp.core.internal.residual;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.algebra.Dense;
import org.ejml.data.DMatrixRMaj;

/**
 * The field's mean before any reading: the prior mean and the inputs, moved by the dynamics. It is
 * held on the fine basis, and what even that misses of each function fades like its finest detail.
 * Immutable.
 */
public final class DeterministicField {
  final double[] coefficients;

  /** How much is left of the missed part of the prior mean, and of each input's shape. */
  final double[] details;

  private final ResidualModel model;

  DeterministicField(ResidualModel model, double[] coefficients, double[] details) {
    this.model = model;
    this.coefficients = coefficients;
    this.details = details;
  }

  static DeterministicField first(ResidualModel model) {
    double[] details = new double[model.fine.known.numCols];
    details[0] = 1;
    return new DeterministicField(model, Dense.multiply(model.fine.known, details), details);
  }

  DeterministicField next(double share, double[] amounts) {
    if (isZero()) {
      return this;
    }
    double[] added = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(amounts)).toArray();
    double[] next = Dense.multiply(model.fine.known, added);
    Dense.axpy(1, model.fine.transition(share).apply(coefficients), 0, next, 0, next.length);
    Dense.axpy(Math.pow(model.persistence, share), details, 0, added, 0, added.length);
    if (!Double.isFinite(Dense.dot(next, 0, next, 0, next.length))) {
      throw new InputException(
          "the mean overflows: the inputs are too large, or the dynamics make it grow");
    }
    return new DeterministicField(model, next, added);
  }

  /** Returns whether the field is zero at all times. */
  public boolean isZero() {
    return model.centred;
  }

  /** Returns the basis of {@link #rest}. */
  public Basis basis() {
    return model.fine.basis;
  }

  /** Returns how much of the prior mean, and of each input's shape, the field has as they are. */
  public double[] amounts() {
    return details.clone();
  }

  /** Returns the coefficients of the field, less those amounts. */
  public double[] rest() {
    double[] rest = coefficients.clone();
    Dense.axpy(-1, Dense.multiply(model.fine.known, details), 0, rest, 0, rest.length);
    return rest;
  }

  /** Returns the field's coefficients on the basis that the filter carries. */
  public double[] coarse() {
    return KroneckerLeastSquares.each(
            model.fine.coarse.fit, DMatrixRMaj.wrap(coefficients.length, 1, coefficients))
        .data;
  }
}
