package org.dynamicgp.analysis.budget;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dynamicgp.analysis.internal.matrix.Algebra;
import org.dynamicgp.analysis.internal.matrix.Balance;
import org.dynamicgp.analysis.internal.matrix.Eigenvalues;
import org.dynamicgp.analysis.internal.matrix.Lasting;
import org.dynamicgp.analysis.internal.matrix.Powers;
import org.dynamicgp.analysis.steady.Mode;
import org.dynamicgp.analysis.steady.Riccati;
import org.dynamicgp.analysis.steady.Stability;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.dynamicgp.core.model.ProjectedModel;
import org.ejml.data.DMatrixRMaj;

/**
 * The filter on one basis with fixed sensors, in orthonormal coordinates. It needs no fine grid.
 */
final class ReducedFilter {
  final Reduced reduced;
  final DMatrixRMaj rows;
  final DMatrixRMaj noise;
  final Optional<Riccati.Solution> state;

  /** The modes that do not decay, or hardly, as rows for each eigenvalue. */
  final List<DMatrixRMaj> lasting;

  private final double radius;
  private final List<NamedMode> undetectable;
  private final List<NamedMode> unstabilizable;

  ReducedFilter(ProjectedModel model, List<Sensor> sensors) {
    reduced = new Reduced(model);
    rows = reduced.rows(sensors);
    noise = Sensors.noise(model.model(), sensors);
    Stability stability = Stability.of(reduced.transition);
    radius = stability.radius();
    undetectable = inBasis(stability.undetectable(rows));
    unstabilizable = inBasis(stability.unstabilizable(reduced.disturbance));
    state =
        undetectable.isEmpty()
            ? Riccati.solve(reduced.transition, rows, reduced.disturbance, noise)
            : Optional.empty();
    lasting = radius < 1 - 10 * Powers.MARGIN ? List.of() : lasting(reduced.transition);
  }

  private static List<DMatrixRMaj> lasting(DMatrixRMaj a) {
    double[] units = Balance.units(a);
    return Lasting.subspaces(Algebra.scaled(1 + 10 * Powers.MARGIN, Balance.apply(a, units)))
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
                        Algebra.times(reduced.toBasis, mode.shapes())))
            .toList(),
        reduced.projected.basis());
  }

  /** Returns for each component what the filter reports; NaN without a steady state. */
  double[] noiseLimited() {
    return state
        .map(found -> reduced.traces(found.filtered()))
        .orElseGet(() -> Sums.unknown(reduced.components));
  }

  /** Returns the dynamics of the error, if they are stable. */
  Optional<ErrorLoop> errorLoop() {
    return state
        .filter(Riccati.Solution::stabilizing)
        .map(found -> ErrorLoop.of(reduced, rows, found));
  }

  SteadyFilter summary() {
    DMatrixRMaj to = reduced.toBasis;
    return new SteadyFilter(
        radius,
        undetectable,
        unstabilizable,
        state.map(
            found ->
                new Riccati.Solution(
                    Algebra.sandwich(to, found.predicted()),
                    Algebra.sandwich(to, found.filtered()),
                    Algebra.times(to, found.gain()),
                    Algebra.times(to, Algebra.times(found.closedLoop(), reduced.toOrthonormal)),
                    found.stabilizing())),
        Split.known(state.map(found -> Eigenvalues.radius(found.closedLoop())).orElse(Double.NaN)));
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>(reduced.notes());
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
    if (rows.numRows > reduced.size()
        && new SquareRoot(noise).factor().numCols < rows.numRows - reduced.size()) {
      notes.add(
          "There are more exact readings than coefficients. The filter refuses them if they"
              + " contradict each other; these figures use as many as it needs.");
    }
    return notes;
  }
}
