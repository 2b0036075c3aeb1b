package org.dynamicgp.analysis.place;

import org.dynamicgp.analysis.internal.matrix.RiccatiUpdate;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;

/**
 * The filter at one step, after its readings.
 *
 * @param rows C
 * @param gains Kᵀ, with a row for each sensor
 * @param covariance P⁺ = (I − K C) P
 */
record FilteredStep(DMatrixRMaj rows, DMatrixRMaj gains, DMatrixRMaj covariance) {
  /** Conditions P on readings with the noise R. */
  static FilteredStep of(DMatrixRMaj predicted, DMatrixRMaj rows, DMatrixRMaj noise) {
    RiccatiUpdate update = RiccatiUpdate.of(predicted, rows, noise);
    return new FilteredStep(rows, Algebra.transposed(update.gain()), update.covariance());
  }

  /** Returns (I − K C)ᵀ Ω (I − K C): the weight of an error before the update, given that after. */
  DMatrixRMaj weightBefore(DMatrixRMaj after) {
    DMatrixRMaj before = after.copy();
    if (rows.numRows == 0) {
      return before;
    }
    MatrixView c = MatrixView.of(rows);
    Dense.multiplyAdd(
        -1, c.transpose(), MatrixView.of(Dense.multiply(gains, after)), MatrixView.of(before));
    Dense.multiplyAdd(
        -1, MatrixView.of(Algebra.timesTransposed(before, gains)), c, MatrixView.of(before));
    return before;
  }
}
