package org.dynamicgp.analysis.place;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Sensor;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The error after each step's readings, averaged over some steps from a given covariance. */
final class HorizonCriterion extends DesignCriterion {
  private final DMatrixRMaj start;
  private final int steps;

  HorizonCriterion(PlacementSystem system, List<Sensor> installed, DMatrixRMaj start, int steps) {
    super(system, installed, CommonOps_DDRM.add(start, system.predict(start), null));
    this.start = start;
    this.steps = steps;
  }

  /** Refuses a horizon whose covariances, which the gradient needs, do not fit in memory. */
  static void requireMemory(int steps, int coefficients) {
    double each = 3 * (Double.BYTES * (double) coefficients * coefficients + 1000);
    long most = (long) (0.8 * Runtime.getRuntime().maxMemory() / each);
    if (steps > most) {
      throw new InputException(
          "a horizon of "
              + steps
              + " steps with "
              + coefficients
              + " coefficients does not fit in memory; choose at most "
              + most
              + " steps or a smaller basis, or raise -Xmx");
    }
  }

  @Override
  Optional<Outcome> solve(List<Sensor> added) {
    requireMemory(steps, system.size());
    List<FilteredStep> filtered = new ArrayList<>();
    double error = run(added, filtered::add);
    return Double.isFinite(error) ? Optional.of(new Run(error, filtered)) : Optional.empty();
  }

  @Override
  double computeError(List<Sensor> added) {
    return run(added, filtered -> {});
  }

  private double run(List<Sensor> added, Consumer<FilteredStep> observer) {
    List<Sensor> sensors = withInstalled(added);
    DMatrixRMaj rows = system.rows(sensors);
    DMatrixRMaj noise = noise(sensors);
    DMatrixRMaj covariance = start;
    double sum = 0;
    for (int step = 0; step < steps && Double.isFinite(sum); step++) {
      FilteredStep filtered =
          FilteredStep.of(step == 0 ? start : system.predict(covariance), rows, noise);
      observer.accept(filtered);
      covariance = filtered.covariance();
      sum += system.error(covariance);
    }
    return Double.isFinite(sum) ? Math.max(0, sum / steps) : Double.POSITIVE_INFINITY;
  }

  @Override
  OptionalInt horizon() {
    return OptionalInt.of(steps);
  }

  @Override
  double cost(int sensors) {
    double n = system.size();
    double prediction = steps > 1 ? 4 * n : 0;
    return steps * (n * n * (prediction + 12 * (sensors + installed.size()) + 200) + 1e5);
  }

  private final class Run implements Outcome {
    private final double error;
    private final List<FilteredStep> filtered;

    Run(double error, List<FilteredStep> filtered) {
      this.error = error;
      this.filtered = filtered;
    }

    @Override
    public double error() {
      return error;
    }

    @Override
    public List<FilteredStep> steps() {
      return filtered;
    }

    @Override
    public void backwards(BiConsumer<FilteredStep, DMatrixRMaj> visitor) {
      // Ωₜ = W / T + Fᵀ Ωₜ₊₁ F, with F = (I − Kₜ₊₁ C) A.
      DMatrixRMaj weight = new DMatrixRMaj(system.size(), system.size());
      for (int step = steps - 1; step >= 0; step--) {
        CommonOps_DDRM.addEquals(weight, 1.0 / steps, system.weight);
        visitor.accept(filtered.get(step), weight);
        if (step > 0) {
          weight = system.transposed.propagate(filtered.get(step).weightBefore(weight));
        }
      }
    }
  }
}
