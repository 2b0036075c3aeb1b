package org.dynamicgp.core.internal.kalman;

import java.io.DataOutput;
import java.io.IOException;
import java.util.function.IntUnaryOperator;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The covariance Ψ of the coefficients, in one of three forms. It does not depend on the readings'
 * values. An operation returns a new form, so a refused one leaves the filter as it was; the filter
 * then reuses the old form's matrix, unless that is {@linkplain #keep kept}.
 */
abstract sealed class StoredCovariance permits CondensedForm, CovarianceForm, SquareRootForm {
  /** The storage of Ψ or of its root. */
  final DMatrixRMaj matrix;

  /** The diagonal of Ψ in the form's coordinates, which stays valid when the matrix is reused. */
  final double[] diagonal;

  final double trace;

  private boolean kept;
  private boolean steady;
  private volatile @Nullable Answer last;

  StoredCovariance(DMatrixRMaj matrix, double[] diagonal) {
    this.matrix = matrix;
    this.diagonal = diagonal;
    trace = sum(diagonal);
  }

  /** Returns A Ψ Aᵀ + Λ_v. */
  abstract StoredCovariance predict(LinearStep step, KalmanWorkspace work);

  /** Returns the covariance given some readings, and notes their gain in the workspace. */
  abstract StoredCovariance update(ObservationBatch batch, KalmanWorkspace work);

  /** Does the same for all readings of an observation. */
  StoredCovariance update(Observation observation, KalmanWorkspace work) {
    work.settle();
    work.gain.reset(observation);
    StoredCovariance form = this;
    for (ObservationBatch batch : ObservationBatch.all(observation)) {
      StoredCovariance before = form;
      form = before.update(batch, work);
      if (before != this) {
        work.recycle(before, form);
      }
    }
    return form;
  }

  /** Returns this in the coordinates of the state. */
  StoredCovariance uncondensed() {
    return this;
  }

  /** Returns the variance of each entry of the state, or its order of magnitude. */
  double[] scales() {
    return diagonal;
  }

  /** Returns C Ψ. */
  abstract DMatrixRMaj crossCovariance(ObservationMatrix rows);

  /** Returns this with further coefficients, which are known exactly. */
  abstract StoredCovariance insert(Operation.Insertion zeros);

  /** Returns Ψ in a new matrix. */
  abstract DMatrixRMaj covariance();

  /** Returns left Ψ rightᵀ. */
  abstract DMatrixRMaj covariance(ObservationMatrix left, ObservationMatrix right);

  /** Returns the diagonal of C Ψ Cᵀ, which is never negative. */
  abstract double[] quadratic(ObservationMatrix rows);

  /** Returns whether the information form is exact here. Its round-off grows with tr(Ψ CᵀW⁻¹C). */
  boolean admits(InformationForm information) {
    return dot(information.precisions, diagonal) <= 0.1 * CovarianceForm.SHARP;
  }

  /** Returns {@link #quadratic}, which a steady filter is asked for again at every step. */
  final double[] variances(ObservationMatrix rows) {
    if (!steady) {
      return quadratic(rows);
    }
    Answer answer = last;
    if (answer == null || !answer.rows.equals(rows)) {
      answer = new Answer(rows, quadratic(rows));
      last = answer;
    }
    return answer.variances.clone();
  }

  /**
   * Returns {@link #variances} for rows that the next update is likely to use, and may leave in the
   * workspace what that needs.
   */
  double[] preview(ObservationMatrix rows, KalmanWorkspace work) {
    return variances(rows);
  }

  final boolean steady() {
    return steady;
  }

  /** Computes whatever it has put off, so that it no longer depends on the workspace. */
  void settle() {}

  /** Protects the matrix from reuse for good. */
  final StoredCovariance keep() {
    settle();
    kept = true;
    return this;
  }

  final boolean kept() {
    return kept;
  }

  /** Keeps a form to which the filter will return. */
  final void keepAsSteady() {
    keep();
    steady = true;
  }

  abstract void write(DataOutput out) throws IOException;

  static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  static double dot(double[] x, double[] y) {
    return Dense.dot(x, 0, y, 0, x.length);
  }

  /**
   * Returns a matrix whose rows and columns come from those of another, or are zero where that is
   * −1.
   */
  static DMatrixRMaj rearranged(
      DMatrixRMaj matrix, int rows, IntUnaryOperator row, int columns, IntUnaryOperator column) {
    return Matrices.build(
        rows,
        columns,
        (i, j) -> {
          int from = row.applyAsInt(i);
          int across = column.applyAsInt(j);
          return from < 0 || across < 0 ? 0 : matrix.unsafe_get(from, across);
        });
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Answer(ObservationMatrix rows, double[] variances) {}
}
