package org.dynamicgp.core.internal.algebra;

import java.util.List;
import java.util.function.BiFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Building and reshaping matrices. */
public final class Matrices {
  private static final int TILE = 32;

  private Matrices() {}

  /** The entries of a matrix. */
  @FunctionalInterface
  public interface Entries {
    double at(int row, int column);
  }

  public static DMatrixRMaj build(int rows, int columns, Entries entries) {
    DMatrixRMaj matrix = new DMatrixRMaj(rows, columns);
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        matrix.data[i * columns + j] = entries.at(i, j);
      }
    }
    return matrix;
  }

  /** Joins count by count square blocks of one size, asked for by block row and column. */
  public static DMatrixRMaj assemble(
      int count, int size, BiFunction<Integer, Integer, DMatrixRMaj> blocks) {
    DMatrixRMaj whole = new DMatrixRMaj(count * size, count * size);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        CommonOps_DDRM.insert(blocks.apply(i, j), whole, i * size, j * size);
      }
    }
    return whole;
  }

  /** Returns the Kronecker product; the index of the first factor varies slowest. */
  public static DMatrixRMaj kronecker(List<DMatrixRMaj> factors) {
    DMatrixRMaj product = CommonOps_DDRM.identity(1);
    for (DMatrixRMaj factor : factors) {
      product = CommonOps_DDRM.kron(product, factor, null);
    }
    return product;
  }

  /** Returns the Kronecker product of the factors times x, without forming that product. */
  public static DMatrixRMaj kroneckerTimes(List<DMatrixRMaj> factors, DMatrixRMaj x) {
    double[] current = x.data;
    int before = 1;
    for (int k = 0; k < factors.size(); k++) {
      int after = x.numCols;
      for (DMatrixRMaj later : factors.subList(k + 1, factors.size())) {
        after *= later.numCols;
      }
      Block a = Block.of(factors.get(k));
      double[] next = new double[before * a.rows * after];
      if (after == 1) {
        Dense.multiplyAdd(
            1,
            Block.of(current, 0, before, a.columns),
            a.transpose(),
            Block.of(next, 0, before, a.rows));
      } else {
        for (int slab = 0; slab < before; slab++) {
          Block in = Block.of(current, slab * a.columns * after, a.columns, after);
          Dense.multiplyAdd(1, a, in, Block.of(next, slab * a.rows * after, a.rows, after));
        }
      }
      current = next;
      before *= a.rows;
    }
    return DMatrixRMaj.wrap(before, x.numCols, current);
  }

  /** Copies the lower triangle of a square matrix to the upper one, in cache-sized tiles. */
  public static void mirrorLower(DMatrixRMaj matrix) {
    int n = matrix.numRows;
    double[] data = matrix.data;
    for (int from = 0; from < n; from += TILE) {
      for (int i = 0; i < Math.min(from + TILE, n); i++) {
        for (int j = Math.max(from, i + 1); j < Math.min(from + TILE, n); j++) {
          data[i * n + j] = data[j * n + i];
        }
      }
    }
  }

  /** Returns whether every number is finite. */
  public static boolean finite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }
}
