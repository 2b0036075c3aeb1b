package org.dynamicgp.core.internal.algebra;

import java.util.List;
import java.util.function.BiFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Building and reshaping matrices. */
public final class Matrices {
  private static final int TILE = 64;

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
      MatrixView a = MatrixView.of(factors.get(k));
      double[] next = new double[before * a.rows * after];
      alongAxis(
          a,
          MatrixView.of(current, 0, before * a.columns, after),
          MatrixView.of(next, 0, before * a.rows, after));
      current = next;
      before *= a.rows;
    }
    return DMatrixRMaj.wrap(before, x.numCols, current);
  }

  /**
   * Sets out to (I ⊗ a) x: multiplies each of a stack of matrices. A single column must have no
   * gaps in memory.
   */
  public static void alongAxis(MatrixView a, MatrixView x, MatrixView out) {
    if (a.rows == 0) {
      return;
    }
    int count = out.rows / a.rows;
    if (x.columns == 1) {
      Dense.multiply(x.reshape(count, a.columns), a.transpose(), out.reshape(count, a.rows));
      return;
    }
    for (int slab = 0; slab < count; slab++) {
      Dense.multiply(a, x.rows(slab * a.columns, a.columns), out.rows(slab * a.rows, a.rows));
    }
  }

  /** Copies the lower triangle of a square matrix to the upper one, in cache-sized tiles. */
  public static void mirrorLower(DMatrixRMaj matrix) {
    mirrorLower(matrix, 0, matrix.numRows);
  }

  /** Does the same within the rows and columns [from, to). */
  static void mirrorLower(DMatrixRMaj matrix, int from, int to) {
    int n = matrix.numRows;
    double[] data = matrix.data;
    for (int left = from; left < to; left += TILE) {
      for (int top = from; top <= left; top += TILE) {
        int right = Math.min(left + TILE, to);
        int i = top;
        for (; i < top + TILE && i + 4 <= right; i += 4) {
          mirrorFourRows(data, n, i, Math.max(left, i + 4), right);
          if (top == left) {
            mirrorCorner(data, n, i, i + 4);
          }
        }
        if (top == left) {
          mirrorCorner(data, n, i, right);
        }
      }
    }
  }

  private static void mirrorFourRows(double[] data, int n, int i, int left, int right) {
    int row = i * n;
    for (int j = left, source = left * n + i; j < right; j++, source += n) {
      data[row + j] = data[source];
      data[row + n + j] = data[source + 1];
      data[row + 2 * n + j] = data[source + 2];
      data[row + 3 * n + j] = data[source + 3];
    }
  }

  private static void mirrorCorner(double[] data, int n, int from, int to) {
    for (int i = from; i < to; i++) {
      for (int j = i + 1; j < to; j++) {
        data[i * n + j] = data[j * n + i];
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

  /** Returns the number of diagonals below the main one, up to the last that is not zero. */
  public static int lowerBandwidth(DMatrixRMaj matrix) {
    int band = 0;
    for (int i = matrix.numRows - 1; i > band; i--) {
      for (int j = 0; j < i - band; j++) {
        if (matrix.unsafe_get(i, j) != 0) {
          band = i - j;
        }
      }
    }
    return band;
  }
}
