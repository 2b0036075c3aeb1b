package org.dynamicgp.core.internal.kalman;

import java.lang.ref.WeakReference;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The product of some rows with the matrix by which they were last multiplied. Threads may share
 * it.
 */
final class LastProduct {
  /** Weak, because the smoother keeps rows long after the filter has left their coordinates. */
  private @Nullable WeakReference<MatrixView> factor;

  private @Nullable ObservationMatrix product;

  /** Returns rows times a matrix that never changes. The rows are the same at each call. */
  @SuppressWarnings("ReferenceEquality")
  synchronized ObservationMatrix of(ObservationMatrix rows, MatrixView right) {
    if (product == null || factor == null || factor.get() != right) {
      DMatrixRMaj result = new DMatrixRMaj(rows.rows(), right.columns);
      rows.multiply(0, right, MatrixView.of(result));
      product = new DenseRows(result);
      factor = new WeakReference<>(right);
    }
    return product;
  }
}
