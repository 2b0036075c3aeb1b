package org.dynamicgp.core.operator;

import org.dynamicgp.core.internal.algebra.Block;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Sandwich;
import org.ejml.data.DMatrixRMaj;

/** A transition without structure. */
final class DenseTransition extends Transition {
  /** Up to this size, transposing at every step would show in its time. */
  private static final int KEEPS_TRANSPOSE = 512;

  private final DMatrixRMaj matrix;
  private final Block transposed;

  DenseTransition(DMatrixRMaj matrix) {
    this.matrix = matrix;
    Block view = Block.of(matrix).transpose();
    transposed = view.rows > KEEPS_TRANSPOSE ? view : Block.of(view.copyTo(new DMatrixRMaj(0, 0)));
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
  void multiply(Block x, Block out) {
    Dense.multiply(Block.of(matrix), x, out);
  }

  @Override
  void sandwich(DMatrixRMaj p, DMatrixRMaj q, DMatrixRMaj out) {
    Sandwich.dense(Block.of(matrix), transposed, p, q, out);
  }

  @Override
  public DMatrixRMaj toMatrix() {
    return matrix.copy();
  }
}
