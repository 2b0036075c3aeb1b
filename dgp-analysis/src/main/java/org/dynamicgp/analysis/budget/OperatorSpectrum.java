package org.dynamicgp.analysis.budget;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.internal.grid.FineGrids;
import org.dynamicgp.analysis.steady.Stability;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Projection;

/**
 * The size of the eigenvalues of a model's evolution operator, free of any filter's basis.
 *
 * @param moduli the largest first; empty where the grids leave one undetermined
 * @param accuracy with an uncertainty that is absolute for moduli below 1
 */
public record OperatorSpectrum(List<OptionalDouble> moduli, Accuracy accuracy) {
  private static final int LARGEST_GRID = 800;

  /** Computes this many moduli, on ever finer grids. */
  public static OperatorSpectrum of(Model model, int count) {
    Require.atLeast("the number of eigenvalues", count, 1);
    GridRefinement<GridRefinement.Plain> moduli =
        new GridRefinement<>(
            FineGrids.of(
                model, Math.min(FineGrids.largest(), LARGEST_GRID), List.of(model.disturbance())),
            count,
            count,
            GridRefinement.CONVERGED,
            grid -> {
              Stability stability =
                  Stability.of(new Projection(model, grid).transition().toMatrix());
              return new GridRefinement.Plain(
                  count == 1
                      ? new double[] {stability.radius()}
                      : Arrays.copyOf(stability.moduli(), count),
                  1);
            });
    return new OperatorSpectrum(
        IntStream.range(0, count).mapToObj(k -> Split.known(Math.max(0, moduli.value(k)))).toList(),
        moduli.accuracy());
  }

  /** Returns the spectral radius. */
  public OptionalDouble radius() {
    return moduli.get(0);
  }
}
