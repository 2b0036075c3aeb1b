package org.dynamicgp.core.internal.tiled;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.kalman.MatrixCodec;

/**
 * Where the tiles are. They move with the flow, so that the errors in a tile stay the same errors,
 * and the halo need not reach upwind however fast the flow is. To keep them spread evenly, each
 * place of a fixed lattice has one tile, whose core starts less than a core beyond that place. So
 * tiles come in at one end of an axis, and leave at the other. Immutable.
 */
final class TileLattice {
  final List<Window> windows = new ArrayList<>();

  private final WindowGrid grid;
  private final int[] counts;

  /** For each axis and place, how many cells the core is beyond the place. */
  private final double[][] offsets;

  /** For each place, the index of its window, or −1 if the tile is outside the domain. */
  private final int[] tiles;

  /** Returns the lattice at the start. */
  TileLattice(WindowGrid grid) {
    this(grid, new double[grid.axes.size()][RowMajor.count(counts(grid))]);
  }

  private TileLattice(WindowGrid grid, double[][] offsets) {
    this.grid = grid;
    this.offsets = offsets;
    counts = counts(grid);
    tiles = new int[offsets[0].length];
    // The cores of a regular lattice cover the domain by themselves.
    boolean regular = isRegular(offsets);
    for (int place = 0; place < tiles.length; place++) {
      double[] core = core(index(place));
      Window window =
          new Window(
              IntStream.range(0, counts.length).mapToObj(a -> grid.extent(a, core[a])).toList());
      boolean inside =
          IntStream.range(0, counts.length)
              .allMatch(
                  a ->
                      grid.spans(a)
                          || window.along(a).width() > (regular ? grid.shape.halos().get(a) : 0));
      tiles[place] = inside ? windows.size() : -1;
      if (inside) {
        windows.add(window);
      }
    }
  }

  private static boolean isRegular(double[][] offsets) {
    return Arrays.stream(offsets)
        .allMatch(
            along -> Arrays.stream(along).allMatch(offset -> Math.abs(offset - along[0]) < 1e-9));
  }

  private static int[] counts(WindowGrid grid) {
    int[] counts = new int[grid.axes.size()];
    for (int a = 0; a < counts.length; a++) {
      CellAxis axis = grid.axes.get(a);
      int cores = (int) Math.ceil((double) axis.size() / grid.shape.cores().get(a));
      counts[a] = grid.spans(a) ? 1 : axis.periodic() ? cores : cores + 1;
    }
    return counts;
  }

  private double spacing(int axis) {
    CellAxis along = grid.axes.get(axis);
    return along.periodic() ? (double) along.size() / counts[axis] : grid.shape.cores().get(axis);
  }

  private int[] index(int place) {
    return RowMajor.indices(place, counts);
  }

  /** Returns the index of the same place on a ring, and otherwise that of the nearest one. */
  private int[] existing(int[] index) {
    return IntStream.range(0, counts.length)
        .map(
            a ->
                grid.axes.get(a).periodic()
                    ? Math.floorMod(index[a], counts[a])
                    : Math.max(0, Math.min(counts[a] - 1, index[a])))
        .toArray();
  }

  private int place(int[] index) {
    return RowMajor.flat(existing(index), counts);
  }

  /**
   * Returns where the core of a place starts. Beyond the ends, the lattice goes on as it is at
   * them.
   */
  private double[] core(int[] index) {
    int place = place(index);
    return IntStream.range(0, counts.length)
        .mapToDouble(a -> (index[a] - 1) * spacing(a) + offsets[a][place])
        .toArray();
  }

  /** Returns where a position was before a step. */
  private double[] before(double[] core, LocalTransition step) {
    double[] drift = step.drift(grid.middle(core));
    return IntStream.range(0, core.length).mapToDouble(a -> core[a] - drift[a]).toArray();
  }

  /** Returns the indices of the place that has a position, and of its neighbours. */
  private Stream<int[]> around(double[] position) {
    List<double[]> along =
        IntStream.range(0, counts.length)
            .mapToObj(
                a ->
                    IntStream.rangeClosed(-1, 1)
                        .mapToDouble(more -> Math.floor(position[a] / spacing(a)) + 1 + more)
                        .toArray())
            .toList();
    return Grids.product(along).stream()
        .map(index -> Arrays.stream(index).mapToInt(each -> (int) each).toArray());
  }

  /**
   * Returns the lattice after a step. Each place takes the tile that arrives in it, or nearest to
   * it.
   */
  TileLattice moved(LocalTransition step) {
    double[][] next = new double[counts.length][tiles.length];
    boolean alike = step.isUniform() && isRegular(offsets);
    for (int place = 0; place < (alike ? 1 : tiles.length); place++) {
      int[] index = index(place);
      double[] source =
          before(
              IntStream.range(0, index.length)
                  .mapToDouble(a -> (index[a] - 0.5) * spacing(a))
                  .toArray(),
              step);
      double[] arriving =
          around(source)
              .map(this::core)
              .min(Comparator.comparingDouble(core -> distance(core, source)))
              .orElseThrow();
      for (int a = 0; a < index.length; a++) {
        next[a][place] =
            grid.spans(a)
                ? 0
                : 0.5 * spacing(a) + within(0.5 * spacing(a), arriving[a] - source[a]);
      }
    }
    if (alike) {
      Arrays.stream(next).forEach(along -> Arrays.fill(along, along[0]));
    } else if (!isRegular(next)) {
      // Each window then has to cover its own place, so that no gap opens between two.
      for (int a = 0; a < counts.length; a++) {
        double middle = 0.5 * spacing(a);
        double play = grid.shape.halos().get(a) - 1;
        next[a] =
            Arrays.stream(next[a]).map(offset -> middle + within(play, offset - middle)).toArray();
      }
    }
    return new TileLattice(grid, next);
  }

  private static double within(double limit, double value) {
    return Math.max(-limit, Math.min(limit, value));
  }

  /** Of two tiles that are equally near, all places take the same one, whatever the round-off. */
  private double distance(double[] core, double[] position) {
    return IntStream.range(0, counts.length)
        .filter(a -> !grid.spans(a))
        .mapToDouble(a -> Math.pow(grid.axes.get(a).shortest(core[a] - position[a]) + 1e-7, 2))
        .sum();
  }

  /**
   * Returns for each window the index of that in an earlier lattice from which a step has brought
   * it.
   */
  List<Integer> sources(TileLattice earlier, LocalTransition step) {
    return IntStream.range(0, tiles.length)
        .filter(place -> tiles[place] >= 0)
        .mapToObj(place -> earlier.nearest(before(core(index(place)), step)))
        .toList();
  }

  private int nearest(double[] position) {
    int[] own = new int[counts.length];
    Arrays.setAll(own, a -> (int) Math.floor(position[a] / spacing(a)) + 1);
    if (tiles[place(own)] >= 0 && distance(core(existing(own)), position) < 1) {
      return tiles[place(own)];
    }
    double[] inside =
        IntStream.range(0, counts.length)
            .mapToDouble(
                a ->
                    grid.axes.get(a).periodic()
                        ? position[a]
                        : Math.max(0, Math.min(grid.axes.get(a).size() - 1, position[a])))
            .toArray();
    return tiles[
        place(
            around(inside)
                .map(this::existing)
                .filter(index -> tiles[place(index)] >= 0)
                .min(Comparator.comparingDouble(index -> distance(core(index), position)))
                .orElseThrow())];
  }

  void write(DataOutput out) throws IOException {
    for (double[] along : offsets) {
      MatrixCodec.write(out, along);
    }
  }

  /** Returns the lattice on the same grid that {@link #write} has written. */
  TileLattice read(DataInput in) throws IOException {
    double[][] read = new double[counts.length][];
    for (int a = 0; a < read.length; a++) {
      read[a] = MatrixCodec.read(in, tiles.length, 1, 1).data;
    }
    return new TileLattice(grid, read);
  }
}
