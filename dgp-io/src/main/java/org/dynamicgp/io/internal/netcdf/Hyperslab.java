package org.dynamicgp.io.internal.netcdf;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A box of indices in an array: a first index and a count along each dimension. Immutable. */
public final class Hyperslab {
  final int[] start;
  final int[] count;

  public Hyperslab(int[] start, int[] count) {
    this.start = start.clone();
    this.count = count.clone();
  }

  /** Returns all of a variable. */
  public static Hyperslab of(NetcdfVariable variable) {
    return whole(variable.shape());
  }

  static Hyperslab whole(int[] shape) {
    return new Hyperslab(new int[shape.length], shape);
  }

  int size() {
    return Arrays.stream(count).reduce(1, Math::multiplyExact);
  }

  /** Returns the distance between neighbours along each dimension, if the box is stored whole. */
  long[] strides(int valueSize) {
    long[] strides = new long[count.length];
    long stride = valueSize;
    for (int k = count.length - 1; k >= 0; k--) {
      strides[k] = stride;
      stride = Math.multiplyExact(stride, count[k]);
    }
    return strides;
  }

  Hyperslab intersection(Hyperslab other) {
    int[] from = new int[start.length];
    int[] common = new int[start.length];
    for (int k = 0; k < from.length; k++) {
      from[k] = Math.max(start[k], other.start[k]);
      long end = Math.min((long) start[k] + count[k], (long) other.start[k] + other.count[k]);
      common[k] = (int) Math.max(0, end - from[k]);
    }
    return new Hyperslab(from, common);
  }

  /** Returns the indices of the value that has some rank in the order of storage. */
  public int[] index(int rank) {
    int[] index = start.clone();
    for (int k = index.length - 1, rest = rank; k >= 0; rest /= count[k--]) {
      index[k] += rest % count[k];
    }
    return index;
  }

  private long offset(int[] index, long[] strides) {
    long offset = 0;
    for (int k = 0; k < index.length; k++) {
      offset += (index[k] - start[k]) * strides[k];
    }
    return offset;
  }

  /**
   * Decodes the values that a stored block has of this box.
   *
   * @param strides those of the block, in bytes
   * @param values those of this box
   */
  void copy(
      Hyperslab block,
      long[] strides,
      Bytes stored,
      NetcdfType type,
      ByteOrder order,
      double[] values) {
    Hyperslab part = intersection(block);
    int last = count.length - 1;
    int run = last >= 0 && strides[last] == type.size ? part.count[last] : 1;
    long[] own = strides(1);
    for (int rank = 0, size = part.size(); rank < size; rank += run) {
      int[] index = part.index(rank);
      ByteBuffer bytes = stored.at(block.offset(index, strides), run * type.size).order(order);
      int to = (int) offset(index, own);
      for (int i = 0; i < run; i++) {
        values[to + i] = type.read(bytes);
      }
    }
  }

  /** The bytes of a stored block. */
  @FunctionalInterface
  interface Bytes {
    ByteBuffer at(long offset, int length);
  }
}
