package org.dynamicgp.core.internal.tiled;

import java.util.List;

/** The cells of one tile, its halo included. */
record Window(List<Extent> extents) {
  /**
   * The cells along one axis.
   *
   * @param origin where they would start if the axis had no ends
   */
  record Extent(int origin, int start, int width) {}

  Extent along(int axis) {
    return extents.get(axis);
  }

  int size() {
    return extents.stream().mapToInt(Extent::width).reduce(1, Math::multiplyExact);
  }
}
