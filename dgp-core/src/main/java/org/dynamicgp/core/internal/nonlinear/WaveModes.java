package org.dynamicgp.core.internal.nonlinear;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.quadrature.GramMatrix;
import org.dynamicgp.core.internal.quadrature.LegendrePanels;
import org.dynamicgp.core.internal.quadrature.NodalMesh;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.internal.spectral.BoundaryModes;
import org.dynamicgp.core.space.Axis;
import org.ejml.data.DMatrixRMaj;

/** The modes of an axis whose boundary has sines and cosines as its eigenfunctions. */
final class WaveModes {
  /** A cell of the mesh spans at most twice this phase, as the cost of its rule is cubic. */
  private static final double WIDEST_ANGLE = 400;

  private WaveModes() {}

  /** Returns the functions of the basis, which is the eigenbasis of a boundary. */
  static AxisModes ofBasis(AxisProblem problem, Boundary boundary) {
    double length = problem.axis().length();
    int size = problem.basis().size();
    DMatrixRMaj same = Algebra.identity(size);
    return modes(problem, new BoundaryModes(boundary, length, length, size), size, same, same);
  }

  /** Returns waves that resolve twice as much as the basis. */
  static AxisModes finer(AxisProblem problem, Boundary boundary) {
    double length = problem.axis().length();
    double stretch = 1 + 2 * problem.padding();
    int resolved = (int) Math.ceil(stretch * problem.basis().size());
    BoundaryModes waves = new BoundaryModes(boundary, length, stretch * length, 2 * resolved + 1);
    LegendrePanels panels = LegendrePanels.of(problem.basis());
    DMatrixRMaj products = waves.analysis(panels);
    return modes(
        problem,
        waves,
        resolved,
        products,
        new GramMatrix(panels.gram().value()).solve(Algebra.transposed(products)));
  }

  private static AxisModes modes(
      AxisProblem problem,
      BoundaryModes waves,
      int resolved,
      DMatrixRMaj fromBasis,
      DMatrixRMaj toBasis) {
    int count = waves.count();
    NodalMesh mesh = mesh(waves, problem.degree());
    double[] distances = mesh.nodes;
    return new AxisModes(
        IntStream.range(0, count)
            .mapToDouble(m -> Math.pow(waves.wavenumber(waves.level(m)) / problem.scale(), 2))
            .toArray(),
        waves.paired(),
        resolved,
        Arrays.stream(distances).map(distance -> problem.axis().lower() + distance).toArray(),
        mesh.weights,
        order ->
            Algebra.scaled(
                Math.pow(problem.scale(), -order),
                Matrices.build(
                    distances.length, count, (i, m) -> waves.derivative(m, order, distances[i]))),
        new DMatrixRMaj(count, 0),
        fromBasis,
        toBasis);
  }

  /**
   * Returns a mesh on which a mode times a product of modes is integrated exactly. For a square on
   * a ring that is Orszag's rule of three halves. Between walls a product need not be periodic, so
   * it takes Gauss nodes: π/2 times as many, and some more for the last digits.
   */
  private static NodalMesh mesh(BoundaryModes waves, int degree) {
    int last = waves.level(waves.count() - 1);
    Axis distances =
        new Axis(
            "distance",
            0.5 * (waves.length() - waves.period()),
            0.5 * (waves.length() + waves.period()));
    if (waves.paired()) {
      return new NodalMesh(distances.grid((degree + 1) * last + 2), 1);
    }
    double angle = 0.5 * (degree + 1) * waves.wavenumber(last) * waves.period();
    int cells = (int) Math.max(1, Math.ceil(angle / WIDEST_ANGLE));
    double each = angle / cells;
    return new NodalMesh(
        distances.grid(cells + 1), (int) Math.ceil(0.5 * each + 5 * Math.cbrt(each)) + 1);
  }
}
