package org.dynamicgp.core.internal.algebra;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.mult.MatrixMatrixMult_DDRM;
import org.jspecify.annotations.Nullable;

/** The portable path. It copies cache-sized blocks, as EJML takes only whole matrices. */
final class EjmlBackend implements Backend {
  private static final int BLOCK = 128;
  private static final ThreadLocal<DMatrixRMaj[]> BUFFERS =
      ThreadLocal.withInitial(
          () ->
              new DMatrixRMaj[] {
                new DMatrixRMaj(0, 0), new DMatrixRMaj(0, 0), new DMatrixRMaj(0, 0)
              });

  @Override
  public void multiplyAdd(
      double alpha, MatrixView a, MatrixView b, @Nullable MatrixView start, MatrixView c) {
    DMatrixRMaj[] buffers = BUFFERS.get();
    c.assign(start);
    for (int k = 0; k < b.rows; k += BLOCK) {
      int depth = Math.min(BLOCK, b.rows - k);
      for (int j = 0; j < b.columns; j += BLOCK) {
        int width = Math.min(BLOCK, b.columns - j);
        DMatrixRMaj right = b.slice(k, j, depth, width).copyTo(buffers[0]);
        for (int i = c.firstRow(j); i < c.rows && a.firstColumn(i) < k + depth; i += BLOCK) {
          int height = Math.min(BLOCK, c.rows - i);
          DMatrixRMaj left = a.slice(i, k, height, depth).copyTo(buffers[1]);
          MatrixMatrixMult_DDRM.mult_reorder(left, right, buffers[2]);
          for (int row = 0; row < height; row++) {
            axpy(alpha, buffers[2].data, row * width, c.data, c.index(i + row, j), width);
          }
        }
      }
    }
  }
}
