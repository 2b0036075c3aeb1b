package org.dynamicgp.core.internal.kalman;

import java.util.Arrays;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;

/** Rows that are mostly zero, as those of bins, hats and finite domains are. */
final class SparseRows implements ObservationMatrix {
  private final int n;
  private final LastProduct condensed = new LastProduct();

  /** Row i has the entries from starts[i] up to starts[i + 1], by rising column. */
  private final int[] starts;

  private final int[] columns;
  private final double[] values;

  SparseRows(int n, int[] starts, int[] columns, double[] values) {
    this.n = n;
    this.starts = starts;
    this.columns = columns;
    this.values = values;
  }

  /** Takes the entries of a matrix that are not zero from a column on, given their number. */
  static SparseRows of(DMatrixRMaj matrix, int from, int entries) {
    int n = matrix.numCols;
    SparseRows rows =
        new SparseRows(n, new int[matrix.numRows + 1], new int[entries], new double[entries]);
    int at = 0;
    for (int i = 0; i < matrix.numRows; i++) {
      for (int j = from; j < n; j++) {
        if (matrix.data[i * n + j] != 0) {
          rows.columns[at] = j;
          rows.values[at++] = matrix.data[i * n + j];
        }
      }
      rows.starts[i + 1] = at;
    }
    return rows;
  }

  @Override
  public void multiply(int first, MatrixView x, MatrixView out) {
    out.assign(null);
    multiplyAdd(first, x, out);
  }

  /** Adds what {@link #multiply} gives. */
  void multiplyAdd(int first, MatrixView x, MatrixView out) {
    for (int i = 0; i < out.rows; i++) {
      for (int k = starts[first + i]; k < starts[first + i + 1]; k++) {
        Dense.axpy(values[k], x.data, x.index(columns[k], 0), out.data, out.index(i, 0), x.columns);
      }
    }
  }

  @Override
  public void project(int first, MatrixView x, DMatrixRMaj out) {
    out.zero();
    projectAdd(first, x, out);
  }

  /** Adds what {@link #project} gives. */
  void projectAdd(int first, MatrixView x, DMatrixRMaj out) {
    for (int i = 0; i < x.rows; i++) {
      for (int j = 0; j <= i; j++) {
        out.data[i * out.numCols + j] += dot(first + j, x.data, x.index(i, 0));
      }
    }
  }

  @Override
  public double dot(int row, double[] x, int offset) {
    double sum = 0;
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      sum += values[k] * x[offset + columns[k]];
    }
    return sum;
  }

  @Override
  public void addRowTo(RowAccumulator target, int column, int row) {
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      target.add(column + columns[k], 1, values, k, 1);
    }
  }

  @Override
  public int rows() {
    return starts.length - 1;
  }

  @Override
  public int columns() {
    return n;
  }

  @Override
  public DMatrixRMaj apply(DMatrixRMaj x) {
    DMatrixRMaj out = new DMatrixRMaj(rows(), x.numCols);
    multiply(0, MatrixView.of(x), MatrixView.of(out));
    return out;
  }

  @Override
  public double[] apply(double[] x) {
    double[] out = new double[rows()];
    Arrays.setAll(out, row -> dot(row, x));
    return out;
  }

  @Override
  public DMatrixRMaj applyTransposed(DMatrixRMaj x) {
    int width = x.numCols;
    DMatrixRMaj out = new DMatrixRMaj(n, width);
    for (int row = 0; row < rows(); row++) {
      for (int k = starts[row]; k < starts[row + 1]; k++) {
        for (int j = 0; j < width; j++) {
          out.data[columns[k] * width + j] += values[k] * x.data[row * width + j];
        }
      }
    }
    return out;
  }

  @Override
  public DMatrixRMaj toMatrix() {
    DMatrixRMaj matrix = new DMatrixRMaj(rows(), n);
    copyRows(0, MatrixView.of(matrix));
    return matrix;
  }

  @Override
  public void copyRows(int first, MatrixView out) {
    out.assign(null);
    for (int i = 0; i < out.rows; i++) {
      for (int k = starts[first + i]; k < starts[first + i + 1]; k++) {
        out.data[out.index(i, columns[k])] = values[k];
      }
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

  @Override
  public ObservationMatrix inCoordinates(MatrixView basis) {
    return condensed.of(this, basis);
  }

  @Override
  public void forEachEntry(int row, EntryConsumer consumer) {
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      consumer.accept(columns[k], values[k]);
    }
  }
}
