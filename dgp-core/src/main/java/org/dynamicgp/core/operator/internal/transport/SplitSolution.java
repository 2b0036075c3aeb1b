package org.dynamicgp.core.operator.internal.transport;

import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.operator.DrivenOperator;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.operator.internal.StepSolution;
import org.dynamicgp.core.space.Axis;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** A step on several axes, by Strang's splitting with n and with 2n substeps. */
final class SplitSolution implements StepSolution {
  /** Extrapolation leaves about the square of the change from n to 2n substeps. */
  private static final double SETTLED = 1e-3;

  private static final int MOST_SUBSTEPS = 128;

  /** The most numbers in the fields that are moved together. */
  private static final int STRIP = 1 << 21;

  private final TransportProblem problem;
  private final MeshedBasis basis;
  private final List<List<LineSystem>> lines;
  private final Splitting splitting;

  /** The substeps of dt / 2n and of dt / n. */
  private record Splitting(int substeps, StrangStep fine, StrangStep coarse) {}

  SplitSolution(TransportProblem problem, Projector projector) {
    this.problem = problem;
    basis = new MeshedBasis(problem, projector);
    lines =
        IntStream.range(0, basis.meshes.size())
            .mapToObj(a -> LineSystem.along(problem, basis.meshes, a))
            .toList();
    Splitting tried = split(4);
    double change = change(tried);
    while (change > SETTLED && tried.substeps < MOST_SUBSTEPS) {
      double factor = Math.max(2, 1.2 * Math.sqrt(change / SETTLED));
      tried = split((int) Math.min(MOST_SUBSTEPS, tried.substeps * factor));
      change = change(tried);
    }
    if (change > 10 * SETTLED) {
      projector.warn(
          "the coefficients vary so much along one step's path that its relative error may be "
              + Text.number(change, 1)
              + "; shorten dt");
    }
    splitting = tried;
  }

  private Splitting split(int substeps) {
    StrangStep fine = StrangStep.of(basis, lines, problem.dt() / substeps / 2);
    return new Splitting(substeps, fine, fine.doubled());
  }

  /** Returns how much doubling the substeps changes a smooth field, relative to its size. */
  private double change(Splitting tried) {
    // Unequal levels keep the components out of the balance of a symmetric reaction.
    DMatrixRMaj field = Matrices.build(problem.components(), 1, (c, j) -> 1.0 / (c + 1));
    for (int a = 0; a < basis.meshes.size(); a++) {
      Axis axis = problem.domain().axis(a);
      double[] x = basis.meshes.get(a).nodes;
      DMatrixRMaj wave =
          Matrices.build(
              x.length,
              1,
              (i, j) -> Math.pow(Math.sin(2 * Math.PI * (x[i] - axis.lower()) / axis.length()), 3));
      field = CommonOps_DDRM.kron(field, basis.transfer().toBasis(a, wave), null);
    }
    DMatrixRMaj start = basis.toMesh(field);
    DMatrixRMaj better = basis.toBasis(tried.fine.run(2 * tried.substeps, start));
    DMatrixRMaj worse = basis.toBasis(tried.coarse.run(tried.substeps, start));
    return NormOps_DDRM.normF(CommonOps_DDRM.subtract(better, worse, null))
        / Math.max(NormOps_DDRM.normF(field), NormOps_DDRM.normF(better));
  }

  @Override
  public Transition transition() {
    return Transition.implicit(basis.size, this::apply);
  }

  private DMatrixRMaj apply(DMatrixRMaj x) {
    DMatrixRMaj y = new DMatrixRMaj(x.numRows, x.numCols);
    // Each strip reads all the lines' matrices. With 96 columns that no longer counts.
    int strip = 32 * Math.max(1, Math.min(3, STRIP / 32 / basis.nodes));
    for (int from = 0; from < x.numCols; from += strip) {
      int to = Math.min(x.numCols, from + strip);
      DMatrixRMaj start = basis.toMesh(CommonOps_DDRM.extract(x, 0, x.numRows, from, to));
      DMatrixRMaj end = splitting.fine.extrapolate(splitting.coarse, splitting.substeps, start);
      CommonOps_DDRM.insert(basis.toBasis(end), y, 0, from);
    }
    return y;
  }

  @Override
  public DrivenOperator.Response response(int wall, int component) {
    return new SplitResponse(basis, lines, problem.dt(), splitting.substeps).to(wall, component);
  }
}
