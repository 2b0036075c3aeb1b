package org.dynamicgp.core.internal.tiled;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.kalman.MatrixCodec;
import org.dynamicgp.core.internal.kalman.ObservationMatrix;

/**
 * The mean of all coefficients, and the covariance of those in each window of a lattice. Immutable;
 * do not change the array.
 */
public final class TiledState {
  /** Two tiles disagree about a cell if the sd of one is this far from that of their blend. */
  private static final double DISAGREE = 0.07;

  /** A tile's view of a cell counts if it has this share of the blend. */
  private static final double HEARD = 0.1;

  /** Disagreement about more than this share of the cells gets a warning. */
  private static final double WIDESPREAD = 0.003;

  /** A variance below this share of the mean one is what round-off leaves of an exact reading. */
  private static final double ROUND_OFF = 1e-9;

  public final double[] mean;

  final Tiling tiling;
  final TileLattice lattice;
  final List<TileCovariance> covariances;

  TiledState(Tiling tiling, TileLattice lattice, double[] mean, List<TileCovariance> covariances) {
    if (!Double.isFinite(1e30 * Dense.dot(mean, 0, mean, 0, mean.length))
        || !covariances.stream().allMatch(TileCovariance::isFinite)) {
      throw new InputException(
          "the estimate overflows: the readings or the model's variances are too large, or the"
              + " dynamics make the field grow faster than the readings can follow");
    }
    this.tiling = tiling;
    this.lattice = lattice;
    this.mean = mean;
    this.covariances = covariances;
  }

  /** Returns the variance of what each row reads, which is not a number if it fits in no window. */
  public double[] variances(ObservationMatrix matrix) {
    CellRows rows = new CellRows(matrix);
    Blend blend = new Blend(rows.count);
    for (int tile = 0; tile < covariances.size(); tile++) {
      Window window = lattice.windows.get(tile);
      CellRows.InWindow own = rows.in(tiling.grid, window);
      double[] weights = tiling.grid.weights(window);
      for (int i = 0; i < own.rows().length; i++) {
        blend.add(own.rows()[i], weights[own.anchor(i)], own.variance(i, covariances.get(tile)));
      }
    }
    return blend.means();
  }

  /**
   * Returns a warning if neighbouring tiles disagree about the variances where they meet. One has a
   * cell upwind of its core and the other downwind, so this finds a halo that is too short for any
   * reason.
   */
  public Optional<Warning> disagreement() {
    WindowGrid grid = tiling.grid;
    Blend blend = new Blend(grid.size);
    visit(blend::add);
    double[] blended = blend.means();
    double least = ROUND_OFF * Arrays.stream(blended).average().orElseThrow();
    BitSet disputed = new BitSet(grid.size);
    visit(
        (cell, weight, variance) -> {
          if (weight > HEARD * blend.weight(cell)
              && blended[cell] > least
              && Math.abs(Math.sqrt(variance / blended[cell]) - 1) > DISAGREE) {
            disputed.set(cell);
          }
        });
    return disputed.cardinality() > WIDESPREAD * grid.size
        ? Optional.of(
            Warning.Kind.SMALL_TILES.with(
                "method: neighbouring tiles disagree about the uncertainty where they meet, so the"
                    + " intervals may be too narrow or too wide by 10% and more. The errors reach"
                    + " further than the halo of "
                    + Collections.min(grid.shape.halos())
                    + " functions, as they do with few readings, a long prior, wide boxes or a flow"
                    + " that varies; give a larger halo, or use a smaller basis"))
        : Optional.empty();
  }

  @FunctionalInterface
  private interface VarianceConsumer {
    void accept(int cell, double weight, double variance);
  }

  private void visit(VarianceConsumer consumer) {
    for (int tile = 0; tile < covariances.size(); tile++) {
      int[] cells = tiling.grid.cells(lattice.windows.get(tile));
      double[] weights = tiling.grid.weights(lattice.windows.get(tile));
      for (int i = 0; i < cells.length; i++) {
        consumer.accept(cells[i], weights[i], covariances.get(tile).get(i, i));
      }
    }
  }

  /** Returns what the user should know about the tiles. */
  public List<Warning> diagnostics() {
    return tiling.warnings;
  }

  /** Returns about how many bytes {@link #write} gives. */
  public double bytes() {
    return covariances.stream().distinct().mapToDouble(TileCovariance::bytes).sum()
        + 8.0 * mean.length;
  }

  /** Writes all that {@link #read} needs to continue with the same bits. */
  public void write(DataOutput out) throws IOException {
    tiling.write(out);
    lattice.write(out);
    MatrixCodec.write(out, mean);
    Map<TileCovariance, Integer> written = new HashMap<>();
    for (TileCovariance covariance : covariances) {
      Integer earlier = written.putIfAbsent(covariance, written.size());
      out.writeInt(earlier == null ? written.size() - 1 : earlier);
      if (earlier == null) {
        covariance.write(out);
      }
    }
  }

  /** Reads a state of a model. */
  public static TiledState read(DataInput in, TiledModel model) throws IOException {
    Tiling tiling = Tiling.read(in, model);
    TileLattice lattice = new TileLattice(tiling.grid).read(in);
    double[] mean = MatrixCodec.read(in, tiling.grid.size, 1, 1).data;
    List<TileCovariance> distinct = new ArrayList<>();
    List<TileCovariance> all = new ArrayList<>();
    while (all.size() < lattice.windows.size()) {
      int index = in.readInt();
      if (index < 0 || index > distinct.size()) {
        throw new IOException("a tile has no covariance");
      }
      if (index == distinct.size()) {
        distinct.add(TileCovariance.read(in, lattice.windows.get(all.size()).size()));
      }
      if (distinct.get(index).size() != lattice.windows.get(all.size()).size()) {
        throw new IOException("a tile has a covariance of another size");
      }
      all.add(distinct.get(index));
    }
    return new TiledState(tiling, lattice, mean, all);
  }
}
