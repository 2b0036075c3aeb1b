package org.dynamicgp.core.internal.tiled;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Matrices;

/**
 * The cells of a basis, and the windows on it, which are of one size unless an end cuts them off.
 * In the basis and in a window alike, the index of the first axis varies slowest.
 */
final class WindowGrid {
  /**
   * A cell's weight in a window is its depth to this power, so tiles are blended over a few cells.
   */
  private static final int SHARPNESS = 8;

  private static final int KEPT = 256;

  final List<CellAxis> axes;
  final TileShape shape;

  /** The number of cells in the basis. */
  final int size;

  private final int[] widths;
  private final Map<List<Integer>, double[]> knownWeights = new ConcurrentHashMap<>();

  WindowGrid(List<CellAxis> axes, TileShape shape) {
    this.axes = axes;
    this.shape = shape;
    widths = shape.widths(axes);
    size = axes.stream().mapToInt(CellAxis::size).reduce(1, Math::multiplyExact);
  }

  /** Returns the width of a whole window. */
  int width(int axis) {
    return widths[axis];
  }

  /** Returns whether a window has all cells of an axis. */
  boolean spans(int axis) {
    return widths[axis] == axes.get(axis).size();
  }

  /** Returns the cells of a window whose core starts at a position. There may be none. */
  Window.Extent extent(int axis, double core) {
    int count = axes.get(axis).size();
    int origin = spans(axis) ? 0 : (int) Math.floor(core + 0.5) - shape.halos().get(axis);
    if (axes.get(axis).periodic()) {
      return new Window.Extent(origin, Math.floorMod(origin, count), widths[axis]);
    }
    int start = Math.max(0, origin);
    return new Window.Extent(
        origin, start, Math.max(0, Math.min(count, origin + widths[axis]) - start));
  }

  /** Returns the index in the basis of each cell of a window. */
  int[] cells(Window window) {
    int[] cells = {0};
    for (int a = 0; a < widths.length; a++) {
      int count = axes.get(a).size();
      Window.Extent along = window.along(a);
      int[] longer = new int[cells.length * along.width()];
      for (int i = 0; i < longer.length; i++) {
        longer[i] = cells[i / along.width()] * count + (along.start() + i % along.width()) % count;
      }
      cells = longer;
    }
    return cells;
  }

  /** Returns the index of a cell in a window, or −1 if it is outside. */
  int local(Window window, int cell) {
    int local = 0;
    for (int a = widths.length - 1, rest = cell, stride = 1; a >= 0; a--) {
      int count = axes.get(a).size();
      Window.Extent along = window.along(a);
      int index = Math.floorMod(rest % count - along.start(), count);
      if (index >= along.width()) {
        return -1;
      }
      local += index * stride;
      stride *= along.width();
      rest /= count;
    }
    return local;
  }

  /**
   * Returns the index in a window that stands for any cell of an axis. A cell outside is taken to
   * have the error of its mirror image inside. That makes the variance near a window's edge too
   * large rather than too small, and keeps a transition's factors apart.
   */
  int mirrored(int axis, Window.Extent along, int index) {
    int width = along.width();
    double middle = 0.5 * (width - 1);
    int offset =
        spans(axis)
            ? index
            : (int) Math.round(axes.get(axis).shortest(index - along.start() - middle) + middle);
    int folded = Math.floorMod(offset, 2 * width);
    return folded < width ? folded : 2 * width - 1 - folded;
  }

  /**
   * Returns how much each cell of a window counts where tiles overlap. It is never zero. Do not
   * change the array.
   */
  double[] weights(Window window) {
    List<Integer> cuts = new ArrayList<>();
    for (int a = 0; a < widths.length; a++) {
      cuts.addAll(List.of(cutOff(a, window.along(a)), window.along(a).width()));
    }
    if (knownWeights.size() > KEPT) {
      knownWeights.clear();
    }
    return knownWeights.computeIfAbsent(cuts, unused -> computeWeights(window));
  }

  /** Returns how many cells the lower end has cut off a window. */
  private int cutOff(int axis, Window.Extent along) {
    return axes.get(axis).periodic() ? 0 : along.start() - along.origin();
  }

  private double[] computeWeights(Window window) {
    return Matrices.kronecker(
            IntStream.range(0, widths.length)
                .mapToObj(
                    a ->
                        Matrices.build(
                            window.along(a).width(), 1, (i, j) -> weight(a, window.along(a), i)))
                .toList())
        .data;
  }

  /** An end does not count as an edge, since the window may have moved there from the inside. */
  private double weight(int axis, Window.Extent along, int index) {
    double below = index + 0.5 + cutOff(axis, along);
    return spans(axis)
        ? 1
        : Math.pow(Math.min(below, widths[axis] - below) / widths[axis], SHARPNESS);
  }

  /** Returns the cell that is nearest to the middle of a core, by its index on each axis. */
  int[] middle(double[] core) {
    int[] cell = new int[core.length];
    for (int a = 0; a < cell.length; a++) {
      int count = axes.get(a).size();
      int index = spans(a) ? count / 2 : (int) Math.floor(core[a] + 0.5 * shape.cores().get(a));
      cell[a] =
          axes.get(a).periodic()
              ? Math.floorMod(index, count)
              : Math.max(0, Math.min(count - 1, index));
    }
    return cell;
  }
}
