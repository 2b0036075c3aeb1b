package org.dynamicgp.core.internal.tiled;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Matrices;

/**
 * The cells of a basis, and the one size that all windows on it have. In the basis and in a window
 * alike, the index of the first axis varies slowest.
 */
final class WindowGrid {
  /** A cell's weight in a window is its depth to this power, so tiles are blended over a few cells. */
  private static final int SHARPNESS = 8;

  final List<CellAxis> axes;
  final TileShape shape;

  /** The number of cells in the basis, and in a window. */
  final int size;

  final int windowSize;

  private final int[] widths;

  WindowGrid(List<CellAxis> axes, TileShape shape) {
    this.axes = axes;
    this.shape = shape;
    widths = shape.widths(axes);
    size = axes.stream().mapToInt(CellAxis::size).reduce(1, Math::multiplyExact);
    windowSize = Arrays.stream(widths).reduce(1, Math::multiplyExact);
  }

  int width(int axis) {
    return widths[axis];
  }

  /** Returns whether a window has all cells of an axis. */
  boolean spans(int axis) {
    return widths[axis] == axes.get(axis).size();
  }

  /** Returns the start of the window that is nearest to a position, and lies on the axis. */
  int start(int axis, double position) {
    CellAxis along = axes.get(axis);
    int nearest = (int) Math.floor(position + 0.5);
    return along.periodic() && !spans(axis) ? Math.floorMod(nearest, along.size()) : Math.max(0, Math.min(along.size() - widths[axis], nearest));
  }

  /** Returns the index in the basis of each cell of a window. */
  int[] cells(Window window) {
    int[] cells = {0};
    for (int a = 0; a < widths.length; a++) {
      int count = axes.get(a).size();
      int[] longer = new int[cells.length * widths[a]];
      for (int i = 0, start = window.start(a); i < longer.length; i++) {
        longer[i] = cells[i / widths[a]] * count + (start + i % widths[a]) % count;
      }
      cells = longer;
    }
    return cells;
  }

  /** Returns the index of a cell in a window, or −1 if it is outside. */
  int local(Window window, int cell) {
    int local = 0;
    for (int a = widths.length - 1, rest = cell, stride = 1; a >= 0; stride *= widths[a--]) {
      int count = axes.get(a).size();
      int index = Math.floorMod(rest % count - window.start(a), count);
      if (index >= widths[a]) {
        return -1;
      }
      local += index * stride;
      rest /= count;
    }
    return local;
  }

  /**
   * Returns the index in a window that stands for any cell of an axis. A cell outside is taken to
   * have the error of its mirror image inside. That makes the variance near a window's edge too
   * large rather than too small, and keeps a transition's factors apart.
   */
  int mirrored(int axis, int start, int index) {
    int width = widths[axis];
    double middle = 0.5 * (width - 1);
    int offset = spans(axis) ? index : (int) Math.round(axes.get(axis).shortest(index - start - middle) + middle);
    int folded = Math.floorMod(offset, 2 * width);
    return folded < width ? folded : 2 * width - 1 - folded;
  }

  /** Returns how much each cell of a window counts where tiles overlap. It is never zero. */
  double[] weights(Window window) {
    return Matrices.kronecker(
            IntStream.range(0, widths.length).mapToObj(a -> Matrices.build(widths[a], 1, (i, j) -> Math.pow(depth(a, window.start(a), i), SHARPNESS))).toList())
        .data;
  }

  /** Returns a cell's distance from the nearest edge of its window that has cells beyond it. */
  private double depth(int axis, int start, int index) {
    int width = widths[axis];
    boolean wraps = axes.get(axis).periodic() && !spans(axis);
    double below = start > 0 || wraps ? index + 0.5 : width;
    double above = start + width < axes.get(axis).size() || wraps ? width - index - 0.5 : width;
    return Math.min(below, above) / width;
  }

  /** Returns the cell at the middle of a window, by its index on each axis. */
  int[] middle(Window window) {
    return IntStream.range(0, widths.length).map(a -> (window.start(a) + widths[a] / 2) % axes.get(a).size()).toArray();
  }
}
