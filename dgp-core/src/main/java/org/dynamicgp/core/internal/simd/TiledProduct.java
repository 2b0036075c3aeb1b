package org.dynamicgp.core.internal.simd;

import static org.dynamicgp.core.internal.simd.Tiles.DEPTH;
import static org.dynamicgp.core.internal.simd.Tiles.FLAT;
import static org.dynamicgp.core.internal.simd.Tiles.HEIGHT;
import static org.dynamicgp.core.internal.simd.Tiles.STRIDE;
import static org.dynamicgp.core.internal.simd.Tiles.WIDE;
import static org.dynamicgp.core.internal.simd.Tiles.WIDTH;
import static org.dynamicgp.core.internal.simd.VectorBackend.LANES;

import java.util.Arrays;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.algebra.PackedBlocks;
import org.jspecify.annotations.Nullable;

/**
 * C = start + αAB by cache blocks. A part of αB that fits the second-level cache is packed into
 * strips; a few rows of A at a time stay in the first-level cache and sweep along them.
 */
final class TiledProduct {

  /** The numbers in a packed block: 384 KB with AVX-512, whose cores have the larger caches. */
  private static final int PACKED = WIDE ? 49_152 : 32_768;

  private static final int MOST_COLUMNS = 1024;
  private static final double[] ZEROS = new double[MOST_COLUMNS + WIDTH];

  private final Tiles tiles = new Tiles();
  private double[] strips = {};

  private final double[] edge = new double[HEIGHT * LANES];

  void multiplyAdd(
      double alpha, MatrixView a, MatrixView b, @Nullable MatrixView start, MatrixView c) {
    PackedBlocks kept = alpha == 1 ? b.packed : null;
    int layers = (b.rows + DEPTH - 1) / DEPTH;
    int depth = (b.rows + layers - 1) / layers;
    int most = Math.min(MOST_COLUMNS, PACKED / depth / WIDTH * WIDTH);
    for (int j = 0, blocks = 0, width; j < b.columns; j += width) {
      // The last block must be at least one vector wide.
      width = b.columns - j < most + LANES ? b.columns - j : most;
      int first = c.firstRow(j);
      int height = c.rows - first;
      if (height <= 0) {
        break;
      }
      MatrixView target = c.slice(first, j, height, width);
      MatrixView source = start == null ? null : start.slice(first, j, height, width);
      for (int k = 0; k < b.rows; k += depth, source = target) {
        int layer = Math.min(depth, b.rows - k);
        MatrixView block = b.slice(k, j, layer, width);
        tiles.strips = kept == null ? pack(alpha, block) : kept.get(blocks++, () -> packed(block));
        sweep(a.slice(first, k, height, layer), block, source, target);
      }
    }
    // The thread keeps this object, and must not keep the matrices alive through it.
    tiles.release();
  }

  /** Packs a block into the strips that all products of this thread share. */
  private double[] pack(double alpha, MatrixView block) {
    if (strips.length < Strips.length(block)) {
      strips = new double[Math.max(Strips.length(block), Math.min(PACKED, 2 * strips.length))];
    }
    Strips.pack(alpha, block, strips);
    return strips;
  }

  private static double[] packed(MatrixView block) {
    double[] own = new double[Strips.length(block)];
    Strips.pack(1, block, own);
    return own;
  }

  /** Multiplies by the B that has been packed. */
  private void sweep(MatrixView a, MatrixView b, @Nullable MatrixView start, MatrixView c) {
    Tiles tiles = this.tiles;
    tiles.depth = a.columns;
    tiles.startFrom(ZEROS, 0, 0, HEIGHT);
    for (int i = 0, height; i < c.rows; i += height) {
      // A few rows would leave a full tile mostly empty.
      height = Math.min(c.rows - i <= 2 * FLAT ? FLAT : HEIGHT, c.rows - i);
      int skipped = a.firstColumn(i);
      if (skipped == a.columns && start == c) {
        break;
      }
      copyRows(a, i, height, skipped);
      if (c.columns < LANES) {
        tiles.first = skipped;
        throughEdge(start, c, i, height);
        continue;
      }
      if (start != null) {
        tiles.startFrom(start.data, start.index(i, 0), start.rowStride, height);
      }
      tiles.storeIn(c.data, c.index(i, 0), c.rowStride, height);
      int wanted = c.endColumn(i + height - 1);
      for (int pair = 0, from = 0, to; from < wanted; pair++, from = to) {
        int strip = Strips.place(pair, a.columns);
        to = Strips.edge(pair + 1, c.columns);
        tiles.first = Math.max(skipped, b.firstRow(from));
        if ((WIDE || height <= FLAT) && to < wanted) {
          int middle = to;
          to = Strips.edge(++pair + 1, c.columns);
          if (height <= FLAT) {
            tiles.flat(strip, Strips.place(pair, a.columns), from, middle, to);
          } else {
            tiles.wide(strip, from, middle, to);
          }
        } else {
          tiles.narrow(strip, from, to);
        }
      }
    }
  }

  /** Copies rows of A into the panel, from a column on. */
  private void copyRows(MatrixView a, int first, int height, int from) {
    double[] panel = tiles.panel;
    if (a.columnStride == 1) {
      for (int i = 0; i < height; i++) {
        System.arraycopy(
            a.data, a.index(first + i, from), panel, i * STRIDE + from, a.columns - from);
      }
      return;
    }
    for (int k = from, source = a.index(first, from);
        k < a.columns;
        k++, source += a.columnStride) {
      for (int i = 0; i < HEIGHT; i++) {
        panel[i * STRIDE + k] = a.data[source + Math.min(i, height - 1) * a.rowStride];
      }
    }
  }

  /** Computes rows that are shorter than a vector in a buffer that is not. */
  private void throughEdge(@Nullable MatrixView start, MatrixView c, int first, int height) {
    Arrays.fill(edge, 0);
    for (int i = 0; start != null && i < height; i++) {
      System.arraycopy(start.data, start.index(first + i, 0), edge, i * LANES, c.columns);
    }
    tiles.startFrom(edge, 0, LANES, height);
    tiles.storeIn(edge, 0, LANES, height);
    tiles.narrow(0, 0, LANES);
    for (int i = 0; i < height; i++) {
      System.arraycopy(edge, i * LANES, c.data, c.index(first + i, 0), c.columns);
    }
  }
}
