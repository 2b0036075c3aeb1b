package org.dynamicgp.core.internal.algebra;

import org.ejml.data.DMatrixRMaj;

/** A rectangular window on an array of numbers. Transposing and slicing copy nothing. */
public final class Block {
  public final double[] data;
  public final int offset;
  public final int rows;
  public final int columns;
  public final int rowStride;
  public final int columnStride;

  private Block(double[] data, int offset, int rows, int columns, int rowStride, int columnStride) {
    this.data = data;
    this.offset = offset;
    this.rows = rows;
    this.columns = columns;
    this.rowStride = rowStride;
    this.columnStride = columnStride;
  }

  /** Views a whole matrix. */
  public static Block of(DMatrixRMaj matrix) {
    return of(matrix.data, 0, matrix.numRows, matrix.numCols);
  }

  /** Views consecutive numbers as a row-major matrix. */
  public static Block of(double[] data, int offset, int rows, int columns) {
    return new Block(data, offset, rows, columns, columns, 1);
  }

  public Block transpose() {
    return new Block(data, offset, columns, rows, columnStride, rowStride);
  }

  public Block slice(int firstRow, int firstColumn, int height, int width) {
    return new Block(data, index(firstRow, firstColumn), height, width, rowStride, columnStride);
  }

  public int index(int row, int column) {
    return offset + row * rowStride + column * columnStride;
  }

  public double get(int row, int column) {
    return data[index(row, column)];
  }
}
