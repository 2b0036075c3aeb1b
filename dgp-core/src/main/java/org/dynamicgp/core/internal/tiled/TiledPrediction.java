package org.dynamicgp.core.internal.tiled;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;

/**
 * One prediction of a tiled state. It keeps of that state only what it has not yet used, so whoever
 * lets go of the state needs the memory of one.
 */
public final class TiledPrediction {
  private final Tiling tiling;
  private final TileLattice lattice;
  private final double[] mean;
  private final LocalTransition step;
  private final List<List<Integer>> groups;
  private final List<Function<DMatrixRMaj[], TileCovariance>> tasks = new ArrayList<>();

  /** All that decides a tile's next covariance. */
  private record Inputs(
      TileCovariance before,
      LocalTransition.WindowStep step,
      List<WindowCovariance.Part> disturbance) {}

  /** Lays out the work, for tiles that move with the flow of a guide, usually the model itself. */
  public TiledPrediction(TiledModel model, TiledModel guide, TiledState state, TimeStep span) {
    step = model.step(span);
    LocalTransition path = guide.equals(model) ? step : guide.step(span);
    tiling = state.tiling;
    mean = step.apply(state.mean);
    double[] amounts = model.model.inputAmounts(span.share(), span.inputs());
    if (amounts.length > 0) {
      Dense.axpy(1, Dense.multiply(model.inputShapes, amounts), 0, mean, 0, mean.length);
    }
    lattice = state.lattice.moved(path);
    List<Window> windows = lattice.windows;
    List<Integer> sources = lattice.sources(state.lattice, path);
    List<LocalTransition.WindowStep> steps =
        step.between(
            tiling.grid, sources.stream().map(state.lattice.windows::get).toList(), windows);
    Map<Inputs, List<Integer>> equal =
        TileWork.groups(
            windows.size(),
            tile ->
                new Inputs(
                    state.covariances.get(sources.get(tile)),
                    steps.get(tile),
                    tiling.disturbance.key(windows.get(tile))));
    groups = List.copyOf(equal.values());
    TileWork.requireMemory(tiling.grid, windows, groups);
    for (Inputs inputs : equal.keySet()) {
      tasks.add(
          matrices -> {
            // Ψ ← A Ψ Aᵀ + Λ_v
            DMatrixRMaj next =
                inputs.step.propagate(inputs.before.copyTo(matrices[0]), matrices[1]);
            tiling.addDisturbance(inputs.disturbance, span.share(), next);
            return new TileCovariance(next);
          });
    }
  }

  /** Returns a warning if the flow does at a wall what the tiles cannot follow. */
  public Optional<Warning> wallWarning() {
    WindowGrid grid = tiling.grid;
    return IntStream.range(0, grid.axes.size())
        .filter(a -> !grid.spans(a) && step.distortsAtWall(a))
        .mapToObj(
            a ->
                Warning.Kind.SMALL_TILES.with(
                    "dynamics.boundary: the flow crosses a wall of "
                        + grid.axes.get(a).basis().axis().name()
                        + " so fast that the tiled method's intervals near it may be much too"
                        + " narrow or too wide; use an open boundary, or the dense method"))
        .findFirst();
  }

  /** Does the work. Call it once. */
  public TiledState run() {
    return new TiledState(
        tiling, lattice, mean, TileWork.spread(groups, TileCovariance.merged(TileWork.run(tasks))));
  }
}
