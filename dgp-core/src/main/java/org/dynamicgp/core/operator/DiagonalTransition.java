package org.dynamicgp.core.operator;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A transition that scales each coefficient. */
final class DiagonalTransition extends Transition {
  private final double[] diagonal;

  DiagonalTransition(double[] diagonal) {
    this.diagonal = diagonal;
  }

  @Override
  public int size() {
    return diagonal.length;
  }

  @Override
  public Structure structure() {
    return Structure.DIAGONAL;
  }

  @Override
  public DMatrixRMaj apply(DMatrixRMaj x) {
    DMatrixRMaj scaled = x.copy();
    CommonOps_DDRM.multRows(diagonal, scaled);
    return scaled;
  }

  @Override
  public DMatrixRMaj propagate(DMatrixRMaj covariance) {
    int n = size();
    DMatrixRMaj whole = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        whole.data[i * n + j] = (diagonal[i] * diagonal[j]) * covariance.data[i * n + j];
      }
    }
    return whole;
  }

  @Override
  Transition times(double factor) {
    return new DiagonalTransition(Arrays.stream(diagonal).map(entry -> factor * entry).toArray());
  }
}
