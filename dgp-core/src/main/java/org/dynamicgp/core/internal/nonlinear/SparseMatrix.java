package org.dynamicgp.core.internal.nonlinear;

import java.util.Arrays;
import org.dynamicgp.core.internal.algebra.Dense;
import org.ejml.data.DMatrixRMaj;

/** A matrix as a list of its entries that are not zero. Once it is filled, threads may share it. */
final class SparseMatrix {
  private int[] rows = new int[16];
  private int[] columns = new int[16];
  private double[] values = new double[16];
  private int count;

  void add(int row, int column, double value) {
    if (value == 0) {
      return;
    }
    if (count == values.length) {
      rows = Arrays.copyOf(rows, 2 * count);
      columns = Arrays.copyOf(columns, 2 * count);
      values = Arrays.copyOf(values, 2 * count);
    }
    rows[count] = row;
    columns[count] = column;
    values[count++] = value;
  }

  /** Adds a multiple of this times x to out, and returns out. */
  DMatrixRMaj addProduct(double factor, DMatrixRMaj x, DMatrixRMaj out) {
    int width = x.numCols;
    for (int k = 0; k < count; k++) {
      if (width == 1) {
        out.data[rows[k]] += factor * values[k] * x.data[columns[k]];
      } else {
        Dense.axpy(
            factor * values[k], x.data, columns[k] * width, out.data, rows[k] * width, width);
      }
    }
    return out;
  }
}
