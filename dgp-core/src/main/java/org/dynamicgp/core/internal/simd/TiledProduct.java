package org.dynamicgp.core.internal.simd;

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
  private static final int DEPTH = 256;

  /** The numbers in a packed block: 384 KB with AVX-512, whose cores have the larger caches. */
  private static final int PACKED = WIDE ? 49_152 : 32_768;

  private static final int MOST_COLUMNS = 1024;
  static final double[] ZEROS = new double[MOST_COLUMNS + WIDTH];

  private final double[] panel = new double[HEIGHT * DEPTH];
  private final double[] edge = new double[HEIGHT * LANES];
  private double[] strips = {};

  void multiplyAdd(
      double alpha,
      MatrixView a,
      MatrixView b,
      @Nullable MatrixView start,
      MatrixView c) { if (alpha == 1 && isStrip(b) && a.columnStride == 1) { sweep(a, b, false, start, c);
      return;
    }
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
        MatrixView block = b.slice(k, j, layer, width); pack(alpha, block); sweep(a.slice(first, k, height, layer), block, true, source, target);
      }
    }
  }

  /** Returns whether B is laid out as a strip already, so that it needs no packing. */
  private static boolean isStrip(MatrixView b) {
    int vectors = (b.columns + LANES - 1) / LANES;
    return b.rowStride == WIDTH
        && b.columnStride == 1
        && b.columns >= LANES
        && b.columns <= WIDTH
        && vectors != 3;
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
    if (strips.length < needed) {
      strips = new double[Math.max(needed, Math.min(PACKED, 2 * strips.length))];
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

  private void packRows(double alpha, MatrixView b, int from, int to) {
    for (int pair = 0; pair * PAIR < b.columns; pair++) {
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
    for (int lane = 0; lane < LANES; lane++) {
      int source = b.index(0, Math.min(from + lane, b.columns - 1));
      for (int k = 0; k < b.rows; k++, source += b.rowStride) {
        strips[at + lane + k * WIDTH] = alpha * b.data[source];
      }
    }
  }

  /** Multiplies by a B that is one strip, or else by the packed strips. */
  private void sweep(
      MatrixView a, MatrixView b, boolean packed, @Nullable MatrixView start, MatrixView c) {
    Tiles tiles = new Tiles();
    tiles.b = packed ? strips : b.data;
    tiles.depth = a.columns;
    tiles.start = start == null ? ZEROS : start.data;
    tiles.startStride = start == null ? 0 : start.rowStride;
    tiles.c = c.data;
    tiles.cStride = c.rowStride;
    for (int i = 0; i < c.rows; i += HEIGHT) {
      int height = Math.min(HEIGHT, c.rows - i);
      tiles.last = height - 1;
      selectRows(tiles, a, i);
      if (c.columns < LANES) {
        throughEdge(tiles, start, c, i);
        continue;
      }
      tiles.startOffset = start == null ? 0 : start.index(i, 0);
      tiles.cOffset = c.index(i, 0);
      int wanted = c.endColumn(i + height - 1);
      for (int pair = 0, from = 0, to; from < wanted; pair++, from = to) {
        int strip = packed ? packed(pair, a.columns) : b.offset;
        to = edge(pair + 1, c.columns); tiles.first = Math.max(a.firstColumn(i), b.firstRow(from)); if (WIDE && to < wanted) {
          int middle = to;
          to = edge(++pair + 1, c.columns);
          tiles.wide(strip, strip + (packed ? 3 * LANES : to - LANES), from, middle, to);
        } else {
          tiles.narrow(strip, strip + (packed ? LANES : to - LANES), from, to);
        }
      }
    }
  }

  /** Points the tiles at rows of A, or at a copy if those are not contiguous. */
  private void selectRows(Tiles tiles, MatrixView a, int first) {
    boolean contiguous = a.columnStride == 1;
    tiles.a = contiguous ? a.data : panel;
    tiles.aOffset = contiguous ? a.index(first, 0) : 0;
    tiles.aStride = contiguous ? a.rowStride : DEPTH;
    if (contiguous) {
      return;
    }
    // A short tile takes its last row more than once, so that the inner loop has a fixed length.
    for (int k = 0, source = a.index(first, 0); k < a.columns; k++, source += a.columnStride) {
      for (int i = 0; i < HEIGHT; i++) {
        panel[i * DEPTH + k] = a.data[source + Math.min(i, tiles.last) * a.rowStride];
      }
    }
  }

  /** Computes rows that are shorter than a vector in a buffer that is not. */
  private void throughEdge(Tiles tiles, @Nullable MatrixView start, MatrixView c, int first) {
    Arrays.fill(edge, 0);
    for (int i = 0; start != null && i <= tiles.last; i++) {
      System.arraycopy(start.data, start.index(first + i, 0), edge, i * LANES, c.columns);
    }
    tiles.start = edge;
    tiles.c = edge;
    tiles.startStride = LANES;
    tiles.cStride = LANES;
    tiles.narrow(0, LANES, 0, LANES);
    for (int i = 0; i <= tiles.last; i++) {
      System.arraycopy(edge, i * LANES, c.data, c.index(first + i, 0), c.columns);
    }
  }
}
