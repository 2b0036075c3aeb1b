package org.dynamicgp.core.internal.tiled;

import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * One row of a {@link TracedTransition}, as the product of a row along each axis. One thread may
 * reuse it.
 */
final class ProductRow {
  private final SmoothingStencil.Row[] rows;
  private final int[] sizes;

  ProductRow(List<SmoothingStencil> stencils, int[] sizes) {
    rows = stencils.stream().map(each -> each.new Row()).toArray(SmoothingStencil.Row[]::new);
    this.sizes = sizes;
  }

  /** Becomes the row of a cell, given the points of departure for each axis and cell. */
  void moveTo(double[][] departures, int cell) {
    int[] index = RowMajor.indices(cell, sizes);
    for (int a = 0; a < rows.length; a++) {
      rows[a].moveTo(index[a], departures[a][cell]);
    }
  }

  /** Returns the product with all coefficients. */
  double dot(double[] coefficients) {
    return dot(coefficients, 0, 0);
  }

  private double dot(double[] coefficients, int axis, int before) {
    SmoothingStencil.Row along = rows[axis];
    boolean last = axis == rows.length - 1;
    double sum = 0;
    for (int k = 0; k < along.length; k++) {
      int cell = before * sizes[axis] + along.cells[k];
      sum += along.weights[k] * (last ? coefficients[cell] : dot(coefficients, axis + 1, cell));
    }
    return sum;
  }

  /** Replaces each cell by the index in a window that stands for it. */
  void mirrorInto(WindowGrid grid, Window window) {
    for (int a = 0; a < rows.length; a++) {
      for (int k = 0; k < rows[a].length; k++) {
        rows[a].cells[k] = grid.mirrored(a, window.along(a), rows[a].cells[k]);
      }
    }
  }

  /** Adds a multiple of the mirrored row to a row of a matrix whose columns are that window. */
  void addTo(DMatrixRMaj matrix, int row, Window window, double factor) {
    addTo(matrix.data, window, 0, row, factor);
  }

  private void addTo(double[] entries, Window window, int axis, int before, double factor) {
    SmoothingStencil.Row along = rows[axis];
    int first = before * window.along(axis).width();
    for (int k = 0; k < along.length; k++) {
      if (axis == rows.length - 1) {
        entries[first + along.cells[k]] += factor * along.weights[k];
      } else {
        addTo(entries, window, axis + 1, first + along.cells[k], factor * along.weights[k]);
      }
    }
  }
}
