package org.dynamicgp.core.operator.internal.transport;

import java.util.ArrayList;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.data.DMatrixRMaj;
import org.dynamicgp.core.internal.algebra.Exponential;
import org.dynamicgp.core.internal.Grids;
import java.util.HashMap;
import org.dynamicgp.core.InputException;
import java.util.stream.IntStream;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.quadrature.NodalMesh;
import org.ejml.dense.row.NormOps_DDRM;
import org.dynamicgp.core.operator.Walls;
/**
 * The equation u′ = L u + B g of all components on one mesh line, ordered by component first.
 *
 * @param sources B, whose column 2c is for the datum of component c at the lower wall, and the next
 *     for that at the upper wall
 */
record LineSystem(DMatrixRMaj generator, DMatrixRMaj sources) {
  /** The most unknowns of coupled components on a line. Its exponential then takes minutes. */
  private static final int LARGEST = 4096;

  /** Returns the system of each line along an axis. Equal lines share one. */
  static List<LineSystem> along(TransportProblem problem, List<NodalMesh> meshes, int axis) {
    List<double[]> across =
        IntStream.range(0, meshes.size())
            .mapToObj(a -> a == axis ? new double[1] : meshes.get(a).nodes)
            .toList();
    Walls walls = problem.walls().along(axis);
    Map<List<List<Double>>, LineSystem> known = new HashMap<>();
    List<LineSystem> all = new ArrayList<>();
    for (double[] point : Grids.product(across)) {
      List<TransportLine> lines =
          problem.flows().stream()
              .map(flow -> new TransportLine(flow, walls, axis, meshes.get(axis), point))
              .toList();
      all.add(
          known.computeIfAbsent(
              lines.stream().map(TransportLine::key).toList(),
              key -> join(problem, lines, meshes.get(axis).nodes.length)));
    }
    return all;
  }

  /** Each axis takes an equal share of the reactions, so fast ones stay in balance in each sweep. */
  private static LineSystem join(TransportProblem problem, List<TransportLine> lines, int nodes) {
    int count = lines.size();
    if (count > 1 && count * nodes > LARGEST) {
      throw new InputException(
          "between these walls, " + count + " components that react would need " + count * nodes
              + " unknowns along one axis, and the limit is " + LARGEST + "; use fewer components or a smaller basis");
    }
    DMatrixRMaj generator = new DMatrixRMaj(count * nodes, count * nodes);
    DMatrixRMaj sources = new DMatrixRMaj(count * nodes, 2 * count);
    for (int c = 0; c < count; c++) {
      DMatrixRMaj rates = lines.get(c).rates();
      CommonOps_DDRM.extract(rates, 0, nodes, 0, nodes, generator, c * nodes, c * nodes);
      CommonOps_DDRM.extract(rates, 0, nodes, nodes, nodes + 2, sources, c * nodes, 2 * c);
      for (int from = 0; from < count; from++) {
        double rate = problem.coupling().get(c, from) / problem.domain().dimension();
        for (int i = 0; i < nodes; i++) {
          generator.add(c * nodes + i, from * nodes + i, rate);
        }
      }
    }
    return new LineSystem(generator, sources);
  }

  /** Returns the column of B for one component at a wall, which is numbered as in {@link Walls}. */
  static int column(int wall, int component) {
    return 2 * component + wall % 2;
  }

  /** Returns a bound on the rate of the fastest mode. */
  double fastestRate() {
    return NormOps_DDRM.inducedPInf(generator);
  }

  /** Returns exp(t A), unless it overflows. */
  static DMatrixRMaj exponential(DMatrixRMaj rates, double time) {
    DMatrixRMaj step = Exponential.of(rates, time);
    if (!Matrices.finite(step.data)) {
      throw new InputException("the field grows too much in one step to represent; shorten dt");
    }
    return step;
  }
}
