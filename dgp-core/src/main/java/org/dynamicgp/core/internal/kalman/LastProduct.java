package org.dynamicgp.core.internal.kalman;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** The product of some rows with the matrix by which they were last multiplied. Threads may share it. */
final class LastProduct {
  private @Nullable DMatrixRMaj factor;
  private @Nullable ObservationMatrix product;

  /** Returns rows times a matrix that never changes. The rows are the same at each call. */
  @SuppressWarnings("ReferenceEquality")
  synchronized ObservationMatrix of(ObservationMatrix rows, DMatrixRMaj right) {
    if (product == null || factor != right) {
      product = new DenseRows(rows.apply(right));
      factor = right;
    }
    return product;
  }
}
