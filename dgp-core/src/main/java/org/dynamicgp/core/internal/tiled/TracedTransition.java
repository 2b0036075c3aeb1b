package org.dynamicgp.core.internal.tiled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Transport;
import org.dynamicgp.core.operator.internal.transport.TransportCoefficients;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;

/**
 * A step of a flow whose velocity or decay varies in space, by the semi-Lagrangian method. Each
 * cell is traced back along the flow, and takes the diffused field at its point of departure. The
 * cost is the same for each cell. What this leaves out is the deformation of that small patch on
 * the way.
 */
final class TracedTransition implements LocalTransition {
  /** A substep of the tracing covers at most this many cells. */
  private static final double LONGEST = 2;

  private static final int MOST_SUBSTEPS = 1000;

  /** Neighbouring cells whose departures part by more than this share get a warning. */
  private static final double DEFORMED = 0.5;

  /** A flow through a wall that moves less than this many cells in a step is round-off. */
  private static final double STILL = 1e-3;

  private final List<CellAxis> axes;
  private final int[] sizes;
  private final Transport flow;
  private final TransportCoefficients coefficients;
  private final double[] spreads;
  private final List<SmoothingStencil> stencils = new ArrayList<>();

  /** For each axis and cell, the position from which the cell's value comes. */
  private final double[][] departures;

  /** For each cell, the factor by which decay and compression multiply that value. */
  private final double[] gains;

  TracedTransition(List<CellAxis> axes, Transport flow, Consumer<String> warnings) {
    this.axes = axes;
    this.flow = flow;
    coefficients = new TransportCoefficients(flow);
    sizes = axes.stream().mapToInt(CellAxis::size).toArray();
    int size = RowMajor.count(sizes);
    spreads = new double[axes.size()];
    for (int a = 0; a < spreads.length; a++) {
      spreads[a] = Math.sqrt(2 * diffusivity(a, size) * flow.dt()) / axes.get(a).spacing();
      if (spreads[a] > axes.get(a).size()) {
        throw new InputException(
            "one step diffuses the field across the whole domain; shorten dt, or check the"
                + " diffusivity");
      }
      stencils.add(new SmoothingStencil(axes.get(a), flow.boundary(), spreads[a]));
    }
    departures = new double[axes.size()][size];
    gains = new double[size];
    for (int cell = 0; cell < size; cell++) {
      trace(cell);
    }
    if (!(deformation() <= DEFORMED)) {
      warnings.accept(
          "the velocity varies so much along one step's path that the tiled method's step is rough;"
              + " shorten dt");
    }
  }

  /** Looks at every cell, and at its corner, since an insulator may be as thin as one. */
  private double diffusivity(int axis, int size) {
    double first = coefficients.diffusivityAt(axis, point(position(0, 0)));
    for (int cell = 0; cell < size; cell++) {
      if (coefficients.diffusivityAt(axis, point(position(cell, 0))) != first
          || coefficients.diffusivityAt(axis, point(position(cell, -0.5))) != first) {
        throw new InputException(
            "the tiled method lets the velocity and the decay vary in space, but not the"
                + " diffusivity");
      }
    }
    return first;
  }

  private double[] position(int cell, double shift) {
    return Arrays.stream(RowMajor.indices(cell, sizes)).mapToDouble(i -> i + shift).toArray();
  }

  /** Follows a cell back through the step by the midpoint rule. */
  private void trace(int cell) {
    double[] position = position(cell, 0);
    requireTangent(position);
    double[] velocity = velocity(position);
    double speed = Arrays.stream(velocity).map(Math::abs).max().orElseThrow();
    int substeps = (int) Math.min(MOST_SUBSTEPS, 2 + speed * flow.dt() / LONGEST);
    double length = flow.dt() / substeps;
    double loss = 0;
    for (int substep = 0; substep < substeps; substep++) {
      double[] middle = position.clone();
      Dense.axpy(
          -length / 2, substep == 0 ? velocity : velocity(position), 0, middle, 0, middle.length);
      Dense.axpy(-length, velocity(middle), 0, position, 0, position.length);
      loss +=
          length
              * (coefficients.decayAt(point(middle))
                  + (flow.conservative() ? divergence(middle) : 0));
    }
    gains[cell] = Math.exp(-loss);
    for (int a = 0; a < position.length; a++) {
      // Far beyond an open end the row is empty wherever it is.
      departures[a][cell] = Math.max(-1e8, Math.min(1e8, position[a]));
    }
  }

  /** Mirror images meet a wall's condition only if nothing flows through it. */
  private void requireTangent(double[] position) {
    for (int a = 0;
        a < position.length
            && flow.boundary() != Boundary.OPEN
            && flow.boundary() != Boundary.PERIODIC;
        a++) {
      CellAxis axis = axes.get(a);
      if (position[a] == 0 || position[a] == axis.size() - 1) {
        double[] x = point(position);
        x[a] = axis.basis().axis().at(position[a] == 0 ? 0 : 1);
        if (Math.abs(coefficients.velocityAt(a, x)) * flow.dt() > STILL * axis.spacing()) {
          throw new InputException(
              "with the tiled method, a velocity that varies in space must run along a "
                  + flow.boundary()
                  + " wall, but it crosses one at "
                  + Text.point(x)
                  + "; use an open boundary");
        }
      }
    }
  }

  private double[] point(double[] position) {
    double[] x = new double[position.length];
    for (int a = 0; a < x.length; a++) {
      CellAxis axis = axes.get(a);
      Axis line = axis.basis().axis();
      x[a] = axis.coordinate(position[a]);
      x[a] -=
          axis.periodic() ? line.length() * Math.floor((x[a] - line.lower()) / line.length()) : 0;
    }
    return x;
  }

  /** Returns the velocity in cells per unit of time. */
  private double[] velocity(double[] position) {
    double[] x = point(position);
    double[] velocity = new double[x.length];
    Arrays.setAll(velocity, a -> coefficients.velocityAt(a, x) / axes.get(a).spacing());
    return velocity;
  }

  private double divergence(double[] position) {
    double sum = 0;
    for (int a = 0; a < position.length; a++) {
      for (int side = -1; side <= 1; side += 2) {
        double[] beside = position.clone();
        beside[a] += 0.5 * side;
        sum += side * coefficients.velocityAt(a, point(beside)) / axes.get(a).spacing();
      }
    }
    return sum;
  }

  /** Returns the largest change of the drift from one cell to the next. */
  private double deformation() {
    double largest = 0;
    for (int cell = 0; cell < gains.length; cell++) {
      for (int a = axes.size() - 1, stride = 1; a >= 0; stride *= axes.get(a--).size()) {
        for (int b = 0; b < axes.size() && cell / stride % axes.get(a).size() > 0; b++) {
          double change = departures[b][cell] - departures[b][cell - stride] - (a == b ? 1 : 0);
          largest =
              Math.max(largest, Math.abs(change) * axes.get(b).spacing() / axes.get(a).spacing());
        }
      }
    }
    return largest;
  }

  @Override
  public double[] apply(double[] before) {
    double[] after = new double[before.length];
    ProductRow row = new ProductRow(stencils, sizes);
    for (int cell = 0; cell < after.length; cell++) {
      row.moveTo(departures, cell);
      after[cell] = gains[cell] * row.dot(before);
    }
    return after;
  }

  @Override
  public double[] drift(int[] index) {
    int cell = RowMajor.flat(index, sizes);
    double[] drift = new double[index.length];
    for (int a = 0; a < index.length; a++) {
      drift[a] = LocalTransition.rounded(index[a] - departures[a][cell]);
    }
    return drift;
  }

  @Override
  public boolean isUniform() {
    return flow.velocity().stream().allMatch(Field.Constant.class::isInstance);
  }

  @Override
  public double spread(int axis) {
    return spreads[axis];
  }

  /** A flow that crosses a wall has been refused. */
  @Override
  public boolean distortsAtWall(int axis) {
    return false;
  }

  @Override
  public List<WindowStep> between(WindowGrid grid, List<Window> from, List<Window> to) {
    return IntStream.range(0, to.size())
        .<WindowStep>mapToObj(
            t ->
                (covariance, spare) ->
                    Algebra.sandwich(between(grid, from.get(t), to.get(t), spare), covariance))
        .toList();
  }

  private DMatrixRMaj between(WindowGrid grid, Window from, Window to, DMatrixRMaj matrix) {
    int[] cells = grid.cells(to);
    matrix.reshape(cells.length, from.size());
    matrix.zero();
    ProductRow row = new ProductRow(stencils, sizes);
    for (int i = 0; i < cells.length; i++) {
      row.moveTo(departures, cells[i]);
      row.mirrorInto(grid, from);
      row.addTo(matrix, i, from, gains[cells[i]]);
    }
    return matrix;
  }
}
