package org.dynamicgp.core.internal.tiled;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.Innovations;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Cholesky;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.kalman.Observation;
import org.dynamicgp.core.internal.kalman.ObservationMatrix;
import org.ejml.data.DMatrixRMaj;

/**
 * One update of a tiled state. Each tile conditions on the readings in its window, and the changes
 * of the mean are blended. Like a {@link TiledPrediction}, it does not keep the state.
 *
 * <p>All tiles take the readings in the order of their cells. So the terms of the log-likelihood
 * are those of a dense filter in that order, each given only the earlier readings nearby (Vecchia,
 * 1988).
 */
public final class TiledUpdate {
  /** Readings are used in batches of up to this share of a window's cells, which is the fastest. */
  private static final int BATCHES = 5;

  private static final int SMALLEST_BATCH = 96;

  private final Tiling tiling;
  private final TileLattice lattice;
  private final double[] mean;
  private final List<List<Integer>> groups;
  private final List<Function<DMatrixRMaj[], TileCovariance>> tasks = new ArrayList<>();
  private final List<Tile> tiles;
  private final double[] noise;
  private final IntFunction<InputException> failure;

  /** What the readings in one window are, and what they do. */
  private static final class Tile {
    final int[] readings;
    final int[] anchors;

    /** At first the errors of prediction, and then each in its own standard deviations. */
    final double[] errors;

    double[] logVariances = {};
    final double[] change;

    Tile(CellRows.InWindow rows, double[] allErrors, int size) {
      readings = rows.rows();
      anchors = IntStream.range(0, readings.length).map(rows::anchor).toArray();
      errors = Arrays.stream(readings).mapToDouble(i -> allErrors[i]).toArray();
      change = new double[size];
    }
  }

  /**
   * All that decides a tile's next covariance. The numbers of the pattern have single precision.
   */
  private record Inputs(TileCovariance before, IntBuffer pattern) {}

  /**
   * Lays out the work for y = C z + w.
   *
   * @param tooWide words the fault of the reading with an index, which fits in no window
   * @param failure words that of one whose variance round-off has taken
   */
  public TiledUpdate(
      TiledState state,
      Observation observation,
      double[] values,
      IntFunction<InputException> tooWide,
      IntFunction<InputException> failure) {
    this.failure = failure;
    tiling = state.tiling;
    lattice = state.lattice;
    mean = state.mean.clone();
    noise = observation.variances;
    double[] errors = values.clone();
    Dense.axpy(-1, observation.matrix.apply(mean), 0, errors, 0, errors.length);
    CellRows rows = new CellRows(observation.matrix);
    tiles = new ArrayList<>();
    BitSet used = new BitSet(rows.count);
    Map<Inputs, List<Integer>> equal =
        TileWork.groups(
            lattice.windows.size(),
            tile -> {
              CellRows.InWindow own = rows.in(tiling.grid, lattice.windows.get(tile));
              Arrays.stream(own.rows()).forEach(used::set);
              tiles.add(new Tile(own, errors, lattice.windows.get(tile).size()));
              return new Inputs(state.covariances.get(tile), pattern(own));
            });
    if (used.nextClearBit(0) < rows.count) {
      throw tooWide.apply(used.nextClearBit(0));
    }
    groups = List.copyOf(equal.values());
    TileWork.requireMemory(tiling.grid, lattice.windows, groups);
    equal.forEach(
        (inputs, members) -> {
          TileCovariance before = inputs.before;
          tasks.add(
              matrices ->
                  tiles.get(members.get(0)).readings.length == 0
                      ? before
                      : condition(
                          before.copyTo(matrices[0]),
                          rows.in(tiling.grid, lattice.windows.get(members.get(0))),
                          members.stream().map(tiles::get).toList()));
        });
  }

  private IntBuffer pattern(CellRows.InWindow own) {
    int count = own.rows().length;
    IntBuffer pattern = IntBuffer.allocate(2 * count + 2 * own.starts()[count]);
    for (int i = 0; i < count; i++) {
      pattern.put(own.starts()[i + 1]).put(leadingBits(noise[own.rows()[i]]));
    }
    for (int k = 0; k < own.starts()[count]; k++) {
      pattern.put(own.cells()[k]).put(leadingBits(own.weights()[k]));
    }
    return pattern.flip();
  }

  /** Returns the exponent and the first 20 bits of a number, rounded. */
  private static int leadingBits(double value) {
    return (int) ((Double.doubleToLongBits(value) + (1L << 31)) >> 32);
  }

  /**
   * Conditions tiles that have one covariance and one pattern of readings, with a column for each.
   */
  private TileCovariance condition(DMatrixRMaj psi, CellRows.InWindow own, List<Tile> members) {
    int size = psi.numRows;
    int count = own.rows().length;
    ObservationMatrix rows = own.matrix(size);
    DMatrixRMaj changes = new DMatrixRMaj(size, members.size());
    double[] logVariances = new double[count];
    DMatrixRMaj v = new DMatrixRMaj(0, 0);
    DMatrixRMaj s = new DMatrixRMaj(0, 0);
    DMatrixRMaj errors = new DMatrixRMaj(0, 0);
    Cholesky l = new Cholesky();
    int most = Math.max(SMALLEST_BATCH, (size + BATCHES - 1) / BATCHES);
    for (int first = 0; first < count; first += most) {
      int batch = Math.min(most, count - first);
      v.reshape(batch, size);
      s.reshape(batch, batch);
      errors.reshape(batch, members.size());

      // C Ψ Cᵀ + W = L Lᵀ
      rows.multiply(first, MatrixView.of(psi), MatrixView.of(v));
      rows.project(first, MatrixView.of(v), s);
      rows.multiply(first, MatrixView.of(changes), MatrixView.of(errors));
      for (int i = 0; i < batch; i++) {
        s.add(i, i, noise[own.rows()[first + i]]);
        for (int t = 0; t < members.size(); t++) {
          errors.unsafe_set(i, t, members.get(t).errors[first + i] - errors.unsafe_get(i, t));
        }
      }
      if (!l.factor(s)) {
        throw failure.apply(own.rows()[first]);
      }

      // V = L⁻¹ C Ψ,  z ← z + Vᵀ L⁻¹ e,  Ψ ← Ψ − Vᵀ V
      l.solveLower(MatrixView.of(v));
      l.solveLower(errors);
      Dense.multiplyAdd(
          1, MatrixView.of(v).transpose(), MatrixView.of(errors), MatrixView.of(changes));
      Dense.symmetricMultiplyAdd(-1, MatrixView.of(v).transpose(), MatrixView.of(v), psi);
      for (int i = 0; i < batch; i++) {
        if (l.pivot(i)
            < Math.max(0.99 * noise[own.rows()[first + i]], 1e-12 * s.unsafe_get(i, i))) {
          throw failure.apply(own.rows()[first + i]);
        }
        logVariances[first + i] = Math.log(l.pivot(i));
        for (int t = 0; t < members.size(); t++) {
          members.get(t).errors[first + i] = errors.unsafe_get(i, t);
        }
      }
    }
    for (int t = 0; t < members.size(); t++) {
      int column = t;
      members.get(t).logVariances = logVariances;
      Arrays.setAll(members.get(t).change, i -> changes.unsafe_get(i, column));
    }
    return new TileCovariance(psi);
  }

  /** Does the work, and reports a term of the log-likelihood for each reading. Call it once. */
  public TiledState run(Innovations innovations) {
    WindowGrid grid = tiling.grid;
    List<TileCovariance> covariances =
        TileWork.spread(groups, TileCovariance.merged(TileWork.run(tasks)));
    Blend change = new Blend(grid.size);
    Blend errors = new Blend(noise.length);
    Blend logVariances = new Blend(noise.length);
    for (int t = 0; t < tiles.size(); t++) {
      Tile tile = tiles.get(t);
      int[] cells = grid.cells(lattice.windows.get(t));
      double[] weights = grid.weights(lattice.windows.get(t));
      for (int i = 0; i < cells.length; i++) {
        change.add(cells[i], weights[i], tile.change[i]);
      }
      for (int i = 0; i < tile.readings.length; i++) {
        errors.add(tile.readings[i], weights[tile.anchors[i]], tile.errors[i]);
        logVariances.add(tile.readings[i], weights[tile.anchors[i]], tile.logVariances[i]);
      }
    }
    Dense.axpy(1, change.means(), 0, mean, 0, mean.length);
    TiledState next = new TiledState(tiling, lattice, mean, covariances);
    double[] standardised = errors.means();
    double[] logs = logVariances.means();
    for (int i = 0; i < standardised.length; i++) {
      innovations.accept(standardised[i], Math.exp(logs[i]), 1);
    }
    return next;
  }
}
