package org.dynamicgp.core.operator.internal.transport;

import org.dynamicgp.core.operator.Wall;
import org.dynamicgp.core.operator.Walls;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.quadrature.NodalMesh;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Transport;
import org.dynamicgp.core.space.Axis;

/**
 * The parts into which the edges of insulators divide the nodes of a mesh. An insulator is itself
 * such a part. Nodes are numbered with the first axis varying slowest.
 */
final class Compartments {
  /** An insulator conducts less than this share of what its neighbour does. */
  private static final double CONTRAST = 1e-3;

  /** A step also spreads the field in it by less than this share of the basis's resolution. */
  private static final double SPREAD = 0.1;

  /** The compartment of each node, or −1 outside the domain. */
  final int[] labels;

  private final Transport flow;
  private final Walls walls;
  private final TransportCoefficients coefficients;
  private final List<NodalMesh> meshes;
  private final int[] sizes;
  private final int[] strides;
  private int count;

  /** Labels the nodes, given the number of basis functions on each axis. */
  Compartments(Transport flow, Walls walls, List<NodalMesh> meshes, int[] sizes) {
    this.flow = flow;
    this.walls = walls;
    this.meshes = meshes;
    this.sizes = sizes;
    coefficients = new TransportCoefficients(flow);
    strides = new int[meshes.size()];
    int nodes = 1;
    for (int a = meshes.size() - 1; a >= 0; a--) {
      strides[a] = nodes;
      nodes *= meshes.get(a).nodes.length;
    }
    labels = new int[nodes];
    Arrays.fill(labels, -1);
    for (int node = 0; node < nodes; node++) {
      if (labels[node] < 0 && inside(node)) {
        labels[node] = count++;
        spread(List.of(node), false);
      }
    }
  }

  int count() {
    return count;
  }

  /** Keeps some compartments, and joins each of the others to a near one of those. */
  void keep(IntPredicate kept) {
    int[] renamed = new int[count];
    count = 0;
    for (int k = 0; k < renamed.length; k++) {
      renamed[k] = kept.test(k) ? count++ : -1;
    }
    int[] old = labels.clone();
    Arrays.setAll(labels, node -> old[node] < 0 ? -1 : renamed[old[node]]);
    spread(IntStream.range(0, labels.length).filter(n -> labels[n] >= 0).boxed().toList(), true);
    for (int node = 0; node < labels.length; node++) {
      if (old[node] >= 0) {
        // The first node of a compartment decides for all of it.
        renamed[old[node]] = renamed[old[node]] < 0 ? labels[node] : renamed[old[node]];
        labels[node] = renamed[old[node]];
      }
    }
  }

  /** Passes the labels of some nodes on to all that have none and can be reached. */
  private void spread(List<Integer> sources, boolean throughInsulators) {
    Deque<Integer> open = new ArrayDeque<>(sources);
    while (!open.isEmpty()) {
      int node = open.poll();
      for (int axis = 0; axis < meshes.size(); axis++) {
        for (int side = -1; side <= 1; side += 2) {
          int length = meshes.get(axis).nodes.length;
          int to = index(node, axis) + side;
          int other = node + (Math.floorMod(to, length) - index(node, axis)) * strides[axis];
          boolean exists = (to >= 0 && to < length) || walls.lower(axis).kind() == Wall.Kind.PERIODIC;
          if (exists
              && labels[other] < 0
              && inside(other)
              && (throughInsulators || !sealed(side > 0 ? node : other, axis))) {
            labels[other] = labels[node];
            open.add(other);
          }
        }
      }
    }
  }

  /** Returns whether the edge of an insulator lies between a node and the next along an axis. */
  private boolean sealed(int node, int axis) {
    Axis range = flow.domain().axis(axis);
    double[] line = meshes.get(axis).nodes;
    int at = index(node, axis);
    double gap = (at + 1 < line.length ? line[at + 1] : line[0] + range.length()) - line[at];
    double[] x = position(node);
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    double weakest = line[at];
    for (int i = 0; i <= LineDiffusion.SAMPLES; i++) {
      double place = line[at] + gap * i / LineDiffusion.SAMPLES;
      x[axis] = place > range.upper() ? place - range.length() : place;
      double alpha = coefficients.diffusivityAt(axis, x);
      weakest = alpha < least ? x[axis] : weakest;
      least = Math.min(least, alpha);
      most = Math.max(most, alpha);
    }
    x[axis] = weakest;
    return least < CONTRAST * most
        && Math.sqrt(least * flow.dt()) < SPREAD * range.length() / sizes[axis]
        && coefficients.velocityAt(axis, x) == 0;
  }

  private int index(int node, int axis) {
    return node / strides[axis] % meshes.get(axis).nodes.length;
  }

  private double[] position(int node) {
    double[] x = new double[meshes.size()];
    Arrays.setAll(x, a -> meshes.get(a).nodes[index(node, a)]);
    return x;
  }

  private boolean inside(int node) {
    return walls.all().stream().noneMatch(wall -> wall.kind() == Wall.Kind.OPEN) || flow.domain().contains(position(node));
  }

  /** Returns a node's weight in an integral. */
  double weight(int node) {
    double weight = walls.geometry().weight(meshes.get(0).nodes[index(node, 0)]);
    for (int a = 0; a < meshes.size(); a++) {
      weight *= meshes.get(a).weights[index(node, a)];
    }
    return weight;
  }
}
