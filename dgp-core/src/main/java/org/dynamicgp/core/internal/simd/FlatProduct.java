package org.dynamicgp.core.internal.simd;

import static org.dynamicgp.core.internal.simd.VectorBackend.LANES;
import static org.dynamicgp.core.internal.simd.VectorBackend.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.jspecify.annotations.Nullable;

/**
 * C = start + A B for so few rows that packing B would cost as much as the product: tiles of two
 * rows by four vectors, which read B where it is. The last tile overlaps its neighbour, so C must
 * lie apart from the start.
 */
final class FlatProduct {
  private static final int WIDTH = 4 * LANES;

  /** A larger B is out of the cache, where reading it by columns is slow. */
  private static final int LARGEST = 65_536;

  private FlatProduct() {}

  static boolean suits(
      double alpha, MatrixView a, MatrixView b, @Nullable MatrixView start, MatrixView c) {
    return alpha == 1
        && a.columnStride == 1
        && b.columnStride == 1
        && b.columns >= 3 * LANES
        && (start == null || start.data != c.data)
        && (long) b.rows * b.columns <= LARGEST;
  }

  static void multiplyAdd(MatrixView a, MatrixView b, @Nullable MatrixView start, MatrixView c) {
    int width = Math.min(WIDTH, c.columns);
    for (int j = 0; j < c.columns; j += WIDTH) {
      for (int i = 0; i < c.rows; i += 2) {
        tile(a, b, start, c, i, Math.min(j, c.columns - width), width - LANES);
      }
    }
  }

  private static void tile(
      MatrixView a,
      MatrixView b,
      @Nullable MatrixView start,
      MatrixView c,
      int i,
      int from,
      int fourth) {
    int below = Math.min(i + 1, c.rows - 1);
    double[] data = start == null ? TiledProduct.ZEROS : start.data;
    int row = start == null ? 0 : start.index(i, from);
    DoubleVector c00 = DoubleVector.fromArray(SPECIES, data, row);
    DoubleVector c01 = DoubleVector.fromArray(SPECIES, data, row + LANES);
    DoubleVector c02 = DoubleVector.fromArray(SPECIES, data, row + 2 * LANES);
    DoubleVector c03 = DoubleVector.fromArray(SPECIES, data, row + fourth);
    row = start == null ? 0 : start.index(below, from);
    DoubleVector c10 = DoubleVector.fromArray(SPECIES, data, row);
    DoubleVector c11 = DoubleVector.fromArray(SPECIES, data, row + LANES);
    DoubleVector c12 = DoubleVector.fromArray(SPECIES, data, row + 2 * LANES);
    DoubleVector c13 = DoubleVector.fromArray(SPECIES, data, row + fourth);
    int upper = a.index(i, 0);
    int lower = a.index(below, 0);
    double[] left = a.data;
    double[] right = b.data;
    int stride = b.rowStride;
    int at = b.offset + from;
    for (int k = 0, depth = b.rows; k < depth; k++, at += stride) {
      DoubleVector x = DoubleVector.broadcast(SPECIES, left[upper + k]);
      DoubleVector y = DoubleVector.broadcast(SPECIES, left[lower + k]);
      DoubleVector part = DoubleVector.fromArray(SPECIES, right, at);
      c00 = x.fma(part, c00);
      c10 = y.fma(part, c10);
      part = DoubleVector.fromArray(SPECIES, right, at + LANES);
      c01 = x.fma(part, c01);
      c11 = y.fma(part, c11);
      part = DoubleVector.fromArray(SPECIES, right, at + 2 * LANES);
      c02 = x.fma(part, c02);
      c12 = y.fma(part, c12);
      part = DoubleVector.fromArray(SPECIES, right, at + fourth);
      c03 = x.fma(part, c03);
      c13 = y.fma(part, c13);
    }
    row = c.index(i, from);
    c00.intoArray(c.data, row);
    c01.intoArray(c.data, row + LANES);
    c02.intoArray(c.data, row + 2 * LANES);
    c03.intoArray(c.data, row + fourth);
    row = c.index(below, from);
    c10.intoArray(c.data, row);
    c11.intoArray(c.data, row + LANES);
    c12.intoArray(c.data, row + 2 * LANES);
    c13.intoArray(c.data, row + fourth);
  }
}
