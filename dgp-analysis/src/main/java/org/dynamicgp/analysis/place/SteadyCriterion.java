package org.dynamicgp.analysis.place;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import org.dynamicgp.analysis.steady.Lyapunov;
import org.dynamicgp.analysis.steady.Riccati;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.ejml.data.DMatrixRMaj;

/** The error after a step's readings, once the filter has settled. */
final class SteadyCriterion extends DesignCriterion {
  /**
   * Ω forgets this share a step, which keeps it finite on a mode that nothing disturbs or damps.
   */
  private static final double DISCOUNT = 1e-5;

  private final DMatrixRMaj transition;

  SteadyCriterion(PlacementSystem system, List<Sensor> installed) {
    super(system, installed, system.predict(system.disturbance));
    transition = system.transition.toMatrix();
  }

  @Override
  Optional<Outcome> solve(List<Sensor> added) {
    List<Sensor> sensors = withInstalled(added);
    DMatrixRMaj rows = system.rows(sensors);
    return Riccati.solve(transition, rows, system.disturbance, noise(sensors))
        .map(solution -> new Settled(rows, solution));
  }

  @Override
  OptionalInt horizon() {
    return OptionalInt.empty();
  }

  @Override
  double cost(int sensors) {
    double n = system.size();
    return 100 * n * n * (n + 100);
  }

  private final class Settled implements Outcome {
    private final FilteredStep filtered;
    private final DMatrixRMaj closedLoop;

    Settled(DMatrixRMaj rows, Riccati.Solution solution) {
      filtered = new FilteredStep(rows, Algebra.transposed(solution.gain()), solution.filtered());
      closedLoop = solution.closedLoop();
    }

    @Override
    public double error() {
      return Math.max(0, system.error(filtered.covariance()));
    }

    @Override
    public List<FilteredStep> steps() {
      return List.of(filtered);
    }

    @Override
    public void backwards(BiConsumer<FilteredStep, DMatrixRMaj> visitor) {
      // Ω = W + Fᵀ Ω F. It only guides the search, so W alone will do if that has no solution.
      DMatrixRMaj loop = Algebra.scaled(1 - DISCOUNT, Algebra.transposed(closedLoop));
      visitor.accept(filtered, Lyapunov.solve(loop, system.weight).orElse(system.weight));
    }
  }
}
