package org.dynamicgp.io;

import java.util.Arrays;

/** A list of 64-bit cells that grows by small blocks, so it is never copied and has no slack. */
final class Longs {
  private static final int BITS = 12;
  private static final int MASK = (1 << BITS) - 1;

  private long[][] blocks = new long[1][];
  private int size;

  void add(long value) {
    int block = size >> BITS;
    if (block == blocks.length) {
      blocks = Arrays.copyOf(blocks, 2 * block);
    }
    if ((size & MASK) == 0) {
      blocks[block] = new long[MASK + 1];
    }
    blocks[block][size++ & MASK] = value;
  }

  void addDouble(double value) {
    add(Double.doubleToRawLongBits(value));
  }

  long get(int index) {
    return blocks[index >> BITS][index & MASK];
  }

  double getDouble(int index) {
    return Double.longBitsToDouble(get(index));
  }

  void setDouble(int index, double value) {
    blocks[index >> BITS][index & MASK] = Double.doubleToRawLongBits(value);
  }

  int size() {
    return size;
  }
}
