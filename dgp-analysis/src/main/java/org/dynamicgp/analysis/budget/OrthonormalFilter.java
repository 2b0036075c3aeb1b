package org.dynamicgp.analysis.budget;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dynamicgp.analysis.internal.grid.ComponentSums;
import org.dynamicgp.analysis.internal.grid.OrthonormalModel;
import org.dynamicgp.analysis.internal.grid.SensorMatrices;
import org.dynamicgp.analysis.internal.lowrank.LowRankSolver;
import org.dynamicgp.analysis.internal.matrix.Eigenvalues;
import org.dynamicgp.analysis.internal.matrix.MatrixBalancing;
import org.dynamicgp.analysis.internal.matrix.MatrixPowers;
import org.dynamicgp.analysis.internal.matrix.NonDecayingSubspace;
import org.dynamicgp.analysis.internal.stationary.ErrorDynamics;
import org.dynamicgp.analysis.steady.Mode;
import org.dynamicgp.analysis.steady.Riccati;
import org.dynamicgp.analysis.steady.Stability;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;

/**
 * The filter on one basis with fixed sensors, in orthonormal coordinates. It needs no fine grid.
 */
final class OrthonormalFilter {
  private static final double CLEARLY_STABLE = 1 - 1e-6;

  final OrthonormalModel orthonormal;
  final DMatrixRMaj rows;
  final DMatrixRMaj noise;
  final Optional<Riccati.Solution> state;

  /** The modes that do not decay, or hardly, as rows for each eigenvalue. */
  final List<DMatrixRMaj> nonDecaying;

  private final Optional<LowRankSolver> solver;
  private final Optional<MatrixPowers> loop;
  private final double radius;
  private final List<NamedMode> undetectable;
  private final List<NamedMode> unstabilizable;

  OrthonormalFilter(ProjectedModel model, List<Sensor> sensors) {
    orthonormal = new OrthonormalModel(model);
    rows = orthonormal.rows(sensors);
    noise = SensorMatrices.noise(model.model(), sensors);
    Stability stability = Stability.of(orthonormal.transition);
    radius = stability.radius();
    undetectable = inBasis(stability.undetectable(rows));
    unstabilizable = inBasis(stability.unstabilizable(orthonormal.disturbance));
    int functions = model.basis().size();
    solver =
        undetectable.isEmpty() && LowRankSolver.suits(orthonormal.size(), rows.numRows)
            ? LowRankSolver.of(
                orthonormal.step, orthonormal.disturbance, orthonormal.components, functions)
            : Optional.empty();
    Optional<Steady> steady =
        undetectable.isEmpty() ? byLowRank().or(this::byDoubling) : Optional.empty();
    state = steady.map(Steady::solution);
    loop = steady.map(Steady::loop);
    nonDecaying =
        radius < 1 - 10 * MatrixPowers.MARGIN ? List.of() : nonDecaying(orthonormal.transition);
  }

  private record Steady(Riccati.Solution solution, MatrixPowers loop) {}

  private Steady withPowers(Riccati.Solution solution) {
    double[] units = orthonormal.units(solution.predicted());
    return new Steady(solution, new MatrixPowers(Transition.of(solution.closedLoop()), units));
  }

  private Optional<Steady> byDoubling() {
    return Riccati.solve(orthonormal.transition, rows, orthonormal.disturbance, noise)
        .map(this::withPowers);
  }

  /** Leaves it to the general solver to judge a closed loop that may not be stable. */
  private Optional<Steady> byLowRank() {
    return solver
        .flatMap(open -> open.riccati(rows, noise))
        .map(
            settled -> {
              DMatrixRMaj filtered = settled.filtered().toMatrix();
              DMatrixRMaj read = Algebra.times(rows, orthonormal.transition);
              return withPowers(
                  new Riccati.Solution(
                      Algebra.sum(orthonormal.step.propagate(filtered), orthonormal.disturbance),
                      filtered,
                      settled.gain(),
                      Algebra.minus(orthonormal.transition, Algebra.times(settled.gain(), read)),
                      true));
            })
        .filter(
            found ->
                radius < CLEARLY_STABLE || radius(found.solution, found.loop) < CLEARLY_STABLE);
  }

  private static double radius(Riccati.Solution solution, MatrixPowers powers) {
    return powers.radius().orElseGet(() -> Eigenvalues.radius(solution.closedLoop()));
  }

  private static List<DMatrixRMaj> nonDecaying(DMatrixRMaj a) {
    double[] units = MatrixBalancing.units(a);
    return NonDecayingSubspace.subspaces(
            Algebra.scaled(1 + 10 * MatrixPowers.MARGIN, MatrixBalancing.apply(a, units)))
        .stream()
        .map(
            rows -> Matrices.build(rows.numRows, rows.numCols, (i, j) -> rows.get(i, j) * units[j]))
        .toList();
  }

  private List<NamedMode> inBasis(List<Mode> modes) {
    return ModeNames.name(
        modes.stream()
            .map(
                mode ->
                    new Mode(
                        mode.modulus(),
                        mode.angle(),
                        Algebra.times(orthonormal.toBasis, mode.shapes())))
            .toList(),
        orthonormal.projected.basis());
  }

  /** Returns for each component what the filter reports; NaN without a steady state. */
  double[] noiseLimited() {
    return state
        .map(found -> orthonormal.traces(found.filtered()))
        .orElseGet(() -> ComponentSums.unknown(orthonormal.components));
  }

  /** Returns the dynamics of the error, if they are stable. */
  Optional<ErrorDynamics> errorDynamics() {
    return state
        .filter(Riccati.Solution::stabilizing)
        .map(found -> ErrorDynamics.of(orthonormal, rows, found, loop.orElseThrow(), solver));
  }

  SteadyFilter summary() {
    DMatrixRMaj to = orthonormal.toBasis;
    return new SteadyFilter(
        radius,
        undetectable,
        unstabilizable,
        state.map(
            found ->
                new Riccati.Solution(
                    orthonormal.covarianceInBasis(found.predicted()),
                    orthonormal.covarianceInBasis(found.filtered()),
                    Algebra.times(to, found.gain()),
                    orthonormal.mapInBasis(found.closedLoop()),
                    found.stabilizing())),
        Split.known(state.map(found -> radius(found, loop.orElseThrow())).orElse(Double.NaN)));
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>(orthonormal.notes());
    if (!undetectable.isEmpty()) {
      notes.add(
          "Not detectable, so the filter has no steady state. The sensors cannot see these modes,"
              + " which do not decay: "
              + ModeNames.list(undetectable)
              + ".");
    } else if (state.isEmpty()) {
      notes.add(
          "The filter's Riccati equation has no solution that round-off leaves determined: a mode"
              + " is barely seen, or the readings are exact and nothing disturbs them.");
    }
    if (!unstabilizable.isEmpty()) {
      notes.add(
          "Not stabilizable. The disturbance misses these modes, which do not decay: "
              + ModeNames.list(unstabilizable)
              + ".");
    }
    if (rows.numRows > orthonormal.size()
        && new SquareRoot(noise).factor().numCols < rows.numRows - orthonormal.size()) {
      notes.add(
          "There are more exact readings than coefficients. The filter refuses them if they"
              + " contradict each other; these figures use as many as it needs.");
    }
    return notes;
  }
}
