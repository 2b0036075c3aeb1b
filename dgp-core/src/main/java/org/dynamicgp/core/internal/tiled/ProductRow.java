package org.dynamicgp.core.internal.tiled;

import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * One row of a {@link TracedTransition}, as the product of a stencil along each axis. One thread
 * may reuse it.
 */
final class ProductRow {
  private final List<SmoothingStencil> stencils;
  private final int[] sizes;
  private final int[][] cells;
  private final double[][] weights;

  ProductRow(List<SmoothingStencil> stencils, int[] sizes) {
    this.stencils = stencils;
    this.sizes = sizes;
    cells = stencils.stream().map(each -> new int[each.length]).toArray(int[][]::new);
    weights = stencils.stream().map(each -> new double[each.length]).toArray(double[][]::new);
  }

  /** Becomes the row of a cell, given the points of departure for each axis and cell. */
  void moveTo(double[][] departures, int cell) {
    for (int a = 0; a < cells.length; a++) {
      stencils.get(a).row(departures[a][cell], cells[a], weights[a]);
    }
  }

  /** Returns the product with all coefficients. */
  double dot(double[] coefficients) {
    return dot(coefficients, 0, 0);
  }

  private double dot(double[] coefficients, int axis, int before) {
    double sum = 0;
    int first = before * sizes[axis];
    boolean last = axis == cells.length - 1;
    for (int k = 0; k < cells[axis].length; k++) {
      int cell = first + cells[axis][k];
      sum += weights[axis][k] * (last ? coefficients[cell] : dot(coefficients, axis + 1, cell));
    }
    return sum;
  }

  /** Replaces each cell by the index in a window that stands for it. */
  void mirrorInto(WindowGrid grid, Window window) {
    for (int a = 0; a < cells.length; a++) {
      for (int k = 0; k < cells[a].length; k++) {
        cells[a][k] = grid.mirrored(a, window.along(a), cells[a][k]);
      }
    }
  }

  /** Adds a multiple of the mirrored row to a row of a matrix whose columns are that window. */
  void addTo(DMatrixRMaj matrix, int row, Window window, double factor) {
    addTo(matrix.data, window, 0, row, factor);
  }

  private void addTo(double[] entries, Window window, int axis, int before, double factor) {
    int first = before * window.along(axis).width();
    for (int k = 0; k < cells[axis].length; k++) {
      if (axis == cells.length - 1) {
        entries[first + cells[axis][k]] += factor * weights[axis][k];
      } else {
        addTo(entries, window, axis + 1, first + cells[axis][k], factor * weights[axis][k]);
      }
    }
  }
}
