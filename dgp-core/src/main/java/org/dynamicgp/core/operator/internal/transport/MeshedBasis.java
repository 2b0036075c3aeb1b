package org.dynamicgp.core.operator.internal.transport;

import org.dynamicgp.core.internal.algebra.Algebra;
import java.util.ArrayList;
import java.util.function.BiFunction;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.data.DMatrixRMaj;
import java.util.stream.IntStream;
import java.util.List;
import org.dynamicgp.core.internal.quadrature.NodalMesh;
import org.dynamicgp.core.operator.Projector;
/** The mesh of a problem on a basis, and the way between the two for states of all components. */
final class MeshedBasis {
  final List<NodalMesh> meshes = new ArrayList<>();

  /** The number of coefficients of all components. */
  final int size;

  /** The number of values on the mesh of all components. */
  final int nodes;

  private final List<MeshTransfer> transfers;

  MeshedBasis(TransportProblem problem, Projector projector) {
    for (Projector axis : projector.axes()) {
      meshes.add(TransportMesh.along(problem, meshes.size(), axis.basis()));
    }
    transfers =
        problem.flows().stream().map(flow -> new MeshTransfer(flow, problem.walls(), projector, meshes)).toList();
    size = problem.components() * projector.basis().size();
    nodes = meshes.stream().mapToInt(mesh -> mesh.nodes.length).reduce(problem.components(), Math::multiplyExact);
  }

  /** Returns the transfer of one component. Those of single axes are the same for all. */
  MeshTransfer transfer() {
    return transfers.get(0);
  }

  /** Returns the number of nodes on all later axes together, which is the stride of this one. */
  int stride(int axis) {
    return meshes.stream().skip(axis + 1L).mapToInt(m -> m.nodes.length).reduce(1, (a, b) -> a * b);
  }

  DMatrixRMaj toMesh(DMatrixRMaj coefficients) {
    return byComponent(coefficients, MeshTransfer::toMesh);
  }

  DMatrixRMaj toBasis(DMatrixRMaj values) {
    return byComponent(values, MeshTransfer::toBasis);
  }

  private DMatrixRMaj byComponent(DMatrixRMaj states, BiFunction<MeshTransfer, DMatrixRMaj, DMatrixRMaj> move) {
    if (transfers.size() == 1) {
      return move.apply(transfer(), states);
    }
    int rows = states.numRows / transfers.size();
    return Algebra.stack(
        IntStream.range(0, transfers.size())
            .mapToObj(c -> move.apply(transfers.get(c), CommonOps_DDRM.extract(states, c * rows, (c + 1) * rows, 0, states.numCols)))
            .toList(),
        states.numCols);
  }
}
