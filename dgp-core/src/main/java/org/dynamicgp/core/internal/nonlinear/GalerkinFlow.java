package org.dynamicgp.core.internal.nonlinear;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Cores;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.operator.NonlinearEquation;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The map from the coefficients at the beginning of a step, the data at the ends then, and those
 * data at its end, to the coefficients at its end. Threads may share it.
 */
final class GalerkinFlow {
  /** The directions are carried in panels that have about this many numbers on the grid. */
  private static final int CACHED = 65_536;

  private static final int NARROWEST = 16;
  private static final int WIDEST = 96;

  final ModalEquation equation;
  private final FrontCheck fronts;

  GalerkinFlow(NonlinearEquation equation, ModeSpace space) {
    this.equation = new ModalEquation(equation, space);
    fronts = new FrontCheck(this.equation);
  }

  /** Takes a step, and differentiates it with respect to so many of the last arguments. */
  FlowStep take(TimeStep step, double[] arguments, int varied) {
    boolean linearised = varied > 0;
    ModalEquation.State first = start(DMatrixRMaj.wrap(arguments.length, 1, arguments), step);
    AdaptiveSubsteps path = new AdaptiveSubsteps(equation, step, first, linearised);
    DMatrixRMaj end = path.end().amplitudes();
    double[] coefficients = equation.space.toBasis(end).data;
    DMatrixRMaj derivative = new DMatrixRMaj(coefficients.length, varied);
    if (linearised) {
      differentiate(step, first, path.pieces, arguments.length, derivative);
    }
    return new FlowStep(coefficients, derivative, fronts.warning(end, step.from() + step.length()));
  }

  /** Returns the state for some columns of arguments, in which it is linear. */
  private ModalEquation.State start(DMatrixRMaj arguments, TimeStep step) {
    EndSlots ends = equation.ends;
    int size = arguments.numRows - 2 * ends.count;
    DMatrixRMaj before = ends.of(rows(arguments, size, ends.count));
    DMatrixRMaj after = ends.of(rows(arguments, size + ends.count, ends.count));
    return new ModalEquation.State(
        ends.set(before, equation.space.fromBasis(rows(arguments, 0, size))),
        Algebra.scaled(1 / step.length(), Algebra.minus(after, before)));
  }

  private static DMatrixRMaj rows(DMatrixRMaj matrix, int first, int count) {
    return MatrixView.of(matrix).rows(first, count).copyTo(new DMatrixRMaj(0, 0));
  }

  /** Carries a direction for each column along the same substeps: the tangent linear model. */
  private void differentiate(
      TimeStep step,
      ModalEquation.State first,
      List<AdaptiveSubsteps.Piece> pieces,
      int arguments,
      DMatrixRMaj derivative) {
    int count = derivative.numCols;
    int points = equation.space.positions[0].length;
    int width = Math.max(NARROWEST, Math.min(WIDEST, CACHED / points / NARROWEST * NARROWEST));
    ModalEquation.State[] panels = new ModalEquation.State[(count + width - 1) / width];
    Arrays.setAll(
        panels,
        p ->
            start(
                Matrices.build(
                    arguments,
                    Math.min(width, count - p * width),
                    (i, j) -> i == arguments - count + p * width + j ? 1 : 0),
                step));
    long work = 8L * count * points * equation.space.axes.get(0).size();
    UnaryOperator<DMatrixRMaj> atStart = equation.jacobian(first, count);
    for (AdaptiveSubsteps.Piece piece : pieces) {
      UnaryOperator<DMatrixRMaj> atEnd = equation.jacobian(piece.end(), count);
      List<UnaryOperator<DMatrixRMaj>> jacobians =
          List.of(atStart, equation.jacobian(piece.middle(), count), atEnd);
      Cores.share(
          Cores.available(work),
          panels.length,
          p -> panels[p] = equation.carry(jacobians, piece.length(), panels[p]));
      atStart = atEnd;
    }
    for (int p = 0; p < panels.length; p++) {
      CommonOps_DDRM.insert(
          equation.space.toBasis(panels[p].amplitudes()), derivative, 0, p * width);
    }
  }
}
