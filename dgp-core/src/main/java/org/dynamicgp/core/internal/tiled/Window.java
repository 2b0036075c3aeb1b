package org.dynamicgp.core.internal.tiled;

import java.util.List;

/** The cells of one tile, its halo included, given by the first of them on each axis. */
record Window(List<Integer> starts) {
  int start(int axis) {
    return starts.get(axis);
  }
}
