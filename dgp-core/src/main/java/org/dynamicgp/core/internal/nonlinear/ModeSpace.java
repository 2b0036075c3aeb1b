package org.dynamicgp.core.internal.nonlinear;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.space.Axis;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The products of one mode or slot from each axis, in which the index of the first axis varies
 * slowest, and the grid of their nodes. A state has a row for each product of each component, and
 * any number of columns.
 */
final class ModeSpace {
  final List<AxisProblem> problems;
  final List<AxisModes> axes;
  final int components;

  /** The number of products. */
  final int size;

  /** The products that have a slot among their factors, so that the data at the ends set them. */
  final int[] slots;

  /** For each axis, the coordinate of each point of the grid. */
  final double[][] positions;

  private final AxisProduct analysis;
  private final Map<List<Integer>, AxisProduct> derivatives = new ConcurrentHashMap<>();

  ModeSpace(List<AxisProblem> problems, int components) {
    this.problems = problems;
    this.components = components;
    axes = problems.stream().map(AxisProblem::modes).toList();
    size = axes.stream().mapToInt(AxisModes::size).reduce(1, Math::multiplyExact);
    slots = IntStream.range(0, size).filter(row -> lastSlotAxis(row) >= 0).toArray();
    List<double[]> points = Grids.product(axes.stream().map(AxisModes::nodes).toList());
    positions =
        IntStream.range(0, axes.size())
            .mapToObj(a -> points.stream().mapToDouble(x -> x[a]).toArray())
            .toArray(double[][]::new);
    analysis = new AxisProduct(axes.stream().map(axis -> axis.analysis(axis.free())).toList());
  }

  /** Returns how far apart two products are that differ by one index on an axis. */
  int stride(int axis) {
    return axes.stream().skip(axis + 1L).mapToInt(AxisModes::size).reduce(1, Math::multiplyExact);
  }

  /** Returns the index of a product's factor on one axis. */
  int index(int row, int axis) {
    return row / stride(axis) % axes.get(axis).size();
  }

  /** Returns the last axis on which a product has a slot, or −1. */
  int lastSlotAxis(int row) {
    int axis = axes.size() - 1;
    while (axis >= 0 && index(row, axis) < axes.get(axis).free()) {
      axis--;
    }
    return axis;
  }

  /** Returns the products of some indices on each axis. */
  int[] rows(List<List<Integer>> indices) {
    IntStream rows = IntStream.of(0);
    for (int a = 0; a < axes.size(); a++) {
      int count = axes.get(a).size();
      List<Integer> along = indices.get(a);
      rows = rows.flatMap(row -> along.stream().mapToInt(index -> row * count + index));
    }
    return rows.toArray();
  }

  /** Returns whether a derivative maps each product to itself and its partners. */
  boolean separates(List<Integer> orders) {
    return IntStream.range(0, axes.size()).allMatch(a -> axes.get(a).separates(orders.get(a + 1)));
  }

  /** Returns a derivative on the grid, given its orders in time and then along each axis. */
  DMatrixRMaj onGrid(List<Integer> orders, DMatrixRMaj state) {
    return derivatives(orders).times(component(state, orders.get(0)));
  }

  /** Returns the field itself on the grid, for a state of one column. */
  double[] field(DMatrixRMaj state) {
    return onGrid(Collections.nCopies(axes.size() + 1, 0), state).data;
  }

  /** Returns, for each axis, the matrix that takes amplitudes to a derivative at its nodes. */
  AxisProduct derivatives(List<Integer> orders) {
    return derivatives.computeIfAbsent(
        orders,
        unused ->
            new AxisProduct(
                IntStream.range(0, axes.size())
                    .mapToObj(a -> axes.get(a).derivatives().apply(orders.get(a + 1)))
                    .toList()));
  }

  /** Returns the amplitudes of the modes in values on the grid, with zeros for the slots. */
  DMatrixRMaj project(DMatrixRMaj values) {
    return analysis.times(values);
  }

  /** Returns the state that has some coefficients on the model's basis. */
  DMatrixRMaj fromBasis(DMatrixRMaj coefficients) {
    return eachComponent(AxisModes::fromBasis, coefficients);
  }

  /** Returns a state's projection on the model's basis. */
  DMatrixRMaj toBasis(DMatrixRMaj state) {
    return eachComponent(AxisModes::toBasis, state);
  }

  private DMatrixRMaj eachComponent(Function<AxisModes, DMatrixRMaj> factor, DMatrixRMaj x) {
    List<DMatrixRMaj> factors = axes.stream().map(factor).toList();
    return Algebra.stack(
        IntStream.range(0, components)
            .mapToObj(c -> Matrices.kroneckerTimes(factors, component(x, c)))
            .toList(),
        x.numCols);
  }

  private DMatrixRMaj component(DMatrixRMaj x, int index) {
    int rows = x.numRows / components;
    return components == 1
        ? x
        : CommonOps_DDRM.extract(x, index * rows, (index + 1) * rows, 0, x.numCols);
  }

  /** Returns a point of the grid as a message names it. */
  String place(int point) {
    return IntStream.range(0, axes.size())
        .mapToObj(
            a ->
                problems.get(a).axis().name()
                    + " = "
                    + roughly(problems.get(a).axis(), positions[a][point]))
        .collect(Collectors.joining(", "));
  }

  /** Returns a coordinate to about a thousandth of its axis. */
  private static String roughly(Axis axis, double x) {
    return Text.number(x, 3 + (int) Math.log10(Math.max(1, 10 * Math.abs(x) / axis.length())));
  }
}
