package org.dynamicgp.core.internal.simd;

import static org.dynamicgp.core.internal.simd.VectorBackend.LANES;
import static org.dynamicgp.core.internal.simd.VectorBackend.SPECIES;
import static org.dynamicgp.core.internal.simd.VectorBackend.load;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.dynamicgp.core.internal.algebra.Block;

/**
 * C += αAB in register tiles of four rows by two vectors. A cache-sized part of B is first copied
 * into zero-padded strips, so the inner loop needs no masks and B may have any strides.
 */
final class TiledProduct {
  private static final int HEIGHT = 4;
  private static final int WIDTH = 2 * LANES;
  private static final int DEPTH_BLOCK = 192;
  private static final int COLUMN_BLOCK = 256;

  private final double[] strips = new double[DEPTH_BLOCK * COLUMN_BLOCK];
  private final double[] edge = new double[HEIGHT * WIDTH];

  void multiplyAdd(double alpha, Block a, Block b, Block c, boolean lower) {
    for (int k = 0; k < b.rows; k += DEPTH_BLOCK) {
      int depth = Math.min(DEPTH_BLOCK, b.rows - k);
      for (int j = 0; j < b.columns; j += COLUMN_BLOCK) {
        int width = Math.min(COLUMN_BLOCK, b.columns - j);
        pack(alpha, b.slice(k, j, depth, width));
        for (int i = lower ? j : 0; i < c.rows; i += HEIGHT) {
          int height = Math.min(HEIGHT, c.rows - i);
          int wanted = lower ? Math.min(width, i + height - j) : width;
          sweep(a.slice(i, k, height, depth), c.slice(i, j, height, width), wanted);
        }
      }
    }
  }

  private void pack(double alpha, Block b) {
    int at = 0;
    for (int from = 0; from < b.columns; from += WIDTH) {
      int width = Math.min(WIDTH, b.columns - from);
      for (int k = 0; k < b.rows; k++, at += WIDTH) {
        int source = b.index(k, from);
        for (int j = 0; j < width; j++) {
          strips[at + j] = alpha * b.data[source + j * b.columnStride];
        }
        for (int j = width; j < WIDTH; j++) {
          strips[at + j] = 0;
        }
      }
    }
  }

  /** Runs a few rows of A along the strips that cover the wanted columns. */
  private void sweep(Block a, Block c, int wanted) {
    for (int j = 0; j < wanted; j += WIDTH) {
      int width = Math.min(WIDTH, c.columns - j);
      if (c.rows == HEIGHT && width == WIDTH) {
        tile(a, strips, j * a.columns, c.data, c.offset + j, c.rowStride);
        continue;
      }
      Arrays.fill(edge, 0);
      tile(a, strips, j * a.columns, edge, 0, WIDTH);
      for (int row = 0; row < c.rows; row++) {
        int target = c.index(row, j);
        for (int column = 0; column < width; column++) {
          c.data[target + column] += edge[row * WIDTH + column];
        }
      }
    }
  }

  private static void tile(Block a, double[] b, int bFrom, double[] c, int cFrom, int cStride) {
    double[] data = a.data;
    // A short block repeats its last row; the caller discards those results.
    int a0 = a.offset;
    int a1 = a0 + Math.min(1, a.rows - 1) * a.rowStride;
    int a2 = a0 + Math.min(2, a.rows - 1) * a.rowStride;
    int a3 = a0 + Math.min(3, a.rows - 1) * a.rowStride;
    DoubleVector c00 = load(c, cFrom);
    DoubleVector c01 = load(c, cFrom + LANES);
    DoubleVector c10 = load(c, cFrom + cStride);
    DoubleVector c11 = load(c, cFrom + cStride + LANES);
    DoubleVector c20 = load(c, cFrom + 2 * cStride);
    DoubleVector c21 = load(c, cFrom + 2 * cStride + LANES);
    DoubleVector c30 = load(c, cFrom + 3 * cStride);
    DoubleVector c31 = load(c, cFrom + 3 * cStride + LANES);
    for (int k = 0, at = 0; k < a.columns; k++, at += a.columnStride) {
      DoubleVector b0 = load(b, bFrom + k * WIDTH);
      DoubleVector b1 = load(b, bFrom + k * WIDTH + LANES);
      DoubleVector x = DoubleVector.broadcast(SPECIES, data[a0 + at]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      x = DoubleVector.broadcast(SPECIES, data[a1 + at]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      x = DoubleVector.broadcast(SPECIES, data[a2 + at]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      x = DoubleVector.broadcast(SPECIES, data[a3 + at]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
    }
    c00.intoArray(c, cFrom);
    c01.intoArray(c, cFrom + LANES);
    c10.intoArray(c, cFrom + cStride);
    c11.intoArray(c, cFrom + cStride + LANES);
    c20.intoArray(c, cFrom + 2 * cStride);
    c21.intoArray(c, cFrom + 2 * cStride + LANES);
    c30.intoArray(c, cFrom + 3 * cStride);
    c31.intoArray(c, cFrom + 3 * cStride + LANES);
  }
}
