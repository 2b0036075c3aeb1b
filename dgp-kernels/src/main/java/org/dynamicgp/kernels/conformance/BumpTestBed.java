package org.dynamicgp.kernels.conformance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The fields on which dynamics are checked: smooth bumps on a fine trigonometric basis. They are
 * sampled on a grid where their derivatives are exact and their integrals are plain sums. A state
 * holds the coefficients of each component in turn.
 */
final class BumpTestBed {
  // By dimension: the functions and grid points on an axis, and a bump's share of it.
  private static final int[] SIZES = {65, 35, 23};
  private static final int[] POINTS = {2048, 160, 46};
  private static final double[] WIDTHS = {1 / 16.0, 1 / 12.0, 1 / 11.0};

  final Box box;
  final Projector projector;
  final int components;
  private final BasisType type;
  private final int size;
  private final int points;
  private final double width;
  private final List<double[]> grids;
  private final Map<List<Integer>, DMatrixRMaj> slopes = new HashMap<>();

  BumpTestBed(Box box, Boundary boundary, int components) {
    this.box = box;
    this.components = components;
    type = boundary.eigenbasis().orElse(BasisType.COSINE);
    size = SIZES[box.dimension() - 1];
    points = POINTS[box.dimension() - 1];
    width = WIDTHS[box.dimension() - 1];
    projector = new Projector(type.on(box, size), warning -> {});
    grids = box.axes().stream().map(axis -> axis.centres(points)).toList();
  }

  /** Returns the state that has a bump near the middle in one component, and zero in the others. */
  double[] bump(int component) {
    DMatrixRMaj product = CommonOps_DDRM.identity(1);
    for (int a = 0; a < box.dimension(); a++) {
      DMatrixRMaj integrals = CommonOps_DDRM.mult(bumps(0), slope(a, 0), null);
      CommonOps_DDRM.scale(box.axis(a).length() / points, integrals);
      product = CommonOps_DDRM.kron(product, integrals, null);
    }
    double[] state = new double[components * product.numCols];
    System.arraycopy(product.data, 0, state, component * product.numCols, product.numCols);
    return state;
  }

  /** Returns a row of grid values for each bump, moved by some of its widths. */
  private DMatrixRMaj bumps(double... moves) {
    DMatrixRMaj rows = new DMatrixRMaj(moves.length, points);
    Arrays.setAll(
        rows.data,
        i ->
            Math.exp(
                -0.5
                    * Math.pow(
                        ((i % points + 0.5) / points - 0.503) / width - moves[i / points], 2)));
    return rows;
  }

  /** Returns one component's coefficients. */
  double[] part(double[] state, int component) {
    int count = state.length / components;
    return Arrays.copyOfRange(state, component * count, (component + 1) * count);
  }

  /** Returns a function of the state at each grid point. */
  double[] sample(double[] state, ToDoubleFunction<Local> function) {
    Map<List<Integer>, double[]> known = new HashMap<>();
    return IntStream.range(0, (int) Math.pow(points, box.dimension()))
        .mapToDouble(point -> function.applyAsDouble(new Point(state, known, 0, point)))
        .toArray();
  }

  /** Returns the sums of grid values against bumps around the middle, which ignore fine detail. */
  double[] weigh(double[] values) {
    return alongAxes(Collections.nCopies(box.dimension(), bumps(-1, 0, 1)), values);
  }

  /** Returns one component's values on the grid. */
  double[] values(double[] state, int component) {
    return derivative(state, component, List.of());
  }

  /** Returns whether the state is clear of the domain's ends, if asked, and of the finest modes. */
  boolean holds(double[] state, boolean clearOfEnds) {
    for (int c = 0; c < components; c++) {
      if (outerShare(part(state, c), size, i -> i >= size - 2) > 1e-5
          || (clearOfEnds
              && outerShare(values(state, c), points, i -> i % (points - 1) == 0) > 1e-5)) {
        return false;
      }
    }
    return true;
  }

  private double outerShare(double[] tensor, int side, IntPredicate outer) {
    double most = 0;
    for (int i = 0; i < tensor.length; i++) {
      for (int a = 0, rest = i; a < box.dimension(); a++, rest /= side) {
        most = outer.test(rest % side) ? Math.max(most, Math.abs(tensor[i])) : most;
      }
    }
    return CheckVerdict.share(most, largest(tensor));
  }

  static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  private double[] derivative(double[] state, int component, List<Integer> axes) {
    return alongAxes(
        IntStream.range(0, box.dimension())
            .mapToObj(a -> slope(a, Collections.frequency(axes, a)))
            .toList(),
        part(state, component));
  }

  /** Returns a derivative of each function (the columns) at each grid point of one axis. */
  private DMatrixRMaj slope(int axis, int order) {
    return slopes.computeIfAbsent(
        List.of(axis, order),
        key -> {
          double length = box.axis(axis).length();
          boolean fourier = type == BasisType.FOURIER;
          DMatrixRMaj matrix = new DMatrixRMaj(points, size);
          for (int m = 0; m < size; m++) {
            double k = Math.PI * (fourier ? (m + 1) / 2 * 2 : type == BasisType.SINE ? m + 1 : m);
            int turns = order - (type == BasisType.SINE || (fourier && m % 2 == 1) ? 1 : 0);
            double height = Math.sqrt((k == 0 ? 1 : 2) / length) * Math.pow(k / length, order);
            for (int i = 0; i < points; i++) {
              double u = (i + 0.5) / points - (fourier ? 0.5 : 0);
              matrix.set(i, m, height * Math.cos(k * u + turns * Math.PI / 2));
            }
          }
          return matrix;
        });
  }

  /** Applies a matrix along each axis; every product brings the next axis to the front. */
  static double[] alongAxes(List<DMatrixRMaj> factors, double[] tensor) {
    double[] current = tensor;
    for (DMatrixRMaj factor : factors) {
      DMatrixRMaj rows = DMatrixRMaj.wrap(factor.numCols, current.length / factor.numCols, current);
      current = CommonOps_DDRM.transpose(CommonOps_DDRM.mult(factor, rows, null), null).data;
    }
    return current;
  }

  private final class Point implements Local {
    private final double[] state;
    private final Map<List<Integer>, double[]> known;
    private final int component;
    private final int index;

    Point(double[] state, Map<List<Integer>, double[]> known, int component, int index) {
      this.state = state;
      this.known = known;
      this.component = component;
      this.index = index;
    }

    @Override
    public double[] position() {
      double[] x = new double[box.dimension()];
      for (int a = x.length - 1, rest = index; a >= 0; a--, rest /= points) {
        x[a] = grids.get(a)[rest % points];
      }
      return x;
    }

    @Override
    public double derivative(int... axes) {
      List<Integer> key = new ArrayList<>(axes.length + 1);
      for (int axis : axes) {
        key.add(Objects.checkIndex(axis, box.dimension()));
      }
      key.add(component);
      return known
          .computeIfAbsent(
              key, k -> BumpTestBed.this.derivative(state, component, k.subList(0, axes.length)))[
          index];
    }

    @Override
    public Local component(int other) {
      return new Point(state, known, Objects.checkIndex(other, components), index);
    }
  }
}
