package org.dynamicgp.core.operator.internal.transport;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.quadrature.NodalMesh;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Transport;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Field;

/** Chooses the mesh of one axis on which a {@link Transport} is solved. */
public final class TransportMesh {
  // By dimension: the least and most nodes on an axis, the most in a cell, and how often the cells
  // at the ends may be cut down towards a thin layer.
  private static final int[] LEAST = {192, 54, 18};
  private static final int[] MOST = {768, 102, 30};
  private static final int[] ORDER = {8, 6, 6};
  private static final int[] GRADES = {6, 1, 0};

  /** Places that are closer than this share of the axis get one edge. */
  static final double NEAR = 1e-6;

  /** A jump in the field is smoothed over this many standard deviations. */
  private static final double LAYER = 4;

  /** What diffuses this many standard deviations out of the domain does not return, to 1e-9. */
  private static final double MARGIN = 3.3;

  private final Transport flow;
  private final TransportCoefficients coefficients;
  private final CoefficientJumps jumps;
  private final int index;
  private final Axis axis;
  private final int rank;

  /** Points on a few lines along the axis. */
  private final List<double[]> lines;

  private TransportMesh(Transport flow, int index) {
    this.flow = flow;
    coefficients = new TransportCoefficients(flow);
    this.index = index;
    axis = flow.domain().axis(index);
    rank = flow.domain().dimension() - 1;
    jumps = new CoefficientJumps(flow, index);
    lines = jumps.lines(5);
  }

  static NodalMesh along(Transport flow, int index, Basis basis) {
    return new TransportMesh(flow, index).build(basis);
  }

  private NodalMesh build(Basis basis) {
    int size = basis.size();
    int nodes = Math.max(LEAST[rank], Math.min(MOST[rank], 3 * size));
    nodes = rank == 0 && size > 600 ? 3 * size / 2 : nodes;
    NavigableSet<Double> edges = new TreeSet<>(List.of(axis.lower(), axis.upper()));
    basis.factors().forEach(factor -> addAll(edges, factor.breakpoints()));
    int order = Math.min(ORDER[rank], nodes / (edges.size() - 1));
    if (order < 2) {
      // Too many breakpoints to follow.
      edges.subSet(axis.lower(), false, axis.upper(), false).clear();
      order = ORDER[rank];
    }
    refine(edges, axis.length() * order / nodes);
    addAll(edges, atMost(MOST[rank] / 12, jumps.all(lines)));
    int cells = edges.size() - 1;
    addAll(edges, atMost(MOST[rank] / 2, jumps.walls()));
    // Many walls are paid for by a lower order.
    order =
        Math.min(
            order, Math.max(2, Math.max(order * cells, 4 * MOST[rank] / 3) / (edges.size() - 1)));
    double spread = Math.sqrt(2 * flow.dt() * largest(x -> coefficients.diffusivityAt(index, x)));
    double drift = flow.dt() * largest(x -> Math.abs(coefficients.velocityAt(index, x)));
    if (spread > 1e-9 * axis.length()) {
      if (rank == 0 && drift < LAYER * spread) {
        resolveSteps(edges, basis, LAYER * spread, order);
      }
      if (flow.boundary() != Boundary.PERIODIC || rank == 0) {
        grade(edges, spread * Math.min(1, spread / drift) * order / 3);
      }
      if (flow.boundary() == Boundary.OPEN) {
        extend(edges, MARGIN * spread);
      }
    }
    return new NodalMesh(edges.stream().mapToDouble(Double::doubleValue).toArray(), order);
  }

  /** Adds the points that do not all but coincide with an edge. */
  private void addAll(NavigableSet<Double> edges, double[] points) {
    double near = NEAR * axis.length();
    for (double x : points) {
      if (axis.contains(x) && edges.subSet(x - near, x + near).isEmpty()) {
        edges.add(x);
      }
    }
  }

  private void refine(NavigableSet<Double> edges, double widest) {
    List<Double> old = List.copyOf(edges);
    for (int i = 1; i < old.size(); i++) {
      Axis cell = new Axis(axis.name(), old.get(i - 1), old.get(i));
      int parts = (int) Math.max(1, Math.floor(cell.length() / widest + 0.5 + 1e-6));
      addAll(edges, cell.grid(parts + 1));
    }
  }

  /** Puts a thin cell on each side of the basis's jumps, if a step smooths them only a little. */
  private void resolveSteps(NavigableSet<Double> edges, Basis basis, double layer, int order) {
    double[] steps =
        basis.factors().stream()
            .filter(factor -> !factor.type().equals(Optional.of(BasisType.HAT)))
            .flatMapToDouble(factor -> Arrays.stream(factor.breakpoints()))
            .toArray();
    if (3 * layer < widthAtAnEnd(edges) && (edges.size() + 2 * steps.length) * order <= MOST[0]) {
      addAll(
          edges,
          Arrays.stream(steps).flatMap(x -> DoubleStream.of(x - layer, x + layer)).toArray());
    }
  }

  private void grade(NavigableSet<Double> edges, double layer) {
    double width = widthAtAnEnd(edges);
    for (int level = 0; level < GRADES[rank] && width > layer; level++) {
      width /= 4;
      addAll(edges, new double[] {axis.lower() + width, axis.upper() - width});
    }
  }

  private double widthAtAnEnd(NavigableSet<Double> edges) {
    return Objects.requireNonNull(edges.higher(axis.lower())) - axis.lower();
  }

  /** Adds ever wider cells outside the domain. */
  private void extend(NavigableSet<Double> edges, double margin) {
    double ratio = rank == 0 ? 2 : 4;
    double first = Math.max(rank == 2 ? margin / 4 : 0, 2 * widthAtAnEnd(edges));
    for (double out = margin; ; out /= ratio) {
      edges.addAll(List.of(axis.lower() - out, axis.upper() + out));
      if (out <= first || out < 1e-3 * margin) {
        return;
      }
    }
  }

  private double largest(Field coefficient) {
    return lines.stream()
        .flatMapToDouble(
            line ->
                Arrays.stream(axis.centres(CoefficientJumps.SAMPLES))
                    .map(jumps.on(line, coefficient)))
        .max()
        .orElseThrow();
  }

  /** Returns distinct places, or none if there are too many, since each costs a cell. */
  private double[] atMost(int most, double[] places) {
    NavigableSet<Double> found = new TreeSet<>();
    addAll(found, places);
    return found.size() > most
        ? new double[0]
        : found.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
