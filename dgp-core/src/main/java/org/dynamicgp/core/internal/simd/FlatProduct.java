package org.dynamicgp.core.internal.simd;

import static org.dynamicgp.core.internal.simd.VectorBackend.LANES;
import static org.dynamicgp.core.internal.simd.VectorBackend.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.dynamicgp.core.internal.algebra.Block;
import org.jspecify.annotations.Nullable;

/**
 * C = start + A B for so few rows that packing B would cost as much as the product: tiles of two
 * rows by four vectors, which read B where it is. They overlap at the edges as {@link Tiles} do.
 */
final class FlatProduct {
  private static final int WIDTH = 4 * LANES;

  /** A larger B is out of the cache, where reading it by columns is slow. */
  private static final int LARGEST = 65_536;

  private FlatProduct() {}

  static boolean suits(double alpha, Block a, Block b) {
    return alpha == 1
        && a.columnStride == 1
        && b.columnStride == 1
        && b.columns >= LANES
        && (long) b.rows * b.columns <= LARGEST;
  }

  static void multiplyAdd(Block a, Block b, @Nullable Block start, Block c) {
    for (int from = 0, to; from < c.columns; from = to) {
      to = from + WIDTH >= c.columns ? c.columns : Math.min(from + WIDTH, c.columns - LANES);
      for (int i = 0; i < c.rows; i += 2) {
        tile(a, b, start, c, i, from, to - from - LANES);
      }
    }
  }

  private static void tile(
      Block a, Block b, @Nullable Block start, Block c, int i, int from, int fourth) {
    int second = Math.min(LANES, fourth);
    int third = Math.min(2 * LANES, fourth);
    int below = Math.min(i + 1, c.rows - 1);
    double[] data = start == null ? TiledProduct.ZEROS : start.data;
    int row = start == null ? 0 : start.index(i, from);
    DoubleVector c00 = DoubleVector.fromArray(SPECIES, data, row);
    DoubleVector c01 = DoubleVector.fromArray(SPECIES, data, row + second);
    DoubleVector c02 = DoubleVector.fromArray(SPECIES, data, row + third);
    DoubleVector c03 = DoubleVector.fromArray(SPECIES, data, row + fourth);
    row = start == null ? 0 : start.index(below, from);
    DoubleVector c10 = DoubleVector.fromArray(SPECIES, data, row);
    DoubleVector c11 = DoubleVector.fromArray(SPECIES, data, row + second);
    DoubleVector c12 = DoubleVector.fromArray(SPECIES, data, row + third);
    DoubleVector c13 = DoubleVector.fromArray(SPECIES, data, row + fourth);
    int upper = a.index(i, 0);
    int lower = a.index(below, 0);
    for (int k = 0; k < b.rows; k++) {
      DoubleVector x = DoubleVector.broadcast(SPECIES, a.data[upper + k]);
      DoubleVector y = DoubleVector.broadcast(SPECIES, a.data[lower + k]);
      int at = b.offset + from + k * b.rowStride;
      DoubleVector part = DoubleVector.fromArray(SPECIES, b.data, at);
      c00 = x.fma(part, c00);
      c10 = y.fma(part, c10);
      part = DoubleVector.fromArray(SPECIES, b.data, at + second);
      c01 = x.fma(part, c01);
      c11 = y.fma(part, c11);
      part = DoubleVector.fromArray(SPECIES, b.data, at + third);
      c02 = x.fma(part, c02);
      c12 = y.fma(part, c12);
      part = DoubleVector.fromArray(SPECIES, b.data, at + fourth);
      c03 = x.fma(part, c03);
      c13 = y.fma(part, c13);
    }
    row = c.index(i, from);
    c00.intoArray(c.data, row);
    c01.intoArray(c.data, row + second);
    c02.intoArray(c.data, row + third);
    c03.intoArray(c.data, row + fourth);
    row = c.index(below, from);
    c10.intoArray(c.data, row);
    c11.intoArray(c.data, row + second);
    c12.intoArray(c.data, row + third);
    c13.intoArray(c.data, row + fourth);
  }
}
