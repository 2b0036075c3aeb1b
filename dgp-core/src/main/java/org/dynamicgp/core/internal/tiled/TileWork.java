package org.dynamicgp.core.internal.tiled;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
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
  private static final int MATRICES = 4;

  /** The old covariances that are still to be used, and the garbage, take this much more. */
  private static final double SLACK = 1.25;

  /** A task takes at least about this many multiplications. */
  private static final long WORK = 1_000_000;

  private TileWork() {}

  /** Returns the indices of the tiles that have each key, in the order of their first tiles. */
  static <K> Map<K, List<Integer>> groups(int tiles, IntFunction<K> key) {
    Map<K, List<Integer>> groups = new LinkedHashMap<>();
    for (int tile = 0; tile < tiles; tile++) {
      groups.computeIfAbsent(key.apply(tile), unused -> new ArrayList<>()).add(tile);
    }
    return groups;
  }

  /** Refuses groups whose covariances the heap cannot hold. */
  static void requireMemory(
      WindowGrid grid, List<Window> windows, Collection<List<Integer>> groups) {
    IntSummaryStatistics sizes =
        groups.stream().mapToInt(group -> windows.get(group.get(0)).size()).summaryStatistics();
    double all =
        groups.stream()
            .mapToDouble(group -> TileCovariance.bytes(windows.get(group.get(0)).size()))
            .sum();
    int threads = Math.min(groups.size(), Runtime.getRuntime().availableProcessors());
    int halo = Collections.max(grid.shape.halos());
    try {
      Heap.require(
          SLACK * all + 2 * MATRICES * threads * TileCovariance.bytes(sizes.getMax()),
          "the covariances of "
              + Text.count(groups.size(), "tile")
              + " of up to "
              + sizes.getMax()
              + " functions",
          "give a smaller halo than "
              + halo
              + ", as in method: {type: tiled, halo: "
              + Math.max(1, halo * 2 / 3)
              + "}");
    } catch (InputException e) {
      throw new PartException("method", e);
    }
  }

  /**
   * Returns the covariance that each task gives. A task is dropped once it has run, so that the
   * covariances of two times are never all in memory. A task's matrices are those of an earlier
   * one.
   */
  static List<TileCovariance> run(List<Function<DMatrixRMaj[], TileCovariance>> tasks) {
    TileCovariance[] results = new TileCovariance[tasks.size()];
    InputException[] failures = new InputException[tasks.size()];
    Queue<DMatrixRMaj[]> spare = new ConcurrentLinkedQueue<>();
    Cores.share(
        tasks.size() == 1 ? 1 : Cores.available(WORK * tasks.size()),
        tasks.size(),
        index -> {
          DMatrixRMaj[] matrices =
              Objects.requireNonNullElseGet(
                  spare.poll(),
                  () -> new DMatrixRMaj[] {new DMatrixRMaj(0, 0), new DMatrixRMaj(0, 0)});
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
