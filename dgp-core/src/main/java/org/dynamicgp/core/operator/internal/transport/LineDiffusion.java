package org.dynamicgp.core.operator.internal.transport;

import org.dynamicgp.core.operator.Wall;
import org.dynamicgp.core.operator.Walls;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.quadrature.NodalMesh;
import org.dynamicgp.core.operator.Boundary;
import org.ejml.data.DMatrixRMaj;

/**
 * The diffusion along one mesh line, as a symmetric matrix that lets nothing into an insulator.
 *
 * <p>In a smooth cell it is −Gᵀ α G, averaged over two gradients G that give the jump at each edge
 * to the cell on one side and on the other. That needs no penalty. If one of two cells conducts far
 * better, its share of the jump goes to the other, which then sets the flux between them.
 *
 * <p>A polynomial would carry heat past a sharp change of α within its cell. In such a rough cell
 * each node is a finite volume, and is linked to its neighbours by the resistance ∫ dx/α.
 *
 * <p>The data of the lower and the upper wall follow the nodes, as two more columns of the matrix.
 * On a radius, α and the walls' terms are multiplied by the density of the measure.
 */
final class LineDiffusion {
  /** Diffusivities that differ by more than this factor are sharply different. */
  private static final double SHARP = 10;

  /** The steps between two nodes. An odd number avoids the round places where formulas are 0/0. */
  static final int SAMPLES = 5;

  private static final int BISECTIONS = 16;

  private final NodalMesh mesh;
  private final Walls walls;
  private final int order;
  private final double[] diffusivity;

  /** For each rough cell, the resistances between its lower edge, its nodes and its upper edge. */
  private final double[][] resistances;

  /**
   * Samples the diffusivity.
   *
   * @param least for each cell, the diffusivity that it has at least
   * @param blur the distance within which a jump counts as lying on an edge
   */
  LineDiffusion(
      NodalMesh mesh, Walls walls, DoubleUnaryOperator alpha, double[] least, double blur) {
    this.mesh = mesh;
    this.walls = walls;
    order = mesh.order;
    diffusivity = new double[mesh.nodes.length];
    Arrays.setAll(diffusivity, i -> Math.max(least[i / order], alpha.applyAsDouble(mesh.nodes[i])));
    resistances = new double[mesh.cells()][];
    Arrays.setAll(
        resistances, c -> resistances(c, x -> Math.max(least[c], alpha.applyAsDouble(x)), blur));
  }

  /** Returns all that the matrix depends on. */
  double[] key() {
    return DoubleStream.concat(
            Arrays.stream(diffusivity),
            Arrays.stream(resistances)
                .flatMapToDouble(r -> DoubleStream.concat(DoubleStream.of(-1), Arrays.stream(r))))
        .toArray();
  }

  static boolean sharp(double a, double b) {
    return Math.max(a, b) > SHARP * Math.min(a, b);
  }

  /** Returns the resistances of a rough cell, and none for a smooth one. */
  private double[] resistances(int cell, DoubleUnaryOperator alpha, double blur) {
    double[] stops = new double[order + 2];
    System.arraycopy(mesh.nodes, cell * order, stops, 1, order);
    double inset = Math.min(blur, (stops[1] - mesh.edges[cell]) / 2);
    // At a wall, α may well vanish: the radius does so at the centre of a disc.
    double atWall = (stops[1] - mesh.edges[cell]) / 2;
    stops[0] = mesh.edges[cell] + (neighbour(cell - 1) < 0 ? atWall : inset);
    stops[order + 1] = mesh.edges[cell + 1] - (neighbour(cell + 1) < 0 ? atWall : inset);
    double[] x = new double[(order + 1) * SAMPLES + 1];
    for (int i = 0; i < x.length; i++) {
      int gap = Math.min(order, i / SAMPLES);
      x[i] = stops[gap] + (stops[gap + 1] - stops[gap]) * (i - gap * SAMPLES) / SAMPLES;
    }
    double[] values = Arrays.stream(x).map(alpha).toArray();
    boolean rough = false;
    for (int i = 1; i < x.length; i++) {
      rough |= sharp(values[i - 1], values[i]);
    }
    if (!rough) {
      return new double[0];
    }
    DoubleUnaryOperator conductance = r -> density(r) * alpha.applyAsDouble(r);
    Arrays.setAll(values, i -> density(x[i]) * values[i]);
    double[] sums = new double[order + 1];
    sums[0] = (x[0] - mesh.edges[cell]) / values[0];
    sums[order] = (mesh.edges[cell + 1] - x[x.length - 1]) / values[x.length - 1];
    for (int i = 1; i < x.length; i++) {
      sums[(i - 1) / SAMPLES] +=
          resistance(conductance, x[i - 1], x[i], values[i - 1], values[i], BISECTIONS);
    }
    return sums;
  }

  /** Returns ∫ dx/α by the trapezoidal rule, on halves wherever α changes much. */
  private static double resistance(
      DoubleUnaryOperator alpha, double from, double to, double low, double high, int halvings) {
    if (Math.min(low, high) == 0) {
      return Double.POSITIVE_INFINITY;
    }
    if (halvings == 0 || Math.max(low, high) < 1.2 * Math.min(low, high)) {
      return 0.5 * (to - from) * (1 / low + 1 / high);
    }
    double middle = 0.5 * (from + to);
    double value = alpha.applyAsDouble(middle);
    return resistance(alpha, from, middle, low, value, halvings - 1)
        + resistance(alpha, middle, to, value, high, halvings - 1);
  }

  private double density(double x) {
    return walls.geometry().weight(x);
  }

  /** Returns a row of zeros, for the nodes and the two data. */
  private double[] newRow() {
    return new double[diffusivity.length + 2];
  }

  /** Returns the column of the datum at the lower (−1) or the upper (1) wall. */
  int datum(int side) {
    return diffusivity.length + (side > 0 ? 1 : 0);
  }

  /** Returns the lower (−1) or the upper (1) wall. */
  Wall wall(int side) {
    return side > 0 ? walls.upper(0) : walls.lower(0);
  }

  /** Returns whether the mesh ends with a given value. Far beyond an open wall, that is zero. */
  private boolean endsInAValue(int side) {
    return wall(side).kind() == Wall.Kind.VALUE || wall(side).kind() == Wall.Kind.OPEN;
  }

  private boolean rough(int cell) {
    return cell >= 0 && resistances[cell].length > 0;
  }

  /** Returns the cell of this number, or −1 beyond a wall. */
  int neighbour(int cell) {
    int wrapped = Math.floorMod(cell, mesh.cells());
    return wrapped == cell || walls.lower(0).kind() == Wall.Kind.PERIODIC ? wrapped : -1;
  }

  /** Adds the weak form, whose rows are not yet divided by the nodes' weights. */
  void addTo(DMatrixRMaj weak) {
    for (int cell = 0; cell < mesh.cells(); cell++) {
      for (int q = 0; q < order; q++) {
        int node = cell * order + q;
        if (!rough(cell)) {
          double weight = 0.5 * mesh.weights[node] * diffusivity[node] * density(mesh.nodes[node]);
          subtractSquare(weak, weight, gradient(cell, q, true));
          subtractSquare(weak, weight, gradient(cell, q, false));
        } else if (q > 0) {
          double[] difference = newRow();
          difference[node] = 1;
          difference[node - 1] = -1;
          subtractSquare(weak, 1 / resistances[cell][q], difference);
        }
      }
      if (neighbour(cell + 1) < 0) {
        addWall(weak, cell, 1);
      } else {
        linkAcross(weak, cell, neighbour(cell + 1));
      }
      if (neighbour(cell - 1) < 0) {
        addWall(weak, cell, -1);
      }
    }
  }

  /** Links the two sides of an edge by their resistances, if either is a rough cell. */
  private void linkAcross(DMatrixRMaj weak, int below, int above) {
    if (!(rough(below) || rough(above))) {
      return;
    }
    double[] difference = newRow();
    double resistance = addEnd(difference, below, 1) + addEnd(difference, above, -1);
    subtractSquare(weak, 1 / resistance, difference);
  }

  /** Adds what passes a wall. The gradient of a smooth cell already holds the jump to a value. */
  private void addWall(DMatrixRMaj weak, int cell, int side) {
    double area = density(mesh.edges[side > 0 ? cell + 1 : cell]);
    double[] row = newRow();
    double resistance = addEnd(row, cell, side);
    Wall wall = wall(side);
    if (wall.kind() == Wall.Kind.FLUX) {
      for (int i = cell * order; i < (cell + 1) * order; i++) {
        weak.add(i, datum(side), side * area * row[i]);
      }
    } else if (wall.kind() == Wall.Kind.EXCHANGE || (endsInAValue(side) && rough(cell))) {
      row[datum(side)] = -side;
      double film = endsInAValue(side) ? 0 : 1 / (area * wall.exchange());
      subtractSquare(weak, 1 / (resistance + film), row);
    }
  }

  /**
   * Adds the signed value at one end of a cell to a row, and returns the resistance to the edge.
   */
  private double addEnd(double[] row, int cell, int side) {
    int last = cell * order + (side > 0 ? order - 1 : 0);
    if (rough(cell)) {
      row[last] += side;
      return resistances[cell][side > 0 ? order : 0];
    }
    Dense.axpy(side, side > 0 ? mesh.atUpper : mesh.atLower, 0, row, cell * order, order);
    // A polynomial's value lies on the edge itself, but an insulator must not pass a flux on to it.
    return diffusivity[last] == 0 ? Double.POSITIVE_INFINITY : 0;
  }

  /** Returns a row of G: the slope within the cell, and its share of the jumps at the edges. */
  private double[] gradient(int cell, int q, boolean fromAbove) {
    double[] row = newRow();
    for (int j = 0; j < order; j++) {
      row[cell * order + j] = mesh.slope(cell, q, j);
    }
    for (int side = -1; side <= 1; side += 2) {
      int other = neighbour(cell + side);
      double[] own = side > 0 ? mesh.atUpper : mesh.atLower;
      double share = other < 0 ? (endsInAValue(side) ? 1 : 0) : share(cell, other, fromAbove == (side > 0));
      double lift = share * side * own[q] / mesh.weights[cell * order + q];
      Dense.axpy(-lift, own, 0, row, cell * order, order);
      if (other >= 0) {
        Dense.axpy(lift, side > 0 ? mesh.atLower : mesh.atUpper, 0, row, other * order, order);
      } else {
        row[datum(side)] = lift;
      }
    }
    return row;
  }

  /** Returns a cell's share of the jump to another. The shares of two smooth cells add up to 1. */
  private double share(int cell, int other, boolean ownTurn) {
    if (rough(other)) {
      return 0;
    }
    return ownTurn ? allowance(cell, other) : 1 - allowance(other, cell);
  }

  private double allowance(int cell, int other) {
    double own = largest(cell);
    double limit = SHARP * largest(other);
    return own <= limit ? 1 : limit / own;
  }

  private double largest(int cell) {
    double most = 0;
    for (int i = cell * order; i < (cell + 1) * order; i++) {
      most = Math.max(most, diffusivity[i]);
    }
    return most;
  }

  private static void subtractSquare(DMatrixRMaj weak, double weight, double[] row) {
    for (int i = 0; i < row.length; i++) {
      if (row[i] != 0) {
        Dense.axpy(-weight * row[i], row, 0, weak.data, i * row.length, row.length);
      }
    }
  }
}
