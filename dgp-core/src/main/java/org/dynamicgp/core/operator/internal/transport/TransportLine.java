package org.dynamicgp.core.operator.internal.transport;

import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.core.operator.Wall;
import org.dynamicgp.core.operator.Walls;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.quadrature.NodalMesh;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Transport;
import org.ejml.data.DMatrixRMaj;

/**
 * The equation u′ = L u + B g for the values at the nodes of one mesh line, where g holds the data
 * of its two walls. Flow takes the upwind value at each edge. {@link LineDiffusion} gives the
 * diffusion. On a radius, the speeds and the nodes' weights include the density of the measure.
 */
public final class TransportLine {
  private final NodalMesh mesh;
  private final int order;
  private final int size;
  private final LineDiffusion diffusion;
  private final double[] weights;
  private final double[] velocity;
  private final double[] decay;

  /** At each edge, the speed with which the cell below flows up, and the cell above down. */
  private final double[] rising;

  private final double[] falling;

  /** Samples the coefficients on the line through a point, given the walls of its axis. */
  TransportLine(Transport flow, Walls walls, int axis, NodalMesh mesh, double[] point) {
    TransportCoefficients coefficients = new TransportCoefficients(flow);
    this.mesh = mesh;
    Geometry geometry = walls.geometry();
    order = mesh.order;
    size = mesh.nodes.length;
    weights = new double[size];
    Arrays.setAll(weights, i -> mesh.weights[i] * geometry.weight(mesh.nodes[i]));
    DoubleFunction<double[]> at =
        position -> {
          double[] x = point.clone();
          x[axis] = position;
          return x;
        };
    velocity =
        Arrays.stream(mesh.nodes).map(p -> geometry.weight(p) * coefficients.velocityAt(axis, at.apply(p))).toArray();
    decay =
        Arrays.stream(mesh.nodes)
            .map(p -> coefficients.decayAt(at.apply(p)) / point.length)
            .toArray();
    int cells = mesh.cells();
    rising = new double[cells + 1];
    falling = new double[cells + 1];
    // A coefficient may jump at an edge, so each side is asked by itself.
    double nudge = 1e-11 * flow.domain().axis(axis).length() + flow.domain().axis(axis).roundOff();
    boolean wraps = walls.lower(0).kind() == Wall.Kind.PERIODIC;
    boolean centred = geometry.weight(mesh.edges[0]) == 0;
    for (int e = centred ? 1 : 0; e <= cells; e++) {
      double below = mesh.edges[wraps && e == 0 ? cells : e] - nudge;
      double above = mesh.edges[wraps && e == cells ? 0 : e] + nudge;
      rising[e] = Math.max(0, coefficients.velocityAt(axis, at.apply(below)));
      falling[e] = Math.max(0, -coefficients.velocityAt(axis, at.apply(above)));
    }
    double[] least = new double[cells];
    least[0] = layerSpeed(walls.lower(0), falling[0], rising[0]) * mesh.width(0) / order;
    least[cells - 1] = Math.max(least[cells - 1], layerSpeed(walls.upper(0), rising[cells], falling[cells]) * mesh.width(cells - 1) / order);
    for (int e = 0; e <= cells; e++) {
      rising[e] *= geometry.weight(mesh.edges[e]);
      falling[e] *= geometry.weight(mesh.edges[e]);
    }
    if (!flow.conservative()) {
      addDivergence();
    }
    // The cells beyond an open wall may reach the centre, which nothing passes.
    Walls ends = centred ? new Walls(geometry, List.of(Wall.of(Boundary.NEUMANN), walls.upper(0))) : walls;
    double blur = nudge + 2 * TransportMesh.NEAR * flow.domain().axis(axis).length();
    diffusion =
        new LineDiffusion(
            mesh, ends, p -> coefficients.diffusivityAt(axis, at.apply(p)), least, blur);
  }

  /**
   * Returns the speed whose layer at a wall the last cell must be able to represent. In that layer
   * the field gathers at a closed wall, or gets the value that the flow carries in.
   */
  private static double layerSpeed(Wall wall, double outward, double inward) {
    return switch (wall.kind()) {
      case CLOSED -> outward;
      case FLUX, EXCHANGE -> inward;
      case OPEN, PERIODIC, VALUE -> 0;
    };
  }

  /** Returns all that the matrix depends on, so that equal lines can share it. */
  List<Double> key() {
    return Stream.of(diffusion.key(), velocity, decay, rising, falling)
        .flatMapToDouble(Arrays::stream)
        .boxed()
        .toList();
  }

  /** −v·∇u = −∇·(vu) + (∇·v) u, with the divergence that the flow's terms give a constant. */
  private void addDivergence() {
    for (int i = 0; i < size; i++) {
      int cell = i / order;
      double outflow =
          mesh.atUpper[i % order] * (rising[cell + 1] - falling[cell + 1])
              - mesh.atLower[i % order] * (rising[cell] - falling[cell]);
      for (int q = cell * order; q < (cell + 1) * order; q++) {
        outflow -= mesh.weights[q] * velocity[q] * mesh.slope(cell, q % order, i % order);
      }
      decay[i] -= outflow / weights[i];
    }
  }

  /** Returns L, followed by the two columns of B. */
  DMatrixRMaj rates() {
    DMatrixRMaj weak = new DMatrixRMaj(size + 2, size + 2);
    for (int cell = 0; cell < mesh.cells(); cell++) {
      for (int q = 0; q < order; q++) {
        int node = cell * order + q;
        for (int j = 0; j < order; j++) {
          weak.add(
              cell * order + j, node, mesh.slope(cell, q, j) * mesh.weights[node] * velocity[node]);
        }
      }
      addOutflow(weak, cell, 1, rising[cell + 1], mesh.atUpper, mesh.atLower);
      addOutflow(weak, cell, -1, falling[cell], mesh.atLower, mesh.atUpper);
    }
    addInflow(weak, 0, -1, rising[0], mesh.atLower);
    addInflow(weak, mesh.cells() - 1, 1, falling[mesh.cells()], mesh.atUpper);
    diffusion.addTo(weak);
    return Matrices.build(
        size, size + 2, (i, j) -> weak.get(i, j) / weights[i] - (i == j ? decay[i] : 0));
  }

  /** A flow brings in the datum of a value, and the field's own value at a flux or an exchange. */
  private void addInflow(DMatrixRMaj weak, int cell, int side, double speed, double[] entry) {
    Wall wall = diffusion.wall(side);
    for (int i = 0; i < order && wall.takesData(); i++) {
      if (wall.kind() == Wall.Kind.VALUE) {
        weak.add(cell * order + i, diffusion.datum(side), speed * entry[i]);
      } else {
        Dense.axpy(speed * entry[i], entry, 0, weak.data, weak.getIndex(cell * order + i, cell * order), order);
      }
    }
  }

  private void addOutflow(
      DMatrixRMaj weak, int from, int side, double speed, double[] exit, double[] entry) {
    int to = diffusion.neighbour(from + side);
    if (to < 0 && diffusion.wall(side).kind() == Wall.Kind.CLOSED) {
      return;
    }
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        weak.add(from * order + i, from * order + j, -speed * exit[i] * exit[j]);
        if (to >= 0) {
          weak.add(to * order + i, from * order + j, speed * entry[i] * exit[j]);
        }
      }
    }
  }
}
