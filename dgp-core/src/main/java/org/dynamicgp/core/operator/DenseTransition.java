package org.dynamicgp.core.operator;

import org.dynamicgp.core.internal.algebra.Block;
import org.dynamicgp.core.internal.algebra.Dense;
import org.ejml.data.DMatrixRMaj;

/** A transition without structure. */
final class DenseTransition extends Transition {
  private final DMatrixRMaj matrix;

  DenseTransition(DMatrixRMaj matrix) {
    this.matrix = matrix;
  }

  @Override
  public int size() {
    return matrix.numRows;
  }

  @Override
  public Structure structure() {
    return Structure.DENSE;
  }

  @Override
  public DMatrixRMaj apply(DMatrixRMaj x) {
    return Dense.multiply(matrix, x);
  }

  @Override
  public DMatrixRMaj propagate(DMatrixRMaj covariance) {
    DMatrixRMaj whole = new DMatrixRMaj(size(), size());
    Dense.symmetricMultiplyAdd(1, Block.of(apply(covariance)), Block.of(matrix).transpose(), whole);
    return whole;
  }

  @Override
  public DMatrixRMaj toMatrix() {
    return matrix.copy();
  }
}
