package org.dynamicgp.core.internal.simd;

import static org.dynamicgp.core.internal.simd.VectorBackend.LANES;
import static org.dynamicgp.core.internal.simd.VectorBackend.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * The register tiles of C = start + A B for a few rows. Each entry is one chain of fused
 * multiply-adds, so its bits do not depend on the tile that it falls in.
 *
 * <p>There are no masks, which JDK 17 emulates. A pair of vectors covers between one and two
 * vectors' width by overlapping, and a short tile repeats its last row: all loads come before all
 * stores, so an entry that is computed twice is stored twice with the same value. The operands are
 * fields, as arguments would take the registers that the loop needs.
 */
final class Tiles {
  static final int HEIGHT = 6;

  /** Whether to use {@link #wide}, which needs the 32 registers of AVX-512. */
  static final boolean WIDE = LANES >= 8;

  /** The columns in a strip of packed B. */
  static final int WIDTH = (WIDE ? 4 : 2) * LANES;

  double[] a = {};
  int aOffset;
  int aStride;
  double[] b = {};
  double[] start = {};
  int startOffset;
  int startStride;
  double[] c = {};
  int cOffset;
  int cStride;
  int first; int depth;

  /** The number of rows, less one. */
  int last;

  /**
   * Never reached. Testing for it in the middle of a tile keeps the compiler from loading all six
   * rows first, for which it would spill accumulators.
   */
  int fence = -1;

  /**
   * Computes the columns [from, middle) and [middle, to), each with a pair of vectors. The first
   * and the last vector of B start at the two places in its strip.
   */
  void wide(int strip, int lastStrip, int from, int middle, int to) {
    double[] a = this.a;
    double[] b = this.b;
    int row = startOffset;
    DoubleVector c00 = DoubleVector.fromArray(SPECIES, start, row + from);
    DoubleVector c01 = DoubleVector.fromArray(SPECIES, start, row + middle - LANES);
    DoubleVector c02 = DoubleVector.fromArray(SPECIES, start, row + middle);
    DoubleVector c03 = DoubleVector.fromArray(SPECIES, start, row + to - LANES);
    row = startOffset + Math.min(1, last) * startStride;
    DoubleVector c10 = DoubleVector.fromArray(SPECIES, start, row + from);
    DoubleVector c11 = DoubleVector.fromArray(SPECIES, start, row + middle - LANES);
    DoubleVector c12 = DoubleVector.fromArray(SPECIES, start, row + middle);
    DoubleVector c13 = DoubleVector.fromArray(SPECIES, start, row + to - LANES);
    row = startOffset + Math.min(2, last) * startStride;
    DoubleVector c20 = DoubleVector.fromArray(SPECIES, start, row + from);
    DoubleVector c21 = DoubleVector.fromArray(SPECIES, start, row + middle - LANES);
    DoubleVector c22 = DoubleVector.fromArray(SPECIES, start, row + middle);
    DoubleVector c23 = DoubleVector.fromArray(SPECIES, start, row + to - LANES);
    row = startOffset + Math.min(3, last) * startStride;
    DoubleVector c30 = DoubleVector.fromArray(SPECIES, start, row + from);
    DoubleVector c31 = DoubleVector.fromArray(SPECIES, start, row + middle - LANES);
    DoubleVector c32 = DoubleVector.fromArray(SPECIES, start, row + middle);
    DoubleVector c33 = DoubleVector.fromArray(SPECIES, start, row + to - LANES);
    row = startOffset + Math.min(4, last) * startStride;
    DoubleVector c40 = DoubleVector.fromArray(SPECIES, start, row + from);
    DoubleVector c41 = DoubleVector.fromArray(SPECIES, start, row + middle - LANES);
    DoubleVector c42 = DoubleVector.fromArray(SPECIES, start, row + middle);
    DoubleVector c43 = DoubleVector.fromArray(SPECIES, start, row + to - LANES);
    row = startOffset + Math.min(5, last) * startStride;
    DoubleVector c50 = DoubleVector.fromArray(SPECIES, start, row + from);
    DoubleVector c51 = DoubleVector.fromArray(SPECIES, start, row + middle - LANES);
    DoubleVector c52 = DoubleVector.fromArray(SPECIES, start, row + middle);
    DoubleVector c53 = DoubleVector.fromArray(SPECIES, start, row + to - LANES);
    int a0 = aOffset;
    int a1 = aOffset + Math.min(1, last) * aStride;
    int a2 = aOffset + Math.min(2, last) * aStride;
    int a3 = aOffset + Math.min(3, last) * aStride;
    int a4 = aOffset + Math.min(4, last) * aStride;
    int a5 = aOffset + Math.min(5, last) * aStride;
    for (int k = first, end = depth; k < end; k++) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, strip + k * WIDTH);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, strip + k * WIDTH + LANES);
      DoubleVector b2 = DoubleVector.fromArray(SPECIES, b, strip + k * WIDTH + 2 * LANES);
      DoubleVector b3 = DoubleVector.fromArray(SPECIES, b, lastStrip + k * WIDTH);
      DoubleVector x = DoubleVector.broadcast(SPECIES, a[a0 + k]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      c02 = x.fma(b2, c02);
      c03 = x.fma(b3, c03);
      x = DoubleVector.broadcast(SPECIES, a[a1 + k]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      c12 = x.fma(b2, c12);
      c13 = x.fma(b3, c13);
      x = DoubleVector.broadcast(SPECIES, a[a2 + k]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      c22 = x.fma(b2, c22);
      c23 = x.fma(b3, c23);
      if (k == fence) {
        break;
      }
      x = DoubleVector.broadcast(SPECIES, a[a3 + k]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
      c32 = x.fma(b2, c32);
      c33 = x.fma(b3, c33);
      x = DoubleVector.broadcast(SPECIES, a[a4 + k]);
      c40 = x.fma(b0, c40);
      c41 = x.fma(b1, c41);
      c42 = x.fma(b2, c42);
      c43 = x.fma(b3, c43);
      x = DoubleVector.broadcast(SPECIES, a[a5 + k]);
      c50 = x.fma(b0, c50);
      c51 = x.fma(b1, c51);
      c52 = x.fma(b2, c52);
      c53 = x.fma(b3, c53);
    }
    row = cOffset;
    c00.intoArray(c, row + from);
    c01.intoArray(c, row + middle - LANES);
    c02.intoArray(c, row + middle);
    c03.intoArray(c, row + to - LANES);
    row = cOffset + Math.min(1, last) * cStride;
    c10.intoArray(c, row + from);
    c11.intoArray(c, row + middle - LANES);
    c12.intoArray(c, row + middle);
    c13.intoArray(c, row + to - LANES);
    row = cOffset + Math.min(2, last) * cStride;
    c20.intoArray(c, row + from);
    c21.intoArray(c, row + middle - LANES);
    c22.intoArray(c, row + middle);
    c23.intoArray(c, row + to - LANES);
    row = cOffset + Math.min(3, last) * cStride;
    c30.intoArray(c, row + from);
    c31.intoArray(c, row + middle - LANES);
    c32.intoArray(c, row + middle);
    c33.intoArray(c, row + to - LANES);
    row = cOffset + Math.min(4, last) * cStride;
    c40.intoArray(c, row + from);
    c41.intoArray(c, row + middle - LANES);
    c42.intoArray(c, row + middle);
    c43.intoArray(c, row + to - LANES);
    row = cOffset + Math.min(5, last) * cStride;
    c50.intoArray(c, row + from);
    c51.intoArray(c, row + middle - LANES);
    c52.intoArray(c, row + middle);
    c53.intoArray(c, row + to - LANES);
  }

  /** Computes the columns [from, to) with a pair of vectors. */
  void narrow(int strip, int lastStrip, int from, int to) {
    double[] a = this.a;
    double[] b = this.b;
    int row = startOffset;
    DoubleVector c00 = DoubleVector.fromArray(SPECIES, start, row + from);
    DoubleVector c01 = DoubleVector.fromArray(SPECIES, start, row + to - LANES);
    row = startOffset + Math.min(1, last) * startStride;
    DoubleVector c10 = DoubleVector.fromArray(SPECIES, start, row + from);
    DoubleVector c11 = DoubleVector.fromArray(SPECIES, start, row + to - LANES);
    row = startOffset + Math.min(2, last) * startStride;
    DoubleVector c20 = DoubleVector.fromArray(SPECIES, start, row + from);
    DoubleVector c21 = DoubleVector.fromArray(SPECIES, start, row + to - LANES);
    row = startOffset + Math.min(3, last) * startStride;
    DoubleVector c30 = DoubleVector.fromArray(SPECIES, start, row + from);
    DoubleVector c31 = DoubleVector.fromArray(SPECIES, start, row + to - LANES);
    row = startOffset + Math.min(4, last) * startStride;
    DoubleVector c40 = DoubleVector.fromArray(SPECIES, start, row + from);
    DoubleVector c41 = DoubleVector.fromArray(SPECIES, start, row + to - LANES);
    row = startOffset + Math.min(5, last) * startStride;
    DoubleVector c50 = DoubleVector.fromArray(SPECIES, start, row + from);
    DoubleVector c51 = DoubleVector.fromArray(SPECIES, start, row + to - LANES);
    int a0 = aOffset;
    int a1 = aOffset + Math.min(1, last) * aStride;
    int a2 = aOffset + Math.min(2, last) * aStride;
    int a3 = aOffset + Math.min(3, last) * aStride;
    int a4 = aOffset + Math.min(4, last) * aStride;
    int a5 = aOffset + Math.min(5, last) * aStride;
    for (int k = first, end = depth; k < end; k++) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, strip + k * WIDTH);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, lastStrip + k * WIDTH);
      DoubleVector x = DoubleVector.broadcast(SPECIES, a[a0 + k]);
      c00 = x.fma(b0, c00);
      c01 = x.fma(b1, c01);
      x = DoubleVector.broadcast(SPECIES, a[a1 + k]);
      c10 = x.fma(b0, c10);
      c11 = x.fma(b1, c11);
      if (k == fence) {
        break;
      }
      x = DoubleVector.broadcast(SPECIES, a[a2 + k]);
      c20 = x.fma(b0, c20);
      c21 = x.fma(b1, c21);
      x = DoubleVector.broadcast(SPECIES, a[a3 + k]);
      c30 = x.fma(b0, c30);
      c31 = x.fma(b1, c31);
      if (k == fence - 1) {
        break;
      }
      x = DoubleVector.broadcast(SPECIES, a[a4 + k]);
      c40 = x.fma(b0, c40);
      c41 = x.fma(b1, c41);
      x = DoubleVector.broadcast(SPECIES, a[a5 + k]);
      c50 = x.fma(b0, c50);
      c51 = x.fma(b1, c51);
    }
    row = cOffset;
    c00.intoArray(c, row + from);
    c01.intoArray(c, row + to - LANES);
    row = cOffset + Math.min(1, last) * cStride;
    c10.intoArray(c, row + from);
    c11.intoArray(c, row + to - LANES);
    row = cOffset + Math.min(2, last) * cStride;
    c20.intoArray(c, row + from);
    c21.intoArray(c, row + to - LANES);
    row = cOffset + Math.min(3, last) * cStride;
    c30.intoArray(c, row + from);
    c31.intoArray(c, row + to - LANES);
    row = cOffset + Math.min(4, last) * cStride;
    c40.intoArray(c, row + from);
    c41.intoArray(c, row + to - LANES);
    row = cOffset + Math.min(5, last) * cStride;
    c50.intoArray(c, row + from);
    c51.intoArray(c, row + to - LANES);
  }
}
