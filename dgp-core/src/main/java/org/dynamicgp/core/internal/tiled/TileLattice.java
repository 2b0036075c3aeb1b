package org.dynamicgp.core.internal.tiled;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.kalman.MatrixCodec;

/**
 * Where the tiles are. They move with the flow, so that the errors in a tile stay the same errors,
 * and the halo need not reach upwind however fast the flow is. To keep them spread evenly, each
 * place of a fixed lattice has one tile, which starts less than a core beyond that place. Immutable.
 */
final class TileLattice {
  /** The distinct windows, in the order of their places. */
  final List<Window> windows;

  private final WindowGrid grid;
  private final int[] counts;

  /** For each place and axis, how many cells its tile is beyond it. */
  private final double[] offsets;

  /** For each place, the index of its window. Places near the edge of the domain may share one. */
  private final int[] owners;

  /** Returns the lattice at the start. */
  TileLattice(WindowGrid grid) {
    this(grid, new double[Arrays.stream(counts(grid)).reduce(grid.axes.size(), Math::multiplyExact)]);
  }

  private TileLattice(WindowGrid grid, double[] offsets) {
    this.grid = grid;
    this.offsets = offsets;
    counts = counts(grid);
    owners = new int[offsets.length / counts.length];
    Map<Window, Integer> distinct = new LinkedHashMap<>();
    for (int place = 0; place < owners.length; place++) {
      int[] index = index(place);
      Window window = new Window(IntStream.range(0, counts.length).mapToObj(a -> grid.start(a, position(index, a))).toList());
      owners[place] = distinct.computeIfAbsent(window, unused -> distinct.size());
    }
    windows = List.copyOf(distinct.keySet());
  }

  /** The first and the last place of an axis with ends always have the windows at those. */
  private static int[] counts(WindowGrid grid) {
    int[] counts = new int[grid.axes.size()];
    for (int a = 0; a < counts.length; a++) {
      CellAxis axis = grid.axes.get(a);
      double core = grid.shape.cores().get(a);
      counts[a] = grid.spans(a) ? 1 : (int) (axis.periodic() ? Math.ceil(axis.size() / core) : Math.ceil((axis.size() - grid.width(a)) / core) + 2);
    }
    return counts;
  }

  private double spacing(int axis) {
    CellAxis along = grid.axes.get(axis);
    return along.periodic() ? (double) along.size() / counts[axis] : grid.shape.cores().get(axis);
  }

  private int[] index(int place) {
    int[] index = new int[counts.length];
    for (int a = counts.length - 1, rest = place; a >= 0; rest /= counts[a--]) {
      index[a] = rest % counts[a];
    }
    return index;
  }

  /** Returns the place with an index, or the nearest one if that is beyond an end. */
  private int place(int[] index) {
    int place = 0;
    for (int a = 0; a < counts.length; a++) {
      place = place * counts[a] + (grid.axes.get(a).periodic() ? Math.floorMod(index[a], counts[a]) : Math.max(0, Math.min(counts[a] - 1, index[a])));
    }
    return place;
  }

  /** Returns where a tile starts. Beyond the ends, the lattice goes on as it is at them. */
  private double position(int[] index, int axis) {
    return (index[axis] - 1) * spacing(axis) + offsets[place(index) * counts.length + axis];
  }

  /** Returns the index of the place that is best by some measure, among those around a position. */
  private int[] best(double[] position, ToDoubleFunction<int[]> distance) {
    List<double[]> around =
        IntStream.range(0, counts.length)
            .mapToObj(a -> DoubleStream.of(1, 0, 2).map(more -> Math.floor(position[a] / spacing(a)) + more).toArray())
            .toList();
    return Grids.product(around).stream()
        .map(index -> Arrays.stream(index).mapToInt(each -> (int) each).toArray())
        .min(Comparator.comparingDouble(distance))
        .orElseThrow();
  }

  /** Returns the lattice after a step. Each place takes the tile that arrives in it, or nearest to it. */
  TileLattice moved(LocalTransition step) {
    int dimension = counts.length;
    double[] next = new double[offsets.length];
    for (int place = 0; place < owners.length; place++) {
      int[] index = index(place);
      double[] drift = step.drift(grid.middle(windows.get(owners[place])));
      double[] source = IntStream.range(0, dimension).mapToDouble(a -> (index[a] - 1) * spacing(a) - drift[a]).toArray();
      int[] arriving =
          best(source, from -> IntStream.range(0, dimension).mapToDouble(a -> Math.abs(position(from, a) - source[a] - within(a, position(from, a) - source[a]))).sum());
      for (int a = 0; a < dimension; a++) {
        next[place * dimension + a] = grid.spans(a) ? 0 : within(a, position(arriving, a) - source[a]);
      }
    }
    return new TileLattice(grid, next);
  }

  /** Returns the nearest offset that a place can have. */
  private double within(int axis, double offset) {
    return Math.max(0, Math.min(spacing(axis) - 1e-6, offset));
  }

  /** Returns the index of the window that has the most of what a step brings into another. */
  int source(Window later, LocalTransition step) {
    double[] drift = step.drift(grid.middle(later));
    double[] start = IntStream.range(0, counts.length).mapToDouble(a -> later.start(a) - drift[a]).toArray();
    int[] index =
        best(
            start,
            from -> {
              Window window = windows.get(owners[place(from)]);
              return IntStream.range(0, counts.length).mapToDouble(a -> Math.pow(grid.axes.get(a).shortest(window.start(a) - start[a]), 2)).sum();
            });
    return owners[place(index)];
  }

  void write(DataOutput out) throws IOException {
    MatrixCodec.write(out, offsets);
  }

  /** Returns the lattice on the same grid that {@link #write} has written. */
  TileLattice read(DataInput in) throws IOException {
    return new TileLattice(grid, MatrixCodec.read(in, offsets.length, 1, 1).data);
  }
}
