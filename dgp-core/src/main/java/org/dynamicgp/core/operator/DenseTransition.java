package org.dynamicgp.core.operator;

import org.dynamicgp.core.internal.algebra.DenseSandwich;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;

/** A transition without structure. */
final class DenseTransition extends Transition {
  private final DMatrixRMaj matrix;
  private final DenseSandwich products;

  DenseTransition(DMatrixRMaj matrix) {
    this.matrix = matrix;
    products = new DenseSandwich(matrix);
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
  void multiply(MatrixView x, MatrixView out) {
    products.multiply(x, out);
  }

  @Override
  void sandwich(DMatrixRMaj p, DMatrixRMaj q, DMatrixRMaj out) {
    products.sandwich(p, q, out);
  }

  @Override
  public DMatrixRMaj toMatrix() {
    return matrix.copy();
  }
}
