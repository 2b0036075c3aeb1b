package org.dynamicgp.core.internal.tiled;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.kalman.ObservationMatrix;
import org.dynamicgp.core.internal.kalman.RowAccumulator;
import org.ejml.data.DMatrixRMaj;

/** What some sensors read of the cells, sorted so that a tile finds its own in one pass. */
final class CellRows {
  /** A weight below this share of its row's largest is the round-off of a position on a node. */
  private static final double ROUND_OFF = 1e-9;

  final int count;

  /** Row i has the entries from starts[i] up to starts[i + 1]. Its first cell is its anchor. */
  private final int[] starts;

  private final int[] cells;
  private final double[] weights;

  /** The rows whose anchor is cell c are those in anchored from firsts[c] up to firsts[c + 1]. */
  private final int[] firsts;

  private final int[] anchored;

  /**
   * The rows that lie wholly in one window, in the order of their anchors.
   *
   * @param rows their indices among all rows
   * @param starts where each begins in the other two arrays, followed by their length
   * @param cells the index in the window of each entry
   */
  @SuppressWarnings("ArrayRecordComponent")
  record InWindow(int[] rows, int[] starts, int[] cells, double[] weights) {
    int anchor(int row) {
      return cells[starts[row]];
    }

    double variance(int row, TileCovariance covariance) {
      double sum = 0;
      for (int j = starts[row]; j < starts[row + 1]; j++) {
        for (int k = starts[row]; k < starts[row + 1]; k++) {
          sum += weights[j] * weights[k] * covariance.get(cells[j], cells[k]);
        }
      }
      return Math.max(0, sum);
    }

    ObservationMatrix matrix(int columns) {
      RowAccumulator matrix = new RowAccumulator(rows.length, columns, new DMatrixRMaj(0, 0));
      for (int row = 0; row < rows.length; row++) {
        for (int k = starts[row]; k < starts[row + 1]; k++) {
          matrix.add(cells[k], 1, weights, k, 1);
        }
        matrix.nextRow();
      }
      return matrix.build();
    }
  }

  CellRows(ObservationMatrix matrix) {
    count = matrix.rows();
    starts = new int[count + 1];
    firsts = new int[matrix.columns() + 1];
    IntStream.Builder columns = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    for (int i = 0; i < count; i++) {
      int end = i + 1;
      double least = ROUND_OFF * Math.sqrt(matrix.squares(i));
      starts[end] = starts[i];
      matrix.forEachEntry(
          i,
          (column, value) -> {
            if (Math.abs(value) > least) {
              columns.add(column);
              values.add(value);
              starts[end]++;
            }
          });
      if (starts[end] == starts[i]) {
        // A sensor that reads nothing still has its noise, and so a term in the likelihood.
        columns.add(0);
        values.add(0);
        starts[end]++;
      }
    }
    cells = columns.build().toArray();
    weights = values.build().toArray();
    for (int i = 0; i < count; i++) {
      firsts[cells[starts[i]]]++;
    }
    for (int cell = 1; cell < firsts.length; cell++) {
      firsts[cell] += firsts[cell - 1];
    }
    anchored = new int[count];
    for (int i = count - 1; i >= 0; i--) {
      anchored[--firsts[cells[starts[i]]]] = i;
    }
  }

  InWindow in(WindowGrid grid, Window window) {
    int[] own = grid.cells(window);
    int most = 0;
    int entries = 0;
    for (int cell : own) {
      for (int k = firsts[cell]; k < firsts[cell + 1]; k++, most++) {
        entries += starts[anchored[k] + 1] - starts[anchored[k]];
      }
    }
    InWindow all =
        new InWindow(new int[most], new int[most + 1], new int[entries], new double[entries]);
    int found = 0;
    for (int local = 0; local < own.length; local++) {
      for (int k = firsts[own[local]]; k < firsts[own[local] + 1]; k++) {
        int row = anchored[k];
        int at = all.starts[found];
        boolean inside = true;
        for (int j = starts[row]; inside && j < starts[row + 1]; j++, at++) {
          all.cells[at] = j == starts[row] ? local : grid.local(window, cells[j]);
          all.weights[at] = weights[j];
          inside = all.cells[at] >= 0;
        }
        if (inside) {
          all.rows[found++] = row;
          all.starts[found] = at;
        }
      }
    }
    return found == most
        ? all
        : new InWindow(Arrays.copyOf(all.rows, found), all.starts, all.cells, all.weights);
  }
}
