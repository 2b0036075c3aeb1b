package org.dynamicgp.core.internal.simd;
import static org.dynamicgp.core.internal.simd.Tiles.STRIDE;
import static org.dynamicgp.core.internal.simd.Tiles.DEPTH;

import static org.dynamicgp.core.internal.simd.Tiles.HEIGHT;
import static org.dynamicgp.core.internal.simd.Tiles.WIDE;
import static org.dynamicgp.core.internal.simd.Tiles.WIDTH;
import static org.dynamicgp.core.internal.simd.VectorBackend.LANES;
import static org.dynamicgp.core.internal.simd.VectorBackend.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.jspecify.annotations.Nullable;

/**
 * C = start + αAB by cache blocks. A part of αB that fits the second-level cache is packed into
 * strips; a few rows of A at a time stay in the first-level cache and sweep along them.
 */
final class TiledProduct {
  private static final int PAIR = 2 * LANES;




  /** The numbers in a packed block: 384 KB with AVX-512, whose cores have the larger caches. */
  private static final int PACKED = WIDE ? 49_152 : 32_768;

  private static final int MOST_COLUMNS = 1024;
  static final double[] ZEROS = new double[MOST_COLUMNS + WIDTH];

private final Tiles tiles = new Tiles();

  private final double[] edge = new double[HEIGHT * LANES];




  void multiplyAdd(
      double alpha,
      MatrixView a,
      MatrixView b,
      @Nullable MatrixView start,
      MatrixView c) { 
    int layers = (b.rows + DEPTH - 1) / DEPTH;
    int depth = (b.rows + layers - 1) / layers;
    int most = Math.min(MOST_COLUMNS, PACKED / depth / WIDTH * WIDTH);
    for (int j = 0, width; j < b.columns; j += width) {
      // The last block must be at least one vector wide.
      width = b.columns - j < most + LANES ? b.columns - j : most;
      int first = c.firstRow(j);
      int height = c.rows - first;
      if (height <= 0) {
        return;
      }
      MatrixView target = c.slice(first, j, height, width);
      MatrixView source = start == null ? null : start.slice(first, j, height, width);
      for (int k = 0; k < b.rows; k += depth, source = target) {
        int layer = Math.min(depth, b.rows - k);
        MatrixView block = b.slice(k, j, layer, width); pack(alpha, block); sweep(a.slice(first, k, height, layer), block, source, target);
      }
    }
  }




  /** Returns the first column of a pair of vectors. The last pair is at least one vector wide. */
  private static int edge(int pair, int columns) {
    return pair * PAIR >= columns ? columns : Math.min(pair * PAIR, columns - LANES);
  }

  /** Returns where a pair of vectors starts in the strips. */
  private static int packed(int pair, int depth) {
    return pair * PAIR / WIDTH * WIDTH * depth + pair * PAIR % WIDTH;
  }

  private void pack(double alpha, MatrixView b) {
    int columns = Math.max(LANES, b.columns);
    int needed = (columns + WIDTH) * b.rows;
    if (tiles.strips.length < needed) { tiles.strips = new double[Math.max(needed, Math.min(PACKED, 2 * tiles.strips.length))];
    }
    if (b.columnStride == 1 && b.columns >= LANES) {
      // A few rows at a time, so that both the reads and the writes run along memory.
      for (int k = 0; k < b.rows; k += 16) {
        packRows(alpha, b, k, Math.min(k + 16, b.rows));
      }
      return;
    }
    for (int pair = 0; pair * PAIR < columns; pair++) {
      packColumns(alpha, b, edge(pair, columns), packed(pair, b.rows));
      packColumns(alpha, b, edge(pair + 1, columns) - LANES, packed(pair, b.rows) + LANES);
    }
  }

  private void packRows(double alpha, MatrixView b, int from, int to) { double[] strips = tiles.strips; for (int pair = 0; pair * PAIR < b.columns; pair++) {
      int left = b.index(from, edge(pair, b.columns));
      int right = b.index(from, edge(pair + 1, b.columns) - LANES);
      int at = packed(pair, b.rows) + from * WIDTH;
      for (int k = from; k < to; k++, at += WIDTH, left += b.rowStride, right += b.rowStride) {
        DoubleVector.fromArray(SPECIES, b.data, left).mul(alpha).intoArray(strips, at);
        DoubleVector.fromArray(SPECIES, b.data, right).mul(alpha).intoArray(strips, at + LANES);
      }
    }
  }

/** Packs one vector's width of a B with any strides. Columns beyond its end repeat the last. */
  private void packColumns(double alpha, MatrixView b, int from, int at) {
    double[] strips = tiles.strips;
    double[] data = b.data;
    int last = b.columns - 1;
    if (b.rowStride == 1 && LANES >= 4) {
      for (int lane = 0; lane < LANES; lane += 4) {
        int b0 = b.index(0, Math.min(from + lane, last));
        int b1 = b.index(0, Math.min(from + lane + 1, last));
        int b2 = b.index(0, Math.min(from + lane + 2, last));
        int b3 = b.index(0, Math.min(from + lane + 3, last));
        for (int k = 0, to = at + lane, depth = b.rows; k < depth; k++) {
          strips[to + k * WIDTH] = alpha * data[b0 + k];
          strips[to + k * WIDTH + 1] = alpha * data[b1 + k];
          strips[to + k * WIDTH + 2] = alpha * data[b2 + k];
          strips[to + k * WIDTH + 3] = alpha * data[b3 + k];
        }
      }
      return;
    }
    for (int lane = 0; lane < LANES; lane++) {
      int source = b.index(0, Math.min(from + lane, last));
      for (int k = 0; k < b.rows; k++, source += b.rowStride) {
        strips[at + lane + k * WIDTH] = alpha * data[source];
      }
    }
  }

/** Multiplies by the B that has been packed. */
  private void sweep(MatrixView a, MatrixView b, @Nullable MatrixView start, MatrixView c) {
    Tiles tiles = this.tiles;
    tiles.depth = a.columns;
    tiles.startFrom(ZEROS, 0, 0, HEIGHT);
    for (int i = 0; i < c.rows; i += HEIGHT) {
      int height = Math.min(HEIGHT, c.rows - i);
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
        int strip = packed(pair, a.columns);
        to = edge(pair + 1, c.columns);
        tiles.first = Math.max(skipped, b.firstRow(from));
        if (WIDE && to < wanted) {
          int middle = to;
          to = edge(++pair + 1, c.columns);
          tiles.wide(strip, from, middle, to);
        } else {
          tiles.narrow(strip, from, to);
        }
      }
    }
    // The thread keeps this object, and must not keep the matrices alive through it.
    tiles.startFrom(ZEROS, 0, 0, HEIGHT);
    tiles.storeIn(edge, 0, 0, HEIGHT);
  }

/** Copies rows of A into the panel, from a column on. A short tile takes its last row more than once. */
  private void copyRows(MatrixView a, int first, int height, int from) {
    double[] panel = tiles.panel;
    if (a.columnStride == 1) {
      for (int i = 0; i < HEIGHT; i++) {
        System.arraycopy(a.data, a.index(first + Math.min(i, height - 1), from), panel, i * STRIDE + from, a.columns - from);
      }
      return;
    }
    for (int k = from, source = a.index(first, from); k < a.columns; k++, source += a.columnStride) {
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
