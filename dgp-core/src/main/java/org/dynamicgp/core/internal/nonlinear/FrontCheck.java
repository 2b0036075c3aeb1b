package org.dynamicgp.core.internal.nonlinear;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;

/**
 * Finds a front that is too sharp for the basis. The nonlinear terms then feed waves that the basis
 * lacks. Left in, those would grow until the linear part, or the nonlinear one, held them in
 * balance, and that size is compared with the range of the field.
 */
final class FrontCheck {
  /** In simulated runs, 95% intervals begin to cover clearly too little at about this share. */
  private static final double MOST_MISSED = 0.05;

  /** A field that varies by less than this share of its size is level, apart from round-off. */
  private static final double LEVEL = 1e-6;

  private final ModalEquation equation;
  private final ModeSpace space;

  /** The points of the grid that are in the domain. */
  private final int[] inside;

  /** For each axis, the matrices that take values at its nodes to the resolved modes and back. */
  private final List<List<DMatrixRMaj>> smoothing;

  FrontCheck(ModalEquation equation) {
    this.equation = equation;
    space = equation.space;
    inside =
        IntStream.range(0, space.positions[0].length)
            .filter(
                i ->
                    IntStream.range(0, space.axes.size())
                        .allMatch(
                            a -> space.problems.get(a).axis().contains(space.positions[a][i])))
            .toArray();
    smoothing =
        space.axes.stream()
            .map(axis -> List.of(axis.analysis(axis.resolved()), axis.derivatives().apply(0)))
            .toList();
  }

  /** Checks the state at a time since the start. */
  Optional<Warning> warning(DMatrixRMaj state, double time) {
    DoubleSummaryStatistics field = statistics(space.field(state));
    double range = field.getMax() - field.getMin();
    if (!(range > LEVEL * Math.abs(field.getMax()))) {
      return Optional.empty();
    }
    double[] values = equation.terms.values(equation.terms.arguments(state)).data;
    DoubleSummaryStatistics terms = statistics(values);
    for (int a = 0; a < space.axes.size(); a++) {
      double[] missed = missed(values, a);
      int worst =
          Arrays.stream(inside)
              .boxed()
              .max(Comparator.comparingDouble(i -> Math.abs(missed[i])))
              .orElseThrow();
      double share =
          Math.abs(missed[worst])
              / (stiffness(a) * range + Math.max(terms.getMax(), 0) - Math.min(terms.getMin(), 0));
      if (share > MOST_MISSED) {
        return Optional.of(
            Warning.Kind.SHARP_FRONT.with(
                "basis.size: at the time "
                    + Text.number(time, 6)
                    + " after the start, the field has a front near "
                    + space.place(worst)
                    + " that is too sharp for "
                    + space.problems.get(a).basis().size()
                    + " functions along "
                    + space.problems.get(a).axis().name()
                    + ". The estimate may ripple or lag there by more than its intervals show; use"
                    + " a larger size"));
      }
    }
    return Optional.empty();
  }

  private DoubleSummaryStatistics statistics(double[] values) {
    return Arrays.stream(inside).mapToDouble(i -> values[i]).summaryStatistics();
  }

  /** Returns the part of some values on the grid that the basis misses along one axis. */
  private double[] missed(double[] values, int axis) {
    int after =
        space.axes.stream()
            .skip(axis + 1L)
            .mapToInt(modes -> modes.nodes().length)
            .reduce(1, Math::multiplyExact);
    MatrixView kept = MatrixView.of(values, 0, values.length / after, after);
    for (DMatrixRMaj factor : smoothing.get(axis)) {
      MatrixView next =
          MatrixView.of(new DMatrixRMaj(kept.rows / factor.numCols * factor.numRows, after));
      Matrices.alongAxis(MatrixView.of(factor), kept, next);
      kept = next;
    }
    Dense.axpy(-1, values, 0, kept.data, 0, values.length);
    return kept.data;
  }

  /**
   * Returns the force that the linear part needs to hold the shortest resolved wave at a size of 1.
   */
  private double stiffness(int axis) {
    AxisModes modes = space.axes.get(axis);
    double wavenumber = Math.sqrt(Math.abs(modes.squares()[modes.resolved() - 1]));
    double[] parts = new double[2];
    equation
        .equation
        .weights()
        .forEach(
            (orders, weight) -> {
              int order = orders.get(axis + 1);
              if (orders.stream().mapToInt(each -> each).sum() == order && order > 0) {
                parts[order % 2] +=
                    (order % 4 < 2 ? weight : -weight) * Math.pow(wavenumber, order);
              }
            });
    return Math.hypot(parts[0], parts[1]);
  }
}
