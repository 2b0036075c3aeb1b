package org.dynamicgp.core.operator.internal.transport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.operator.Transport;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Field;

/** Finds the places along one axis where the coefficients of a flow jump. */
final class CoefficientJumps {
  static final int SAMPLES = 256;

  // By dimension, in the search for walls: the lines across each other axis, and samples on each.
  private static final int[] WALL_LINES = {1, 64, 16};
  private static final int[] WALL_SAMPLES = {8192, 512, 128};

  private final Transport flow;
  private final TransportCoefficients coefficients;
  private final int index;
  private final Axis axis;

  CoefficientJumps(Transport flow, int index) {
    this.flow = flow;
    coefficients = new TransportCoefficients(flow);
    this.index = index;
    axis = flow.domain().axis(index);
  }

  /** Returns a point on each of some lines along the axis, with so many across each other axis. */
  List<double[]> lines(int across) {
    return Grids.product(
        flow.domain().axes().stream().map(a -> a.centres(a.equals(axis) ? 1 : across)).toList());
  }

  DoubleUnaryOperator on(double[] line, Field coefficient) {
    double[] x = line.clone();
    return position -> {
      x[index] = position;
      return coefficient.value(x);
    };
  }

  /** Returns the jumps of all coefficients on some lines. */
  double[] all(List<double[]> lines) {
    List<Field> fields =
        List.of(this::diffusivity, x -> coefficients.velocityAt(index, x), coefficients::decayAt);
    DoubleStream.Builder found = DoubleStream.builder();
    double[] grid = axis.centres(SAMPLES);
    for (Field coefficient : fields) {
      for (double[] line : lines) {
        DoubleUnaryOperator f = on(line, coefficient);
        for (int i = 1; i < SAMPLES; i++) {
          Arrays.stream(jump(f, grid[i - 1], grid[i])).forEach(found);
        }
      }
    }
    return found.build().toArray();
  }

  /** Returns the walls: the sharp jumps of the diffusivity that are perpendicular to the axis. */
  double[] walls() {
    int rank = flow.domain().dimension() - 1;
    double[] grid = axis.centres(WALL_SAMPLES[rank]);
    DoubleStream.Builder found = DoubleStream.builder();
    for (double[] line : lines(WALL_LINES[rank])) {
      DoubleUnaryOperator f = on(line, this::diffusivity);
      double[] values = Arrays.stream(grid).map(f).toArray();
      for (int i = 1; i < grid.length; i++) {
        if (LineDiffusion.sharp(values[i - 1], values[i])) {
          Arrays.stream(jump(f, grid[i - 1], grid[i])).filter(x -> isWall(line, x)).forEach(found);
        }
      }
    }
    return found.build().toArray();
  }

  /** Returns whether a jump has the same place on the lines next to its own. */
  private boolean isWall(double[] line, double place) {
    List<double[]> beside = new ArrayList<>();
    for (int a = 0; a < line.length; a++) {
      double[] moved = line.clone();
      moved[a] += 0.003 * flow.domain().axis(a).length();
      beside.add(moved);
    }
    double near = 1e-7 * axis.length() + axis.roundOff();
    return beside.stream()
        .map(other -> on(other, this::diffusivity))
        .allMatch(
            f -> LineDiffusion.sharp(f.applyAsDouble(place - near), f.applyAsDouble(place + near)));
  }

  private double diffusivity(double[] x) {
    return coefficients.diffusivityAt(index, x);
  }

  /** Bisects towards the larger change, for as long as most of the change stays in one half. */
  private static double[] jump(DoubleUnaryOperator f, double from, double to) {
    double low = f.applyAsDouble(from);
    double high = f.applyAsDouble(to);
    double least = Math.max(0.6 * Math.abs(high - low), 1e-9 * Math.abs(high));
    for (int step = 0; step < 40; step++) {
      if (Math.abs(high - low) <= least) {
        return new double[0];
      }
      double middle = 0.5 * (from + to);
      double value = f.applyAsDouble(middle);
      if (Math.abs(value - low) > Math.abs(high - value)) {
        to = middle;
        high = value;
      } else {
        from = middle;
        low = value;
      }
    }
    return new double[] {to};
  }
}
