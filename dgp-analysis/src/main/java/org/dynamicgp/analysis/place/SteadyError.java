package org.dynamicgp.analysis.place;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import org.dynamicgp.analysis.internal.matrix.Algebra;
import org.dynamicgp.analysis.steady.Lyapunov;
import org.dynamicgp.analysis.steady.Riccati;
import org.dynamicgp.core.filter.Sensor;
import org.ejml.data.DMatrixRMaj;

/** The error after a step's readings, once the filter has settled. */
final class SteadyError extends Criterion {
  /**
   * Ω forgets this share a step, which keeps it finite on a mode that nothing disturbs or damps.
   */
  private static final double DISCOUNT = 1e-5;

  private final DMatrixRMaj transition;

  SteadyError(Plant plant, List<Sensor> installed) {
    super(plant, installed, plant.predict(plant.disturbance));
    transition = plant.transition.toMatrix();
  }

  @Override
  Optional<Outcome> solve(List<Sensor> added) {
    List<Sensor> sensors = withInstalled(added);
    DMatrixRMaj rows = plant.rows(sensors);
    return Riccati.solve(transition, rows, plant.disturbance, noise(sensors))
        .map(solution -> new Settled(rows, solution));
  }

  @Override
  OptionalInt horizon() {
    return OptionalInt.empty();
  }

  @Override
  double cost(int sensors) {
    double n = plant.size();
    return 100 * n * n * (n + 100);
  }

  private final class Settled implements Outcome {
    private final Stage stage;
    private final DMatrixRMaj closedLoop;

    Settled(DMatrixRMaj rows, Riccati.Solution solution) {
      stage = new Stage(rows, Algebra.transposed(solution.gain()), solution.filtered());
      closedLoop = solution.closedLoop();
    }

    @Override
    public double error() {
      return Math.max(0, plant.error(stage.covariance()));
    }

    @Override
    public List<Stage> steps() {
      return List.of(stage);
    }

    @Override
    public void backwards(BiConsumer<Stage, DMatrixRMaj> visitor) {
      // Ω = W + Fᵀ Ω F. It only guides the search, so W alone will do if that has no solution.
      DMatrixRMaj loop = Algebra.scaled(1 - DISCOUNT, Algebra.transposed(closedLoop));
      visitor.accept(stage, Lyapunov.solve(loop, plant.weight).orElse(plant.weight));
    }
  }
}
