package org.dynamicgp.core.internal.tiled;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Cores;
import org.dynamicgp.core.model.PartException;
import org.ejml.data.DMatrixRMaj;

/** Runs one task for each group of equal tiles, on all cores. */
final class TileWork {
  /** A task holds about this many full matrices of a window's size. */
  private static final int MATRICES = 5;

  private TileWork() {}

  /** Returns the indices of the tiles that have each key, in the order of their first tiles. */
  static <K> Map<K, List<Integer>> groups(int tiles, IntFunction<K> key) {
    Map<K, List<Integer>> groups = new LinkedHashMap<>();
    for (int tile = 0; tile < tiles; tile++) {
      groups.computeIfAbsent(key.apply(tile), unused -> new ArrayList<>()).add(tile);
    }
    return groups;
  }

  /** Refuses more distinct tiles than the heap holds. */
  static void requireMemory(WindowGrid grid, int distinct) {
    double each = TileCovariance.bytes(grid.windowSize);
    try {
      Heap.require(
          1.25 * each * distinct + 2 * MATRICES * each * Math.min(distinct, Runtime.getRuntime().availableProcessors()),
          Text.count(distinct, "different tile") + " of " + grid.windowSize + " functions",
          "give a smaller halo than " + Collections.max(grid.shape.halos()) + ", as in method: {type: tiled, halo: " + Math.max(1, Collections.max(grid.shape.halos()) * 2 / 3) + "}");
    } catch (InputException e) {
      throw new PartException("method", e);
    }
  }

  /**
   * Returns the covariance that each task gives. A task is dropped once it has run, so that the
   * covariances of two times are never all in memory. A task's matrices are those of an earlier one.
   */
  static List<TileCovariance> run(WindowGrid grid, List<Function<DMatrixRMaj[], TileCovariance>> tasks) {
    requireMemory(grid, tasks.size());
    TileCovariance[] results = new TileCovariance[tasks.size()];
    InputException[] failures = new InputException[tasks.size()];
    Queue<DMatrixRMaj[]> spare = new ConcurrentLinkedQueue<>();
    long size = grid.windowSize;
    Cores.share(
        tasks.size() == 1 ? 1 : Cores.available(64 * size * size * tasks.size()),
        tasks.size(),
        index -> {
          DMatrixRMaj[] matrices = Objects.requireNonNullElseGet(spare.poll(), () -> new DMatrixRMaj[] {new DMatrixRMaj(0, 0), new DMatrixRMaj(0, 0)});
          try {
            results[index] = tasks.set(index, unused -> results[index]).apply(matrices);
          } catch (InputException e) {
            // The first in order is reported, whichever thread has met its fault first.
            failures[index] = e;
          }
          spare.add(matrices);
        });
    for (InputException failure : failures) {
      if (failure != null) {
        throw failure;
      }
    }
    return List.of(results);
  }

  /** Returns for each tile the result of its group. */
  static List<TileCovariance> spread(List<List<Integer>> groups, List<TileCovariance> results) {
    TileCovariance[] all = new TileCovariance[groups.stream().mapToInt(List::size).sum()];
    for (int g = 0; g < groups.size(); g++) {
      for (int tile : groups.get(g)) {
        all[tile] = results.get(g);
      }
    }
    return List.of(all);
  }
}
