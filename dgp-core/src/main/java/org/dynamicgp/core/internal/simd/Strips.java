package org.dynamicgp.core.internal.simd;

import static org.dynamicgp.core.internal.simd.Tiles.WIDTH;
import static org.dynamicgp.core.internal.simd.VectorBackend.LANES;
import static org.dynamicgp.core.internal.simd.VectorBackend.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.dynamicgp.core.internal.algebra.MatrixView;

/**
 * Packs a block of B so that the tiles read it along memory. A strip holds {@link Tiles#WIDTH}
 * columns of each row in turn. Columns come in pairs of vectors, and the last pair overlaps as far
 * as needed.
 */
final class Strips {
  private static final int PAIR = 2 * LANES;

  /** A block of more numbers than this is not in the cache, and is read so many rows at a time. */
  private static final int CACHED = 16_384;

  private static final int ROWS = 8;

  private Strips() {}

  /** Returns the first column of a pair of vectors. The last pair is at least one vector wide. */
  static int edge(int pair, int columns) {
    return pair * PAIR >= columns ? columns : Math.min(pair * PAIR, columns - LANES);
  }

  /** Returns where a pair of vectors starts in the strips. */
  static int place(int pair, int depth) {
    return pair * PAIR / WIDTH * WIDTH * depth + pair * PAIR % WIDTH;
  }

  /** Returns the length of the strips of a block. */
  static int length(MatrixView b) {
    return (Math.max(LANES, b.columns) + WIDTH) * b.rows;
  }

  /** Packs αB. What lies above its band may be left out. */
  static void pack(double alpha, MatrixView b, double[] strips) {
    if (b.columnStride == 1 && b.columns >= LANES) {
      // Some rows at a time, so that both the reads and the writes run along memory.
      int step = b.rows * b.columns <= CACHED ? b.rows : ROWS;
      for (int k = 0; k < b.rows; k += step) {
        packRows(alpha, b, k, Math.min(k + step, b.rows), strips);
      }
      return;
    }
    int columns = Math.max(LANES, b.columns);
    for (int pair = 0; pair * PAIR < columns; pair++) {
      packColumns(alpha, b, edge(pair, columns), strips, place(pair, b.rows));
      packColumns(alpha, b, edge(pair + 1, columns) - LANES, strips, place(pair, b.rows) + LANES);
    }
  }

  private static void packRows(double alpha, MatrixView b, int top, int end, double[] strips) {
    for (int pair = 0; pair * PAIR < b.columns; pair++) {
      // A tile may take two pairs, and then begins where the first does.
      int from = Math.max(top, b.firstRow(edge(pair & ~1, b.columns)));
      copyPair(
          alpha,
          b.data,
          b.index(from, edge(pair, b.columns)),
          b.index(from, edge(pair + 1, b.columns) - LANES),
          b.rowStride,
          end - from,
          strips,
          place(pair, b.rows) + from * WIDTH);
    }
  }

  private static void copyPair(
      double alpha,
      double[] data,
      int left,
      int right,
      int stride,
      int count,
      double[] strips,
      int at) {
    for (int k = 0; k < count; k++) {
      DoubleVector.fromArray(SPECIES, data, left + k * stride)
          .mul(alpha)
          .intoArray(strips, at + k * WIDTH);
      DoubleVector.fromArray(SPECIES, data, right + k * stride)
          .mul(alpha)
          .intoArray(strips, at + k * WIDTH + LANES);
    }
  }

  /** Packs one vector's width of a B with any strides. Columns beyond its end repeat the last. */
  private static void packColumns(double alpha, MatrixView b, int from, double[] strips, int at) {
    double[] data = b.data;
    int last = b.columns - 1;
    for (int lane = 0; lane < LANES; lane += 2) {
      int left = b.index(0, Math.min(from + lane, last));
      int right = b.index(0, Math.min(from + lane + 1, last));
      int to = at + lane;
      if (b.rowStride == 1) {
        // Only with a constant stride can the compiler drop the checks of the bounds.
        for (int k = 0, depth = b.rows; k < depth; k++) {
          strips[to + k * WIDTH] = alpha * data[left + k];
          strips[to + k * WIDTH + 1] = alpha * data[right + k];
        }
      } else {
        for (int k = 0; k < b.rows; k++) {
          strips[to + k * WIDTH] = alpha * data[left + k * b.rowStride];
          strips[to + k * WIDTH + 1] = alpha * data[right + k * b.rowStride];
        }
      }
    }
  }
}
