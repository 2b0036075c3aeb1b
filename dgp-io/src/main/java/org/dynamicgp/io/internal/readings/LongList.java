package org.dynamicgp.io.internal.readings;

import java.util.Arrays;

/** A list of 64-bit cells that grows by small blocks, so it is never copied and has no slack. */
public final class LongList {
  private static final int BITS = 12;
  private static final int MASK = (1 << BITS) - 1;

  private long[][] blocks = new long[1][];
  private int size;

  public void add(long value) {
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

  public long get(int index) {
    return blocks[index >> BITS][index & MASK];
  }

  public double getDouble(int index) {
    return Double.longBitsToDouble(get(index));
  }

  void setDouble(int index, double value) {
    blocks[index >> BITS][index & MASK] = Double.doubleToRawLongBits(value);
  }

  public int size() {
    return size;
  }
}
