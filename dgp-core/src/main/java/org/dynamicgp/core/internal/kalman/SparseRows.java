package org.dynamicgp.core.internal.kalman;

import org.dynamicgp.core.internal.algebra.Block;
import org.dynamicgp.core.internal.algebra.Dense;
import org.ejml.data.DMatrixRMaj;

/** Rows that are mostly zero, as those of bins, hats and finite domains are. */
final class SparseRows implements Rows {
  private final int n;

  /** Row i has the entries from starts[i] up to starts[i + 1], by rising column. */
  private final int[] starts;

  private final int[] columns;
  private final double[] values;

  SparseRows(DMatrixRMaj matrix, int entries) {
    n = matrix.numCols;
    starts = new int[matrix.numRows + 1];
    columns = new int[entries];
    values = new double[entries];
    int at = 0;
    for (int i = 0; i < matrix.numRows; i++) {
      for (int j = 0; j < n; j++) {
        if (matrix.data[i * n + j] != 0) {
          columns[at] = j;
          values[at++] = matrix.data[i * n + j];
        }
      }
      starts[i + 1] = at;
    }
  }

  @Override
  public void multiply(int first, DMatrixRMaj x, Block out) {
    out.assign(null);
    for (int i = 0; i < out.rows; i++) {
      for (int k = starts[first + i]; k < starts[first + i + 1]; k++) {
        Dense.axpy(values[k], x.data, columns[k] * x.numCols, out.data, out.index(i, 0), x.numCols);
      }
    }
  }

  @Override
  public void project(int first, Block x, DMatrixRMaj out) {
    for (int i = 0; i < x.rows; i++) {
      for (int j = 0; j <= i; j++) {
        out.unsafe_set(i, j, dot(first + j, x.data, x.index(i, 0)));
      }
    }
  }

  @Override
  public double dot(int row, double[] x) {
    return dot(row, x, 0);
  }

  private double dot(int row, double[] x, int offset) {
    double sum = 0;
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      sum += values[k] * x[offset + columns[k]];
    }
    return sum;
  }

  @Override
  public void addTo(double[] x, double factor, int row) {
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      x[columns[k]] += factor * values[k];
    }
  }

  @Override
  public double squares(int row) {
    return Dense.dot(values, starts[row], values, starts[row], starts[row + 1] - starts[row]);
  }

  @Override
  public double spread(int row, double[] variances) {
    double sum = 0;
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      sum += values[k] * values[k] * variances[columns[k]];
    }
    return sum;
  }

  @Override
  public double[] quadratic(DMatrixRMaj covariance) {
    double[] sums = new double[starts.length - 1];
    for (int i = 0; i < sums.length; i++) {
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        sums[i] += values[k] * dot(i, covariance.data, columns[k] * n);
      }
    }
    return sums;
  }

  @Override
  public DMatrixRMaj gram(double[] weights) {
    DMatrixRMaj gram = new DMatrixRMaj(n, n);
    for (int i = 0; i < weights.length; i++) {
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        for (int l = starts[i]; l <= k; l++) {
          gram.data[columns[k] * n + columns[l]] += weights[i] * values[k] * values[l];
        }
      }
    }
    return gram;
  }
}
