package org.dynamicgp.core.internal.tiled;

import java.util.Arrays;

/** Numbers the entries of an array with several axes, of which the first varies slowest. */
final class RowMajor {
  private RowMajor() {}

  static int count(int[] sizes) {
    return Arrays.stream(sizes).reduce(1, Math::multiplyExact);
  }

  static int flat(int[] indices, int[] sizes) {
    int flat = 0;
    for (int a = 0; a < sizes.length; a++) {
      flat = flat * sizes[a] + indices[a];
    }
    return flat;
  }

  static int[] indices(int flat, int[] sizes) {
    int[] indices = new int[sizes.length];
    for (int a = sizes.length - 1, rest = flat; a >= 0; rest /= sizes[a--]) {
      indices[a] = rest % sizes[a];
    }
    return indices;
  }
}
