package org.dynamicgp.core.internal.nonlinear;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Cholesky;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.quadrature.GramMatrix;
import org.dynamicgp.core.internal.quadrature.LegendrePanels;
import org.dynamicgp.core.internal.quadrature.NodalMesh;
import org.dynamicgp.core.operator.Wall;
import org.dynamicgp.core.operator.internal.wave.StandingWaves;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Geometry;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The modes of an axis among functions that are polynomials on the cells of a mesh. */
final class MeshModes {
  /** The degree of the elements that stand in for a basis other than hats. */
  private static final int DEGREE = 4;

  private final AxisProblem problem;
  private final LegendrePanels panels;
  private final NodalMesh mesh;
  private final double[] density;
  private final double[] weights;

  private MeshModes(AxisProblem problem, AxisBasis functions) {
    this.problem = problem;
    panels = LegendrePanels.of(functions);
    NodalMesh exact = panels.exactMesh();
    int degree = exact.order - 2;
    Geometry geometry = problem.walls().geometry();
    int power = geometry.isRadial() ? 2 : 0;
    // The mesh holds a function times the density, and integrates it against a term.
    mesh =
        new NodalMesh(
            exact.edges,
            Math.max(degree + power, ((problem.degree() + 1) * degree + power) / 2) + 1);
    density = Arrays.stream(mesh.nodes).map(geometry::weight).toArray();
    weights =
        IntStream.range(0, density.length).mapToDouble(i -> density[i] * mesh.weights[i]).toArray();
  }

  /** Returns the basis made orthonormal, for an equation with no derivative along its axis. */
  static AxisModes withoutWalls(AxisProblem problem) {
    MeshModes on = new MeshModes(problem, problem.basis());
    DMatrixRMaj values = on.mesh.values(on.panels);
    DMatrixRMaj weighted = values.copy();
    CommonOps_DDRM.multRows(on.weights, weighted);
    int size = values.numCols;
    DMatrixRMaj synthesis = Algebra.identity(size);
    Cholesky.of(Algebra.transposedTimes(values, weighted)).orElseThrow().solveUpper(synthesis);
    return on.modes(new double[size], size, synthesis, new DMatrixRMaj(size, 0));
  }

  /** Returns the standing waves between the walls, on the basis's own hats or on finer elements. */
  static AxisModes between(AxisProblem problem, boolean hats) {
    Axis axis = problem.axis();
    int size = problem.basis().size();
    int inside = hats ? size - 1 : (2 * size + DEGREE - 1) / DEGREE;
    double width = axis.length() / inside;
    int beyond = (int) Math.ceil(problem.padding() * inside);
    int below = problem.wall(0).kind() == Wall.Kind.OPEN ? beyond : 0;
    int above = problem.wall(1).kind() == Wall.Kind.OPEN ? beyond : 0;
    if (problem.walls().geometry().isRadial()) {
      below = Math.min(below, (int) (axis.lower() / width));
    }
    Axis longer = new Axis(axis.name(), axis.lower() - below * width, axis.upper() + above * width);
    int cells = below + inside + above;
    MeshModes on =
        new MeshModes(
            problem,
            hats
                ? BasisType.HAT.on(longer, cells + 1)
                : new ContinuousElements(longer, cells, DEGREE));
    StandingWaves waves =
        new StandingWaves(
            on.panels, longer, problem.walls(), List.of(problem.robin(0), problem.robin(1)));

    int free = waves.squares.length;
    DMatrixRMaj synthesis =
        new DMatrixRMaj(waves.synthesis.numRows, free + problem.driven().size());
    DMatrixRMaj sources = new DMatrixRMaj(free, problem.driven().size());
    CommonOps_DDRM.insert(waves.synthesis, synthesis, 0, 0);
    for (int slot = 0; slot < sources.numCols; slot++) {
      int side = problem.driven().get(slot);
      Wall wall = problem.wall(side);
      if (wall.kind() == Wall.Kind.VALUE) {
        CommonOps_DDRM.insert(waves.lift(side), synthesis, 0, free + slot);
        CommonOps_DDRM.insert(
            Algebra.scaled(problem.diffusivity(), waves.pull(side)), sources, 0, slot);
      } else {
        double flux = (wall.kind() == Wall.Kind.FLUX ? 1 : wall.exchange()) / problem.scale();
        CommonOps_DDRM.insert(Algebra.scaled(flux, waves.inflow(side)), sources, 0, slot);
      }
    }
    return on.modes(
        waves.squares, hats ? free : Math.min(free, size * cells / inside), synthesis, sources);
  }

  /** Takes the coefficients of each mode and slot, in one column each. */
  private AxisModes modes(
      double[] squares, int resolved, DMatrixRMaj synthesis, DMatrixRMaj sources) {
    DMatrixRMaj values = Dense.multiply(mesh.values(panels), synthesis);
    LegendrePanels basis = LegendrePanels.of(problem.basis());
    DMatrixRMaj products = mesh.against(basis);
    DMatrixRMaj toBasis =
        new GramMatrix(basis.gram().value()).solve(Algebra.transposedTimes(products, values));
    CommonOps_DDRM.multRows(density, products);
    DMatrixRMaj fromBasis = Algebra.transposedTimes(values, products);
    // A slot takes a field's value at its end.
    double[] atEnd = new double[fromBasis.numCols];
    for (int slot = 0; slot < sources.numCols; slot++) {
      problem.basis().evaluate(problem.axis().at(problem.driven().get(slot)), atEnd);
      System.arraycopy(
          atEnd, 0, fromBasis.data, (squares.length + slot) * atEnd.length, atEnd.length);
    }
    double scale = problem.scale();
    return new AxisModes(
        Arrays.stream(squares).map(square -> square / (scale * scale)).toArray(),
        false,
        resolved,
        mesh.nodes,
        weights,
        // These modes serve only terms that have no higher derivative than the first.
        order -> order == 0 ? values : Algebra.scaled(1 / scale, mesh.slopes(values)),
        sources,
        fromBasis,
        toBasis);
  }
}
