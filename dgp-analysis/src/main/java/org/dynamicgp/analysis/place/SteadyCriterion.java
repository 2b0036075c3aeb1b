package org.dynamicgp.analysis.place;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import org.dynamicgp.analysis.internal.lowrank.CorrectedMatrix;
import org.dynamicgp.analysis.internal.lowrank.LowRankSolver;
import org.dynamicgp.analysis.internal.matrix.KroneckerFactors;
import org.dynamicgp.analysis.steady.Lyapunov;
import org.dynamicgp.analysis.steady.Riccati;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** The error after a step's readings, once the filter has settled. */
final class SteadyCriterion extends DesignCriterion {
  /**
   * Ω forgets this share a step, which keeps it finite on a mode that nothing disturbs or damps.
   */
  private static final double DISCOUNT = 1e-5;

  private final DMatrixRMaj transition;

  /** For A and Q, and for the discounted Aᵀ and W, if the system suits them. */
  private final Optional<LowRankSolver> forwards;

  private final Optional<LowRankSolver> backwards;

  private final Transition weight;

  SteadyCriterion(PlacementSystem system, List<Sensor> installed) {
    super(system, installed, system.predict(system.disturbance));
    transition = system.transition.toMatrix();
    weight = KroneckerFactors.structured(system.weight, components());
    forwards =
        LowRankSolver.suits(system.size(), installed.size())
            ? solver(system.transition, system.disturbance)
            : Optional.empty();
    backwards =
        forwards.flatMap(
            unused ->
                solver(
                    KroneckerFactors.structured(discounted(transition), components()),
                    system.weight));
  }

  private Optional<LowRankSolver> solver(Transition a, DMatrixRMaj source) {
    return LowRankSolver.of(a, source, components(), system.projected.basis().size());
  }

  private int components() {
    return system.model().components().size();
  }

  private static DMatrixRMaj discounted(DMatrixRMaj map) {
    return Algebra.scaled(1 - DISCOUNT, Algebra.transposed(map));
  }

  @Override
  Optional<Outcome> solve(List<Sensor> added) {
    List<Sensor> sensors = withInstalled(added);
    DMatrixRMaj rows = system.rows(sensors);
    DMatrixRMaj noise = noise(sensors);
    if (forwards.filter(solver -> solver.unbounded(rows)).isPresent()) {
      return Optional.empty();
    }
    return forwards
        .flatMap(solver -> solver.riccati(rows, noise))
        .<Outcome>map(found -> new Settled(rows, found.gain(), found.filtered()))
        .or(
            () ->
                Riccati.solve(transition, rows, system.disturbance, noise)
                    .map(
                        found ->
                            new Settled(
                                rows, found.gain(), new CorrectedMatrix(found.filtered()))));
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
    private final DMatrixRMaj rows;
    private final DMatrixRMaj gains;
    private final CorrectedMatrix covariance;
    private final double error;
    private @Nullable FilteredStep filtered;

    Settled(DMatrixRMaj rows, DMatrixRMaj gain, CorrectedMatrix covariance) {
      this.rows = rows;
      this.covariance = covariance;
      gains = Algebra.transposed(gain);
      error = Math.max(0, covariance.trace(system.weight, weight));
    }

    @Override
    public double error() {
      return error;
    }

    @Override
    public List<FilteredStep> steps() {
      if (filtered == null) {
        filtered = new FilteredStep(rows, gains, covariance.toMatrix());
      }
      return List.of(filtered);
    }

    @Override
    public void backwards(BiConsumer<FilteredStep, DMatrixRMaj> visitor) {
      visitor.accept(steps().get(0), lasting().toMatrix());
    }

    @Override
    public Sensitivity sensitivity() {
      DMatrixRMaj weighted = lasting().premultiplied(gains);
      return new Sensitivity(
          covariance.premultiplied(weighted), Algebra.timesTransposed(weighted, gains));
    }

    /** Ω = W + Fᵀ Ω F. It only guides the search, so W alone will do if that has no solution. */
    private CorrectedMatrix lasting() {
      DMatrixRMaj read = Algebra.times(rows, transition);
      return backwards
          .filter(unused -> LowRankSolver.suits(system.size(), rows.numRows))
          .flatMap(solver -> solver.lyapunov(discounted(read), gains))
          .orElseGet(
              () -> {
                DMatrixRMaj loop = Algebra.minus(transition, Algebra.transposedTimes(gains, read));
                return new CorrectedMatrix(
                    Lyapunov.solve(discounted(loop), system.weight).orElse(system.weight));
              });
    }
  }
}
