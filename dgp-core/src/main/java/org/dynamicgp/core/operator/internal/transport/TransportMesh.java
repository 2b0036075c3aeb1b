package org.dynamicgp.core.operator.internal.transport;

import java.util.stream.Stream;
import org.dynamicgp.core.operator.Wall;
import org.dynamicgp.core.operator.Walls;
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

  private final TransportProblem problem;
  private final Walls walls;

  /** The search along the axis for each component. */
  private final List<CoefficientJumps> jumps;

  private final int index;
  private final Axis axis;
  private final int rank;

  /** Points on a few lines along the axis. */
  private final List<double[]> lines;

  private TransportMesh(TransportProblem problem, int index) {
    this.problem = problem;
    walls = problem.walls().along(index);
    this.index = index;
    axis = problem.domain().axis(index);
    rank = problem.domain().dimension() - 1;
    jumps = problem.flows().stream().map(flow -> new CoefficientJumps(flow, index)).toList();
    lines = jumps.get(0).lines(5);
  }

  static NodalMesh along(TransportProblem problem, int index, Basis basis) {
    return new TransportMesh(problem, index).build(basis);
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
    addAll(edges, atMost(MOST[rank] / 12, jumps.stream().map(search -> search.all(lines))));
    int cells = edges.size() - 1;
    addAll(edges, atMost(MOST[rank] / 2, jumps.stream().map(CoefficientJumps::walls)));
    // Many walls are paid for by a lower order.
    order =
        Math.min(
            order, Math.max(2, Math.max(order * cells, 4 * MOST[rank] / 3) / (edges.size() - 1)));
    addLayers(edges, basis, order);
    return new NodalMesh(edges.stream().mapToDouble(Double::doubleValue).toArray(), order);
  }

  /** Adds the cells that follow what a step does at the basis's jumps and at the walls. */
  private void addLayers(NavigableSet<Double> edges, Basis basis, int order) {
    double widest = 0;
    double thinnest = Double.POSITIVE_INFINITY;
    for (Transport flow : problem.flows()) {
      TransportCoefficients coefficients = new TransportCoefficients(flow);
      double spread = Math.sqrt(2 * flow.dt() * largest(x -> coefficients.diffusivityAt(index, x)));
      double drift = flow.dt() * largest(x -> Math.abs(coefficients.velocityAt(index, x)));
      if (spread > 1e-9 * axis.length()) {
        if (rank == 0 && drift < LAYER * spread) {
          resolveSteps(edges, basis, LAYER * spread, order);
        }
        // What a datum brings in gets only as far as it can before it decays or reacts.
        double losses = problem.driven() ? flow.dt() * (problem.reactionRate() + largest(coefficients::decayAt)) : 0;
        thinnest = Math.min(thinnest, spread * Math.min(1 / Math.sqrt(Math.max(1, losses)), spread / drift));
        widest = Math.max(widest, spread);
      } else if (drift > 0 && (has(Wall.Kind.FLUX) || has(Wall.Kind.EXCHANGE))) {
        // The flow carries in the value at the wall itself.
        thinnest = 0;
      }
    }
    if (!has(Wall.Kind.PERIODIC) || rank == 0) {
      grade(edges, thinnest * order / 3);
    }
    if (has(Wall.Kind.OPEN) && widest > 0) {
      extend(edges, MARGIN * widest);
    }
  }

  private boolean has(Wall.Kind kind) {
    return walls.all().stream().anyMatch(wall -> wall.kind() == kind);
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
      boolean centred = walls.geometry().weight(axis.lower()) == 0;
      addAll(edges, new double[] {axis.lower() + (centred ? 0 : width), axis.upper() - width});
    }
  }

  private double widthAtAnEnd(NavigableSet<Double> edges) {
    return walls.geometry().isRadial()
        ? axis.upper() - Objects.requireNonNull(edges.lower(axis.upper()))
        : Objects.requireNonNull(edges.higher(axis.lower())) - axis.lower();
  }

  /** Adds ever wider cells beyond the open walls. Those of a radius stop at the centre. */
  private void extend(NavigableSet<Double> edges, double margin) {
    double ratio = rank == 0 ? 2 : 4;
    double first = Math.max(rank == 2 ? margin / 4 : 0, 2 * widthAtAnEnd(edges));
    for (double out = margin; ; out /= ratio) {
      if (walls.lower(0).kind() == Wall.Kind.OPEN) {
        double edge = axis.lower() - out;
        edges.add(walls.geometry().isRadial() && edge < NEAR * axis.length() ? Math.min(0.0, axis.lower()) : edge);
      }
      if (walls.upper(0).kind() == Wall.Kind.OPEN) {
        edges.add(axis.upper() + out);
      }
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
                    .map(jumps.get(0).on(line, coefficient)))
        .max()
        .orElseThrow();
  }

  /** Returns distinct places, or none if there are too many, since each costs a cell. */
  private double[] atMost(int most, Stream<double[]> places) {
    NavigableSet<Double> found = new TreeSet<>();
    places.forEach(some -> addAll(found, some));
    return found.size() > most
        ? new double[0]
        : found.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
