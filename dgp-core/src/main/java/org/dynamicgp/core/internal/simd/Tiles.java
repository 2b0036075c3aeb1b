package org.dynamicgp.core.internal.simd;

import static org.dynamicgp.core.internal.simd.VectorBackend.LANES;
import static org.dynamicgp.core.internal.simd.VectorBackend.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * The register tiles of C = start + A B for a few rows. Each entry is one chain of fused
 * multiply-adds, so its bits do not depend on the tile that it falls in.
 *
 * <p>Both operands are copies with constant strides, so the loop needs only two index registers.
 * There are no masks, which JDK 17 emulates. A pair of vectors covers between one and two vectors'
 * width by overlapping, and all loads come before all stores, so an entry that is computed twice is
 * stored twice with the same value. The spare rows of a short tile go to the place of its last row,
 * which is stored after them. The operands are fields, as arguments would take the registers that
 * the loop needs.
 */
final class Tiles {
  static final int HEIGHT = 6;

  /** The rows of a {@link #flat} tile. */
  static final int FLAT = 2;

  /** Whether to use {@link #wide}, which needs the 32 registers of AVX-512. */
  static final boolean WIDE = LANES >= 8;

  /** The columns in a strip of packed B. */
  static final int WIDTH = (WIDE ? 4 : 2) * LANES;

  /** The most columns of A that a tile takes. */
  static final int DEPTH = 256;

  /** The row stride of the panel. It is no power of two, so that the rows use all of the cache. */
  static final int STRIDE = DEPTH + 8;

  /** The rows of A. */
  final double[] panel = new double[HEIGHT * STRIDE];

  double[] strips = {};

  /** The columns [first, depth) of the panel take part. */
  int first;

  int depth;

  private double[] start = {};
  private double[] c = {};

  // Where each row begins in the start, and in C.
  private int start0;
  private int start1;
  private int start2;
  private int start3;
  private int start4;
  private int start5;
  private int row0;
  private int row1;
  private int row2;
  private int row3;
  private int row4;
  private int row5;

  /**
   * Never reached. Testing for it in the middle of a tile keeps the compiler from loading all six
   * rows first, for which it would spill accumulators.
   */
  @SuppressWarnings("FieldCanBeFinal")
  private int fence = -1;

  /** Chooses the rows from which the sums start. */
  void startFrom(double[] data, int offset, int stride, int height) {
    start = data;
    start0 = offset;
    start1 = height > 1 ? start0 + stride : start0;
    start2 = height > 2 ? start1 + stride : start1;
    start3 = height > 3 ? start2 + stride : start2;
    start4 = height > 4 ? start3 + stride : start3;
    start5 = height > 5 ? start4 + stride : start4;
  }

  /** Lets go of the matrices of a product. */
  void release() {
    strips = panel;
    start = panel;
    c = panel;
  }

  /** Chooses the rows of C. */
  void storeIn(double[] data, int offset, int stride, int height) {
    c = data;
    row0 = offset;
    row1 = height > 1 ? row0 + stride : row0;
    row2 = height > 2 ? row1 + stride : row1;
    row3 = height > 3 ? row2 + stride : row2;
    row4 = height > 4 ? row3 + stride : row3;
    row5 = height > 5 ? row4 + stride : row4;
  }

  /** Computes the columns [from, middle) and [middle, to), each with a pair of vectors. */
  void wide(int strip, int from, int middle, int to) {
    double[] a = panel;
    double[] b = strips;
    DoubleVector c00 = DoubleVector.fromArray(SPECIES, start, start0 + from);
    DoubleVector c01 = DoubleVector.fromArray(SPECIES, start, start0 + middle - LANES);
    DoubleVector c02 = DoubleVector.fromArray(SPECIES, start, start0 + middle);
    DoubleVector c03 = DoubleVector.fromArray(SPECIES, start, start0 + to - LANES);
    DoubleVector c10 = DoubleVector.fromArray(SPECIES, start, start1 + from);
    DoubleVector c11 = DoubleVector.fromArray(SPECIES, start, start1 + middle - LANES);
    DoubleVector c12 = DoubleVector.fromArray(SPECIES, start, start1 + middle);
    DoubleVector c13 = DoubleVector.fromArray(SPECIES, start, start1 + to - LANES);
    DoubleVector c20 = DoubleVector.fromArray(SPECIES, start, start2 + from);
    DoubleVector c21 = DoubleVector.fromArray(SPECIES, start, start2 + middle - LANES);
    DoubleVector c22 = DoubleVector.fromArray(SPECIES, start, start2 + middle);
    DoubleVector c23 = DoubleVector.fromArray(SPECIES, start, start2 + to - LANES);
    DoubleVector c30 = DoubleVector.fromArray(SPECIES, start, start3 + from);
    DoubleVector c31 = DoubleVector.fromArray(SPECIES, start, start3 + middle - LANES);
    DoubleVector c32 = DoubleVector.fromArray(SPECIES, start, start3 + middle);
    DoubleVector c33 = DoubleVector.fromArray(SPECIES, start, start3 + to - LANES);
    DoubleVector c40 = DoubleVector.fromArray(SPECIES, start, start4 + from);
    DoubleVector c41 = DoubleVector.fromArray(SPECIES, start, start4 + middle - LANES);
    DoubleVector c42 = DoubleVector.fromArray(SPECIES, start, start4 + middle);
    DoubleVector c43 = DoubleVector.fromArray(SPECIES, start, start4 + to - LANES);
    DoubleVector c50 = DoubleVector.fromArray(SPECIES, start, start5 + from);
    DoubleVector c51 = DoubleVector.fromArray(SPECIES, start, start5 + middle - LANES);
    DoubleVector c52 = DoubleVector.fromArray(SPECIES, start, start5 + middle);
    DoubleVector c53 = DoubleVector.fromArray(SPECIES, start, start5 + to - LANES);
    for (int k = first, end = depth; k < end; k++) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, strip + k * WIDTH);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, strip + k * WIDTH + LANES);
      DoubleVector b2 = DoubleVector.fromArray(SPECIES, b, strip + k * WIDTH + 2 * LANES);
      DoubleVector b3 = DoubleVector.fromArray(SPECIES, b, strip + k * WIDTH + 3 * LANES);
      DoubleVector x = DoubleVector.broadcast(SPECIES, a[k]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      c02 = x.fma(b2, c02);
      c03 = x.fma(b3, c03);
      x = DoubleVector.broadcast(SPECIES, a[k + STRIDE]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      c12 = x.fma(b2, c12);
      c13 = x.fma(b3, c13);
      if (k == fence) {
        break;
      }
      x = DoubleVector.broadcast(SPECIES, a[k + 2 * STRIDE]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      c22 = x.fma(b2, c22);
      c23 = x.fma(b3, c23);
      x = DoubleVector.broadcast(SPECIES, a[k + 3 * STRIDE]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
      c32 = x.fma(b2, c32);
      c33 = x.fma(b3, c33);
      if (k == fence - 1) {
        break;
      }
      x = DoubleVector.broadcast(SPECIES, a[k + 4 * STRIDE]);
      c40 = x.fma(b0, c40);
      c41 = x.fma(b1, c41);
      c42 = x.fma(b2, c42);
      c43 = x.fma(b3, c43);
      x = DoubleVector.broadcast(SPECIES, a[k + 5 * STRIDE]);
      c50 = x.fma(b0, c50);
      c51 = x.fma(b1, c51);
      c52 = x.fma(b2, c52);
      c53 = x.fma(b3, c53);
    }
    c50.intoArray(c, row5 + from);
    c51.intoArray(c, row5 + middle - LANES);
    c52.intoArray(c, row5 + middle);
    c53.intoArray(c, row5 + to - LANES);
    c40.intoArray(c, row4 + from);
    c41.intoArray(c, row4 + middle - LANES);
    c42.intoArray(c, row4 + middle);
    c43.intoArray(c, row4 + to - LANES);
    c30.intoArray(c, row3 + from);
    c31.intoArray(c, row3 + middle - LANES);
    c32.intoArray(c, row3 + middle);
    c33.intoArray(c, row3 + to - LANES);
    c20.intoArray(c, row2 + from);
    c21.intoArray(c, row2 + middle - LANES);
    c22.intoArray(c, row2 + middle);
    c23.intoArray(c, row2 + to - LANES);
    c10.intoArray(c, row1 + from);
    c11.intoArray(c, row1 + middle - LANES);
    c12.intoArray(c, row1 + middle);
    c13.intoArray(c, row1 + to - LANES);
    c00.intoArray(c, row0 + from);
    c01.intoArray(c, row0 + middle - LANES);
    c02.intoArray(c, row0 + middle);
    c03.intoArray(c, row0 + to - LANES);
  }

  /** Computes the columns [from, to) with a pair of vectors. */
  void narrow(int strip, int from, int to) {
    double[] a = panel;
    double[] b = strips;
    DoubleVector c00 = DoubleVector.fromArray(SPECIES, start, start0 + from);
    DoubleVector c01 = DoubleVector.fromArray(SPECIES, start, start0 + to - LANES);
    DoubleVector c10 = DoubleVector.fromArray(SPECIES, start, start1 + from);
    DoubleVector c11 = DoubleVector.fromArray(SPECIES, start, start1 + to - LANES);
    DoubleVector c20 = DoubleVector.fromArray(SPECIES, start, start2 + from);
    DoubleVector c21 = DoubleVector.fromArray(SPECIES, start, start2 + to - LANES);
    DoubleVector c30 = DoubleVector.fromArray(SPECIES, start, start3 + from);
    DoubleVector c31 = DoubleVector.fromArray(SPECIES, start, start3 + to - LANES);
    DoubleVector c40 = DoubleVector.fromArray(SPECIES, start, start4 + from);
    DoubleVector c41 = DoubleVector.fromArray(SPECIES, start, start4 + to - LANES);
    DoubleVector c50 = DoubleVector.fromArray(SPECIES, start, start5 + from);
    DoubleVector c51 = DoubleVector.fromArray(SPECIES, start, start5 + to - LANES);
    for (int k = first, end = depth; k < end; k++) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, strip + k * WIDTH);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, strip + k * WIDTH + LANES);
      DoubleVector x = DoubleVector.broadcast(SPECIES, a[k]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      x = DoubleVector.broadcast(SPECIES, a[k + STRIDE]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      if (k == fence) {
        break;
      }
      x = DoubleVector.broadcast(SPECIES, a[k + 2 * STRIDE]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      x = DoubleVector.broadcast(SPECIES, a[k + 3 * STRIDE]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
      if (k == fence - 1) {
        break;
      }
      x = DoubleVector.broadcast(SPECIES, a[k + 4 * STRIDE]);
      c40 = x.fma(b0, c40);
      c41 = x.fma(b1, c41);
      x = DoubleVector.broadcast(SPECIES, a[k + 5 * STRIDE]);
      c50 = x.fma(b0, c50);
      c51 = x.fma(b1, c51);
    }
    c50.intoArray(c, row5 + from);
    c51.intoArray(c, row5 + to - LANES);
    c40.intoArray(c, row4 + from);
    c41.intoArray(c, row4 + to - LANES);
    c30.intoArray(c, row3 + from);
    c31.intoArray(c, row3 + to - LANES);
    c20.intoArray(c, row2 + from);
    c21.intoArray(c, row2 + to - LANES);
    c10.intoArray(c, row1 + from);
    c11.intoArray(c, row1 + to - LANES);
    c00.intoArray(c, row0 + from);
    c01.intoArray(c, row0 + to - LANES);
  }

  /**
   * Computes two rows of the columns [from, middle) and [middle, to), whose pairs of vectors start
   * at two places in the strips.
   */
  void flat(int strip, int second, int from, int middle, int to) {
    double[] a = panel;
    double[] b = strips;
    DoubleVector c00 = DoubleVector.fromArray(SPECIES, start, start0 + from);
    DoubleVector c01 = DoubleVector.fromArray(SPECIES, start, start0 + middle - LANES);
    DoubleVector c02 = DoubleVector.fromArray(SPECIES, start, start0 + middle);
    DoubleVector c03 = DoubleVector.fromArray(SPECIES, start, start0 + to - LANES);
    DoubleVector c10 = DoubleVector.fromArray(SPECIES, start, start1 + from);
    DoubleVector c11 = DoubleVector.fromArray(SPECIES, start, start1 + middle - LANES);
    DoubleVector c12 = DoubleVector.fromArray(SPECIES, start, start1 + middle);
    DoubleVector c13 = DoubleVector.fromArray(SPECIES, start, start1 + to - LANES);
    for (int k = first, end = depth; k < end; k++) {
      DoubleVector x = DoubleVector.broadcast(SPECIES, a[k]);
      DoubleVector y = DoubleVector.broadcast(SPECIES, a[k + STRIDE]);
      DoubleVector part = DoubleVector.fromArray(SPECIES, b, strip + k * WIDTH);
      c00 = x.fma(part, c00);
      c10 = y.fma(part, c10);
      part = DoubleVector.fromArray(SPECIES, b, strip + k * WIDTH + LANES);
      c01 = x.fma(part, c01);
      c11 = y.fma(part, c11);
      part = DoubleVector.fromArray(SPECIES, b, second + k * WIDTH);
      c02 = x.fma(part, c02);
      c12 = y.fma(part, c12);
      part = DoubleVector.fromArray(SPECIES, b, second + k * WIDTH + LANES);
      c03 = x.fma(part, c03);
      c13 = y.fma(part, c13);
    }
    c10.intoArray(c, row1 + from);
    c11.intoArray(c, row1 + middle - LANES);
    c12.intoArray(c, row1 + middle);
    c13.intoArray(c, row1 + to - LANES);
    c00.intoArray(c, row0 + from);
    c01.intoArray(c, row0 + middle - LANES);
    c02.intoArray(c, row0 + middle);
    c03.intoArray(c, row0 + to - LANES);
  }
}
