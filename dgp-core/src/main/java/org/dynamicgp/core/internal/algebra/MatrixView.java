package org.dynamicgp.core.internal.algebra;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A rectangular window on an array of numbers. Transposing and slicing copy nothing.
 *
 * <p>A view may have a band, which lets a product skip work. An operand must be zero outside its
 * band, and a result may be left with any value there.
 */
public final class MatrixView {
  /** So few rows fit the ways of a cache even if their stride is a power of two. */
  private static final int TILE = 8;

  /** The bandwidth of a view without a band. */
  private static final int FULL = Integer.MAX_VALUE;

  public final double[] data;
  public final int offset;
  public final int rows;
  public final int columns;
  public final int rowStride;
  public final int columnStride;

  /** How many diagonals the band has below the main one, and above it. */
  private final int below;

  private final int above;

  /** Where products keep their packed copy of the view, if it is {@link #constant}. */
  public final @Nullable PackedBlocks packed;

  private MatrixView(
      double[] data,
      int offset,
      int rows,
      int columns,
      int rowStride,
      int columnStride,
      int below,
      int above) {
    this(data, offset, rows, columns, rowStride, columnStride, below, above, null);
  }

  private MatrixView(
      double[] data,
      int offset,
      int rows,
      int columns,
      int rowStride,
      int columnStride,
      int below,
      int above,
      @Nullable PackedBlocks packed) {
    this.packed = packed;
    this.below = below;
    this.above = above;
    this.data = data;
    this.offset = offset;
    this.rows = rows;
    this.columns = columns;
    this.rowStride = rowStride;
    this.columnStride = columnStride;
  }

  /** Views a whole matrix. */
  public static MatrixView of(DMatrixRMaj matrix) {
    return of(matrix.data, 0, matrix.numRows, matrix.numCols);
  }

  /** Views consecutive numbers as a row-major matrix. */
  public static MatrixView of(double[] data, int offset, int rows, int columns) {
    return new MatrixView(data, offset, rows, columns, columns, 1, FULL, FULL);
  }

  public MatrixView transpose() {
    return new MatrixView(data, offset, columns, rows, columnStride, rowStride, above, below);
  }

  /**
   * Promises that the entries never change. Products with the returned view on their right then
   * pack it only once, at the price of its memory.
   */
  public MatrixView constant() {
    return new MatrixView(
        data, offset, rows, columns, rowStride, columnStride, below, above, new PackedBlocks());
  }

  /** Views this with a band that ends so many diagonals below the main one. */
  MatrixView withLowerBandwidth(int diagonals) {
    return new MatrixView(data, offset, rows, columns, rowStride, columnStride, diagonals, above);
  }

  /** Views this with a band that ends so many diagonals above the main one. */
  MatrixView withUpperBandwidth(int diagonals) {
    return new MatrixView(data, offset, rows, columns, rowStride, columnStride, below, diagonals);
  }

  /** Views this with a band that ends at the main diagonal. */
  public MatrixView lowerTriangle() {
    return withUpperBandwidth(0);
  }

  /** Returns the first column that the band has in a row, and in any later one. */
  public int firstColumn(int row) {
    return Math.min(columns, Math.max(0, row - below));
  }

  /** Returns the first row that the band has in a column, and in any later one. */
  public int firstRow(int column) {
    return Math.min(rows, Math.max(0, column - above));
  }

  /** Returns the column before which the band ends in a row, and in any earlier one. */
  public int endColumn(int row) {
    return above >= columns ? columns : Math.max(0, Math.min(columns, row + above + 1));
  }

  public MatrixView slice(int firstRow, int firstColumn, int height, int width) {
    return new MatrixView(
        data,
        index(firstRow, firstColumn),
        height,
        width,
        rowStride,
        columnStride,
        below == FULL ? FULL : below - firstRow + firstColumn,
        above == FULL ? FULL : above + firstRow - firstColumn);
  }

  /** Views the numbers from this view's first on as a row-major matrix of another shape. */
  public MatrixView reshape(int height, int width) {
    return of(data, offset, height, width);
  }

  /** Views some consecutive rows. */
  public MatrixView rows(int first, int count) {
    return slice(first, 0, count, columns);
  }

  /** Views some evenly spaced rows. */
  public MatrixView rows(int first, int count, int spacing) {
    return new MatrixView(
        data, index(first, 0), count, columns, spacing * rowStride, columnStride, FULL, FULL);
  }

  /** Copies the entries into a matrix, which takes this shape, and returns that. */
  public DMatrixRMaj copyTo(DMatrixRMaj matrix) {
    matrix.reshape(rows, columns);
    of(matrix).assign(this);
    return matrix;
  }

  /** Overwrites the entries, whose rows are contiguous, with those of a source or with zeros. */
  public void assign(@Nullable MatrixView source) {
    if (source != null && source.columnStride != 1) {
      gather(source);
      return;
    }
    for (int i = 0; i < rows; i++) {
      if (source == null) {
        Arrays.fill(data, index(i, 0), index(i, 0) + columns, 0);
      } else if (source.data != data || source.offset != offset) {
        System.arraycopy(source.data, source.index(i, 0), data, index(i, 0), columns);
      }
    }
  }

  /** Transposes in tiles, and four columns at a time, so that each cache line is fetched once. */
  private void gather(MatrixView source) {
    double[] from = source.data;
    int step = source.columnStride;
    for (int top = 0; top < rows; top += TILE) {
      int height = Math.min(TILE, rows - top);
      for (int j = 0; j < columns; j += 4) {
        int in = source.index(top, j);
        int out = index(top, j);
        if (j + 4 <= columns) {
          for (int i = 0; i < height; i++, in += source.rowStride, out += rowStride) {
            data[out] = from[in];
            data[out + 1] = from[in + step];
            data[out + 2] = from[in + 2 * step];
            data[out + 3] = from[in + 3 * step];
          }
          continue;
        }
        for (int i = 0; i < height; i++, in += source.rowStride, out += rowStride) {
          for (int k = 0; k < columns - j; k++) {
            data[out + k] = from[in + k * step];
          }
        }
      }
    }
  }

  public int index(int row, int column) {
    return offset + row * rowStride + column * columnStride;
  }

  public double get(int row, int column) {
    return data[index(row, column)];
  }
}
