package org.dynamicgp.core.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * The packed copies that a backend has made of the blocks of a matrix that never changes. Threads
 * may share it.
 */
public final class PackedBlocks {
  private final List<double[]> blocks = new ArrayList<>();

  PackedBlocks() {}

  /** Returns a block's copy. A product asks for the blocks in their order, from 0. */
  public synchronized double[] get(int index, Supplier<double[]> packing) {
    if (index == blocks.size()) {
      blocks.add(packing.get());
    }
    return blocks.get(index);
  }
}
