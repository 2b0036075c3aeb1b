package org.dynamicgp.core.internal.kalman;

import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.algebra.Scratch;
import org.dynamicgp.core.internal.algebra.SymmetricMatrix;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * Rows with few zeros but at their ends, as for a component that no sensor reads. Their last
 * columns may be nearly empty, as those are that belong to single sensors, and an update then skips
 * them.
 */
final class DenseRows implements ObservationMatrix {
  private static final int CHUNK = 240;
  private static final int PANEL = 96;
  private static final int SHORTEST_TAIL = 16;
  private static final Scratch SCRATCH = new Scratch();

  private final DMatrixRMaj matrix;
  private final int n;
  private final LastProduct condensed = new LastProduct();

  /** Each row is zero outside the columns [from, to). */
  private final int[] from;

  private final int[] to;

  /** The entries of the nearly empty columns, or null if those are few. */
  private final @Nullable SparseRows tail;

  /** Where each row ends without them. */
  private final int[] headEnds;

  DenseRows(DMatrixRMaj matrix) {
    this.matrix = matrix;
    n = matrix.numCols;
    from = new int[matrix.numRows];
    to = new int[matrix.numRows];
    int last = 0;
    for (int i = 0; i < matrix.numRows; i++) {
      int end = end(i, n);
      int start = 0;
      while (start < end && matrix.data[i * n + start] == 0) {
        start++;
      }
      from[i] = start;
      to[i] = end;
      last = Math.max(last, end);
    }
    int split = tailStart(last);
    if (split > 0 && last - split >= SHORTEST_TAIL) {
      tail = SparseRows.of(matrix, split, IntStream.range(split, last).map(this::entries).sum());
      headEnds = IntStream.range(0, to.length).map(i -> end(i, split)).toArray();
    } else {
      tail = null;
      headEnds = to;
    }
  }

  /** Returns the first of the nearly empty columns that come just before a given one. */
  private int tailStart(int end) {
    int column = end;
    while (column > 0 && entries(column - 1) <= matrix.numRows / (2 * SPARSITY)) {
      column--;
    }
    return column;
  }

  /** Returns the column after a row's last entry below a limit. */
  private int end(int row, int limit) {
    int end = limit;
    while (end > 0 && matrix.data[row * n + end - 1] == 0) {
      end--;
    }
    return end;
  }

  private int entries(int column) {
    int count = 0;
    for (int i = 0; i < matrix.numRows; i++) {
      count += to[i] > column && matrix.data[i * n + column] != 0 ? 1 : 0;
    }
    return count;
  }

  /** Returns some rows without the columns at the ends in which all of them are zero. */
  private MatrixView trimmed(int first, int count) {
    return trimmed(first, count, to);
  }

  /** Does the same for rows that end at given columns. */
  private MatrixView trimmed(int first, int count, int[] ends) {
    int start = n;
    int end = 0;
    for (int i = first; i < first + count; i++) {
      start = Math.min(start, from[i]);
      end = Math.max(end, ends[i]);
    }
    return MatrixView.of(matrix)
        .slice(first, Math.min(start, end), count, Math.max(0, end - start));
  }

  @Override
  public void multiply(int first, MatrixView x, MatrixView out) {
    MatrixView c = trimmed(first, out.rows, headEnds);
    Dense.multiply(c, c.columns == n ? x : x.rows(c.offset - first * n, c.columns), out);
    if (tail != null) {
      tail.multiplyAdd(first, x, out);
    }
  }

  @Override
  public void multiply(int first, SymmetricMatrix x, MatrixView out) {
    MatrixView c = trimmed(first, out.rows, headEnds);
    x.multiplyRows(c, c.offset - first * n, out);
    if (tail != null) {
      tail.multiplyAdd(first, MatrixView.of(x.whole()), out);
    }
  }

  @Override
  public void project(int first, MatrixView x, DMatrixRMaj out) {
    MatrixView c = trimmed(first, x.rows, headEnds);
    Dense.symmetricMultiplyAdd(
        1, x.slice(0, c.offset - first * n, x.rows, c.columns), c.transpose(), null, out);
    if (tail != null) {
      tail.projectAdd(first, x, out);
    }
  }

  @Override
  public double dot(int row, double[] x, int offset) {
    return Dense.dot(matrix.data, row * n + from[row], x, offset + from[row], to[row] - from[row]);
  }

  @Override
  public void addRowTo(RowAccumulator target, int column, int row) {
    target.add(column + from[row], 1, matrix.data, row * n + from[row], to[row] - from[row]);
  }

  @Override
  public int rows() {
    return matrix.numRows;
  }

  @Override
  public int columns() {
    return n;
  }

  @Override
  public DMatrixRMaj apply(DMatrixRMaj x) {
    return Dense.multiply(matrix, x);
  }

  @Override
  public DMatrixRMaj applyTransposed(DMatrixRMaj x) {
    return Dense.multiply(MatrixView.of(matrix).transpose(), MatrixView.of(x));
  }

  @Override
  public double[] applyTransposed(double[] x) {
    double[] sum = new double[n];
    for (int row = 0; row < x.length; row++) {
      Dense.axpy(x[row], matrix.data, row * n + from[row], sum, from[row], to[row] - from[row]);
    }
    return sum;
  }

  @Override
  public DMatrixRMaj toMatrix() {
    return matrix.copy();
  }

  @Override
  public double squares(int row) {
    return Dense.dot(matrix.data, row * n, matrix.data, row * n, n);
  }

  @Override
  public double spread(int row, double[] variances) {
    double sum = 0;
    for (int j = from[row]; j < to[row]; j++) {
      double weight = matrix.data[row * n + j];
      sum += weight * weight * variances[j];
    }
    return sum;
  }

  /** Reads one triangle of Ψ, and counts what lies below the diagonal's panels twice. */
  @Override
  public double[] quadratic(DMatrixRMaj covariance) {
    double[] sums = new double[matrix.numRows];
    for (int first = 0; first < sums.length; first += CHUNK) {
      MatrixView c = trimmed(first, Math.min(CHUNK, sums.length - first));
      int start = c.offset - first * n;
      MatrixView psi = MatrixView.of(covariance).slice(start, start, c.columns, c.columns);
      for (int j = 0; j < c.columns; j += PANEL) {
        int width = Math.min(PANEL, c.columns - j);
        int below = c.columns - j - width;
        MatrixView half = SCRATCH.take(c.rows, width);
        Dense.multiply(c.slice(0, j, c.rows, width), psi.slice(j, j, width, width), half);
        if (below > 0) {
          Dense.multiplyAdd(
              2, c.slice(0, j + width, c.rows, below), psi.slice(j + width, j, below, width), half);
        }
        for (int i = 0; i < c.rows; i++) {
          sums[first + i] += Dense.dot(half.data, i * width, c.data, c.index(i, j), width);
        }
      }
    }
    return sums;
  }

  @Override
  public DMatrixRMaj gram(double[] weights) {
    DMatrixRMaj gram = new DMatrixRMaj(n, n);
    for (int first = 0; first < weights.length; first += CHUNK) {
      MatrixView c = trimmed(first, Math.min(CHUNK, weights.length - first));
      MatrixView weighted = SCRATCH.take(c.rows, c.columns);
      for (int i = 0; i < c.rows; i++) {
        Dense.scale(
            weights[first + i], c.data, c.index(i, 0), weighted.data, i * c.columns, c.columns);
      }
      int start = c.offset - first * n;
      Dense.multiplyAdd(
          1,
          c.transpose(),
          weighted,
          MatrixView.of(gram).slice(start, start, c.columns, c.columns).lowerTriangle());
    }
    return gram;
  }

  @Override
  public ObservationMatrix inCoordinates(MatrixView basis) {
    return condensed.of(this, basis);
  }

  @Override
  public void copyRows(int first, MatrixView out) {
    out.assign(MatrixView.of(matrix).rows(first, out.rows));
  }

  @Override
  public void forEachEntry(int row, EntryConsumer consumer) {
    for (int j = from[row]; j < to[row]; j++) {
      consumer.accept(j, matrix.data[row * n + j]);
    }
  }
}
