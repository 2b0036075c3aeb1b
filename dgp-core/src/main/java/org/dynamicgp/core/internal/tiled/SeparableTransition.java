package org.dynamicgp.core.internal.tiled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A step that acts along each axis in turn, as a flow with constant coefficients does. */
final class SeparableTransition implements LocalTransition {
  /** Parts of a factor that differ by less than this share of its largest entry count as equal. */
  private static final double EQUAL = 1e-7;

  /** A row with this share of its weight in the first or the last cell has met the boundary. */
  private static final double TOUCHES = 1e-5;

  private final List<DMatrixRMaj> factors;

  /** For each axis and cell, the drift of the nearest row that the boundary does not bend. */
  private final double[][] drifts;

  private final double[] spreads;

  /** The step between two windows. Matrices are equal only if they are one object. */
  private record Product(List<DMatrixRMaj> factors) implements Supplier<Transition> {
    @Override
    public Transition get() {
      return Transition.kronecker(factors.stream().map(Transition::of).toList());
    }
  }

  SeparableTransition(List<CellAxis> axes, List<DMatrixRMaj> factors) {
    this.factors = factors;
    drifts = new double[axes.size()][];
    spreads = new double[axes.size()];
    for (int a = 0; a < drifts.length; a++) {
      CellAxis axis = axes.get(a);
      DMatrixRMaj factor = factors.get(a);
      int[] whole = IntStream.range(0, axis.size()).filter(i -> isClear(factor, i)).toArray();
      int[] rows = whole.length > 0 ? whole : new int[] {axis.size() / 2};
      double[][] moments = Arrays.stream(rows).mapToObj(i -> moments(axis, factor, i)).toArray(double[][]::new);
      spreads[a] = Arrays.stream(moments).mapToDouble(each -> each[1]).max().orElseThrow();
      drifts[a] = new double[axis.size()];
      for (int i = 0, k = 0; i < axis.size(); i++) {
        k += k + 1 < rows.length && rows[k + 1] - i < i - rows[k] ? 1 : 0;
        drifts[a][i] = LocalTransition.rounded(moments[k][0]);
      }
      // The tails that the boundary cuts off must not set neighbouring tiles apart.
      double typical = drifts[a][rows[rows.length / 2]];
      drifts[a] = Arrays.stream(drifts[a]).map(drift -> Math.abs(drift - typical) < 0.01 ? typical : drift).toArray();
    }
  }

  private static boolean isClear(DMatrixRMaj factor, int row) {
    double largest = Algebra.largest(CommonOps_DDRM.extractRow(factor, row, null));
    return largest > TOUCHES * Algebra.largest(CommonOps_DDRM.extractColumn(factor, factor.numCols / 2, null))
        && Math.abs(factor.get(row, 0)) + Math.abs(factor.get(row, factor.numCols - 1)) < TOUCHES * largest;
  }

  /** Returns the mean and the standard deviation of how far a row's sources lie behind its cell. */
  private static double[] moments(CellAxis axis, DMatrixRMaj factor, int row) {
    double sum = 0;
    double first = 0;
    double second = 0;
    for (int j = 0; j < factor.numCols; j++) {
      double weight = Math.abs(factor.get(row, j));
      double lag = axis.shortest(row - j);
      sum += weight;
      first += weight * lag;
      second += weight * lag * lag;
    }
    return sum == 0 ? new double[2] : new double[] {first / sum, Math.sqrt(Math.max(0, second / sum - first * first / sum / sum))};
  }

  @Override
  public double[] apply(double[] coefficients) {
    return Matrices.kroneckerTimes(factors, DMatrixRMaj.wrap(coefficients.length, 1, coefficients)).data;
  }

  @Override
  public double[] drift(int[] cell) {
    return IntStream.range(0, cell.length).mapToDouble(a -> drifts[a][cell[a]]).toArray();
  }

  @Override
  public boolean isUniform() {
    return Arrays.stream(drifts).allMatch(along -> Arrays.stream(along).distinct().count() == 1);
  }

  @Override
  public double spread(int axis) {
    return spreads[axis];
  }

  @Override
  public List<Supplier<Transition>> between(WindowGrid grid, List<Window> from, List<Window> to) {
    List<Map<List<Integer>, DMatrixRMaj>> known = Stream.generate(() -> (Map<List<Integer>, DMatrixRMaj>) new LinkedHashMap<List<Integer>, DMatrixRMaj>()).limit(factors.size()).toList();
    List<Supplier<Transition>> steps = new ArrayList<>();
    for (int t = 0; t < to.size(); t++) {
      List<DMatrixRMaj> parts = new ArrayList<>();
      for (int a = 0; a < factors.size(); a++) {
        List<Integer> starts = List.of(from.get(t).start(a), to.get(t).start(a));
        DMatrixRMaj part = known.get(a).get(starts);
        if (part == null) {
          DMatrixRMaj own = part(grid, a, starts.get(0), starts.get(1));
          part = known.get(a).values().stream().filter(other -> Algebra.largest(Algebra.minus(other, own)) <= EQUAL * Algebra.largest(own)).findFirst().orElse(own);
          known.get(a).put(starts, part);
        }
        parts.add(part);
      }
      steps.add(new Product(parts));
    }
    return steps;
  }

  private DMatrixRMaj part(WindowGrid grid, int axis, int from, int to) {
    DMatrixRMaj factor = factors.get(axis);
    int width = grid.width(axis);
    DMatrixRMaj part = new DMatrixRMaj(width, width);
    for (int j = 0; j < factor.numCols; j++) {
      int column = grid.mirrored(axis, from, j);
      for (int i = 0; i < width; i++) {
        part.add(i, column, factor.get((to + i) % factor.numRows, j));
      }
    }
    // The far tails of a kernel would be subnormal in products, and those are slow.
    double least = 1e-20 * Algebra.largest(part);
    return Matrices.build(width, width, (i, j) -> Math.abs(part.get(i, j)) < least ? 0 : part.get(i, j));
  }
}
