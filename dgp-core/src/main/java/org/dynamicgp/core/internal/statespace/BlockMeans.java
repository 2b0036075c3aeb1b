package org.dynamicgp.core.internal.statespace;

import java.util.Arrays;
import java.util.List;

/** The mean of each block's entries at the beginning of one step. */
public final class BlockMeans {
  private final List<StateBlock> blocks;
  private final double[] state;

  /** Whether the state is known to be at its mean, as in a simulation. */
  final boolean certain;

  BlockMeans(List<StateBlock> blocks, double[] state, boolean certain) {
    this.certain = certain;
    this.blocks = blocks;
    this.state = state;
  }

  /** Returns a copy of the mean of the block with a name, or no numbers if there is none. */
  double[] of(String name) {
    int start = 0;
    for (StateBlock block : blocks) {
      if (block.name().equals(name)) {
        return Arrays.copyOfRange(state, start, start + block.size());
      }
      start += block.size();
    }
    return new double[0];
  }
}
