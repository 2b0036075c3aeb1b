package org.dynamicgp.core.internal.kalman;

import java.util.ArrayDeque;
import java.util.Deque;
import org.dynamicgp.core.internal.algebra.Cholesky;
import org.dynamicgp.core.internal.algebra.SymmetricMatrix;
import org.dynamicgp.core.internal.algebra.Triangular;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** The storage that one filter uses again at every step. */
final class KalmanWorkspace {
  final KalmanGain gain = new KalmanGain();
  final Cholesky cholesky = new Cholesky();
  final Triangular triangular = new Triangular();

  /** For results that do not outlive one operation on a form. */
  final DMatrixRMaj first = new DMatrixRMaj(0, 0);

  final DMatrixRMaj second = new DMatrixRMaj(0, 0);

  /** C Ψ for some rows and a form, if a preview has computed it ahead of their update. */
  final DMatrixRMaj previewed = new DMatrixRMaj(0, 0);

  @Nullable ObservationMatrix previewedRows;
  @Nullable StoredCovariance previewedForm;

  /**
   * The last updated covariance. Until it is computed, it needs the gain's rows and the covariance
   * before it, whose matrix may be among the spare ones. So settle it before writing to either.
   */
  @Nullable SymmetricMatrix postponed;

  private final Deque<DMatrixRMaj> spare = new ArrayDeque<>(4);

  /** Computes the last updated covariance, if that has been put off. */
  void settle() {
    if (postponed != null) {
      postponed.lower();
      postponed = null;
    }
  }

  /** Returns a matrix for a new form, with any contents. */
  DMatrixRMaj take(int rows, int columns) {
    settle();
    DMatrixRMaj matrix = spare.poll();
    if (matrix == null) {
      return new DMatrixRMaj(rows, columns);
    }
    matrix.reshape(rows, columns);
    return matrix;
  }

  /**
   * Takes back the matrix of a form that the filter is done with, unless others may hold it or its
   * successor has taken it over.
   */
  @SuppressWarnings("ReferenceEquality")
  void recycle(StoredCovariance form, StoredCovariance successor) {
    if (postponed != null && postponed.storage() == form.matrix) {
      postponed = null;
    }
    // A change of form brings a matrix of its own, and those must not pile up.
    if (!form.kept() && form.matrix != successor.matrix && spare.size() < 2) {
      spare.push(form.matrix);
    }
  }
}
