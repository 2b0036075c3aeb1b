package org.dynamicgp.core.internal.algebra;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The portable path. */
final class EjmlBackend implements Backend {
  @Override
  public void multiplyAdd(double alpha, Block a, Block b, Block c, boolean lower) {
    DMatrixRMaj product = CommonOps_DDRM.mult(matrix(a), matrix(b), null);
    for (int i = 0; i < c.rows; i++) {
      axpy(alpha, product.data, i * c.columns, c.data, c.index(i, 0), c.columns);
    }
  }

  private static DMatrixRMaj matrix(Block block) {
    if (block.offset == 0 && block.columnStride == 1 && block.rowStride == block.columns) {
      return DMatrixRMaj.wrap(block.rows, block.columns, block.data);
    }
    return Matrices.build(block.rows, block.columns, block::get);
  }

  @Override
  public double dot(double[] x, int xFrom, double[] y, int yFrom, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += x[xFrom + i] * y[yFrom + i];
    }
    return sum;
  }

  @Override
  public void axpy(double alpha, double[] x, int xFrom, double[] y, int yFrom, int length) {
    for (int i = 0; i < length; i++) {
      y[yFrom + i] += alpha * x[xFrom + i];
    }
  }
}
