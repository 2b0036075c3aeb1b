package org.dynamicgp.core.operator.internal.transport;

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
 * The matrix L of u′ = L u for the values at the nodes of one mesh line. Flow takes the upwind
 * value at each edge. {@link LineDiffusion} gives the diffusion.
 */
public final class TransportLine {
  private final NodalMesh mesh;
  private final Boundary boundary;
  private final int order;
  private final int size;
  private final LineDiffusion diffusion;
  private final double[] velocity;
  private final double[] decay;

  /** At each edge, the speed with which the cell below flows up, and the cell above down. */
  private final double[] rising;

  private final double[] falling;

  /** Samples the coefficients on the line through a point. */
  TransportLine(Transport flow, int axis, NodalMesh mesh, double[] point) {
    TransportCoefficients coefficients = new TransportCoefficients(flow);
    this.mesh = mesh;
    boundary = flow.boundary();
    order = mesh.order;
    size = mesh.nodes.length;
    DoubleFunction<double[]> at =
        position -> {
          double[] x = point.clone();
          x[axis] = position;
          return x;
        };
    velocity =
        Arrays.stream(mesh.nodes).map(p -> coefficients.velocityAt(axis, at.apply(p))).toArray();
    decay =
        Arrays.stream(mesh.nodes)
            .map(p -> coefficients.decayAt(at.apply(p)) / point.length)
            .toArray();
    int cells = mesh.cells();
    rising = new double[cells + 1];
    falling = new double[cells + 1];
    // A coefficient may jump at an edge, so each side is asked by itself.
    double nudge = 1e-11 * flow.domain().axis(axis).length() + flow.domain().axis(axis).roundOff();
    boolean wraps = boundary == Boundary.PERIODIC;
    for (int e = 0; e <= cells; e++) {
      double below = mesh.edges[wraps && e == 0 ? cells : e] - nudge;
      double above = mesh.edges[wraps && e == cells ? 0 : e] + nudge;
      rising[e] = Math.max(0, coefficients.velocityAt(axis, at.apply(below)));
      falling[e] = Math.max(0, -coefficients.velocityAt(axis, at.apply(above)));
    }
    if (!flow.conservative()) {
      addDivergence();
    }
    double[] least = new double[cells];
    if (boundary == Boundary.NEUMANN) {
      // What gathers at a wall must lie in a layer that the last cell can represent.
      least[0] = falling[0] * mesh.width(0) / order;
      least[cells - 1] = Math.max(least[cells - 1], rising[cells] * mesh.width(cells - 1) / order);
    }
    double blur = nudge + 2 * TransportMesh.NEAR * flow.domain().axis(axis).length();
    diffusion =
        new LineDiffusion(
            mesh, boundary, p -> coefficients.diffusivityAt(axis, at.apply(p)), least, blur);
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
      decay[i] -= outflow / mesh.weights[i];
    }
  }

  DMatrixRMaj generator() {
    DMatrixRMaj weak = new DMatrixRMaj(size, size);
    for (int cell = 0; cell < mesh.cells(); cell++) {
      for (int q = 0; q < order; q++) {
        int node = cell * order + q;
        for (int j = 0; j < order; j++) {
          weak.add(
              cell * order + j, node, mesh.slope(cell, q, j) * mesh.weights[node] * velocity[node]);
        }
      }
      addOutflow(
          weak, cell, diffusion.neighbour(cell + 1), rising[cell + 1], mesh.atUpper, mesh.atLower);
      addOutflow(
          weak, cell, diffusion.neighbour(cell - 1), falling[cell], mesh.atLower, mesh.atUpper);
    }
    diffusion.addTo(weak);
    return Matrices.build(
        size, size, (i, j) -> weak.get(i, j) / mesh.weights[i] - (i == j ? decay[i] : 0));
  }

  private void addOutflow(
      DMatrixRMaj weak, int from, int to, double speed, double[] exit, double[] entry) {
    if (to < 0 && boundary == Boundary.NEUMANN) {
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
