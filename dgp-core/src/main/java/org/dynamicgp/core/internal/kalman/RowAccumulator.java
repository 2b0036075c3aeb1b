package org.dynamicgp.core.internal.kalman;

import java.util.Arrays;
import org.dynamicgp.core.internal.algebra.Dense;
import org.ejml.data.DMatrixRMaj;

/**
 * Builds an {@link ObservationMatrix} one row after another, from runs of numbers that are added
 * up. It forms a dense matrix only once the rows turn out to have few zeros, so the rows of a local
 * basis take memory in proportion to their entries.
 */
public final class RowAccumulator {
  private final int rows;
  private final int columns;
  private final DMatrixRMaj storage;
  private boolean dense;
  private int row;

  /** While the rows are sparse, the present one. It is zero outside the columns [from, to). */
  private final double[] present;

  private int from;
  private int to;

  // The finished sparse rows, as SparseRows holds them.
  private final int[] starts;
  private int[] indices = {};
  private double[] values = {};

  private double[] buffer = {};

  /** Prepares for a matrix of one shape. If that becomes dense, it takes over the storage. */
  public RowAccumulator(int rows, int columns, DMatrixRMaj storage) {
    this.rows = rows;
    this.columns = columns;
    this.storage = storage;
    present = new double[columns];
    starts = new int[rows + 1];
    from = columns;
  }

  /** Returns an array of at least this length, in which a caller may prepare a run. */
  public double[] buffer(int length) {
    if (buffer.length < length) {
      buffer = new double[length];
    }
    return buffer;
  }

  /** Adds a multiple of a run of numbers to the present row, from a column on. */
  public void add(int column, double weight, double[] run, int offset, int length) {
    if (dense) {
      Dense.axpy(weight, run, offset, storage.data, row * columns + column, length);
    } else {
      Dense.axpy(weight, run, offset, present, column, length);
      from = Math.min(from, column);
      to = Math.max(to, column + length);
    }
  }

  /** Ends the present row. */
  public void nextRow() {
    if (!dense) {
      int entries = starts[row];
      for (int j = from; j < to; j++) {
        entries += present[j] != 0 ? 1 : 0;
      }
      if (entries <= (row + 1L) * columns / ObservationMatrix.SPARSITY) {
        compress(entries);
      } else {
        expand();
      }
    }
    row++;
  }

  private void compress(int entries) {
    if (entries > values.length) {
      indices = Arrays.copyOf(indices, Math.max(2 * entries, rows));
      values = Arrays.copyOf(values, indices.length);
    }
    for (int j = from, at = starts[row]; j < to; j++) {
      if (present[j] != 0) {
        indices[at] = j;
        values[at++] = present[j];
        present[j] = 0;
      }
    }
    starts[row + 1] = entries;
    from = columns;
    to = 0;
  }

  private void expand() {
    dense = true;
    storage.reshape(rows, columns);
    storage.zero();
    for (int i = 0; i < row; i++) {
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        storage.unsafe_set(i, indices[k], values[k]);
      }
    }
    System.arraycopy(present, 0, storage.data, row * columns, columns);
  }

  /** Returns the matrix, once all rows have been ended. */
  public ObservationMatrix build() {
    return dense ? ObservationMatrix.of(storage) : new SparseRows(columns, starts, indices, values);
  }
}
