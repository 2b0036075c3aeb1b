package org.dynamicgp.core.internal.tiled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/** A step that acts along each axis in turn, as a flow with constant coefficients does. */
final class SeparableTransition implements LocalTransition {
  /** Parts of a factor that differ by less than this share of its largest entry count as equal. */
  private static final double EQUAL = 1e-7;

  /** A row with this share of its weight in the first or the last cell has met the boundary. */
  private static final double TOUCHES = 1e-5;

  /** A row whose entries are all below this share of the largest has its sources outside. */
  private static final double FED = 0.01;

  /** Tiles miss what a wall does if it gathers more than so many cells into one in a step. */
  private static final double GATHERED = 1.5;

  /** They also do if it copies one cell into more than so many, as an insulated inlet does. */
  private static final double COPIED = 6;

  private final List<DMatrixRMaj> factors;

  /** For each axis and cell, the drift of the nearest row that the boundary does not bend. */
  private final double[][] drifts;

  private final double[] spreads;
  private final boolean[] distorted;

  /** The step between two windows. Matrices are equal only if they are one object. */
  private record Product(List<DMatrixRMaj> factors) implements WindowStep {
    /**
     * Ψ is an array with two indices for each axis, and each factor is applied along both of its.
     */
    @Override
    public DMatrixRMaj propagate(DMatrixRMaj covariance, DMatrixRMaj spare) {
      DMatrixRMaj in = covariance;
      DMatrixRMaj out = spare;
      int before = 1;
      int after = in.getNumElements();
      for (int k = 0; k < 2 * factors.size(); k++) {
        DMatrixRMaj factor = factors.get(k % factors.size());
        after /= factor.numCols;
        out.reshape(before * factor.numRows, after);
        Matrices.alongAxis(
            MatrixView.of(factor),
            MatrixView.of(in.data, 0, before * factor.numCols, after),
            MatrixView.of(out));
        before *= factor.numRows;
        DMatrixRMaj done = out;
        out = in;
        in = done;
      }
      int size = factors.stream().mapToInt(DMatrixRMaj::getNumRows).reduce(1, Math::multiplyExact);
      in.reshape(size, size);
      return in;
    }
  }

  SeparableTransition(List<CellAxis> axes, List<DMatrixRMaj> factors) {
    this.factors = factors;
    drifts = new double[axes.size()][];
    spreads = new double[axes.size()];
    distorted = new boolean[axes.size()];
    for (int a = 0; a < drifts.length; a++) {
      CellAxis axis = axes.get(a);
      DMatrixRMaj factor = factors.get(a);
      double gathered = Algebra.largest(CommonOps_DDRM.sumRows(factor, null));
      double copied = Algebra.largest(CommonOps_DDRM.sumCols(factor, null));
      distorted[a] = gathered > GATHERED * copied || copied > COPIED * gathered;
      int[] rows = typicalRows(factor);
      double[][] moments =
          Arrays.stream(rows).mapToObj(i -> moments(axis, factor, i)).toArray(double[][]::new);
      spreads[a] = Arrays.stream(moments).mapToDouble(each -> each[1]).max().orElseThrow();
      drifts[a] = new double[axis.size()];
      for (int i = 0, k = 0; i < axis.size(); i++) {
        k += k + 1 < rows.length && rows[k + 1] - i < i - rows[k] ? 1 : 0;
        drifts[a][i] = LocalTransition.rounded(moments[k][0]);
      }
      // The tails that the boundary cuts off must not set neighbouring tiles apart.
      double typical = drifts[a][rows[rows.length / 2]];
      drifts[a] =
          Arrays.stream(drifts[a])
              .map(drift -> Math.abs(drift - typical) < 0.01 ? typical : drift)
              .toArray();
    }
  }

  /**
   * Returns the rows that the boundary does not bend. If a step crosses most of the axis there are
   * none, and the middle one of those that still have sources stands for them.
   */
  private static int[] typicalRows(DMatrixRMaj factor) {
    double[] largest =
        IntStream.range(0, factor.numRows)
            .mapToDouble(i -> Algebra.largest(CommonOps_DDRM.extractRow(factor, i, null)))
            .toArray();
    double most = Algebra.largest(factor);
    int[] fed = IntStream.range(0, largest.length).filter(i -> largest[i] >= FED * most).toArray();
    int[] clear =
        Arrays.stream(fed)
            .filter(
                i ->
                    Math.abs(factor.get(i, 0)) + Math.abs(factor.get(i, factor.numCols - 1))
                        < TOUCHES * largest[i])
            .toArray();
    return clear.length > 0 ? clear : new int[] {fed[fed.length / 2]};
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
    return sum == 0
        ? new double[2]
        : new double[] {
          first / sum, Math.sqrt(Math.max(0, second / sum - first * first / sum / sum))
        };
  }

  @Override
  public double[] apply(double[] coefficients) {
    return Matrices.kroneckerTimes(factors, DMatrixRMaj.wrap(coefficients.length, 1, coefficients))
        .data;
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
  public boolean distortsAtWall(int axis) {
    return distorted[axis];
  }

  @Override
  public List<WindowStep> between(WindowGrid grid, List<Window> from, List<Window> to) {
    List<List<DMatrixRMaj>> parts =
        IntStream.range(0, factors.size()).mapToObj(a -> parts(grid, a, from, to)).toList();
    return IntStream.range(0, to.size())
        .<WindowStep>mapToObj(
            tile -> new Product(parts.stream().map(along -> along.get(tile)).toList()))
        .toList();
  }

  /** Returns each tile's factor along one axis, with one object for all that are equal. */
  private List<DMatrixRMaj> parts(WindowGrid grid, int axis, List<Window> from, List<Window> to) {
    Map<List<Window.Extent>, DMatrixRMaj> known = new HashMap<>();
    List<DMatrixRMaj> distinct = new ArrayList<>();
    List<DMatrixRMaj> parts = new ArrayList<>();
    for (int tile = 0; tile < to.size(); tile++) {
      parts.add(
          known.computeIfAbsent(
              List.of(from.get(tile).along(axis), to.get(tile).along(axis)),
              both -> {
                DMatrixRMaj own = part(grid, axis, both.get(0), both.get(1));
                Optional<DMatrixRMaj> equal =
                    distinct.stream()
                        .filter(
                            other ->
                                MatrixFeatures_DDRM.isEquals(
                                    own, other, EQUAL * Algebra.largest(own)))
                        .findFirst();
                if (equal.isEmpty()) {
                  distinct.add(own);
                }
                return equal.orElse(own);
              }));
    }
    return parts;
  }

  private DMatrixRMaj part(WindowGrid grid, int axis, Window.Extent from, Window.Extent to) {
    DMatrixRMaj factor = factors.get(axis);
    DMatrixRMaj part = new DMatrixRMaj(to.width(), from.width());
    for (int j = 0; j < factor.numCols; j++) {
      int column = grid.mirrored(axis, from, j);
      for (int i = 0; i < part.numRows; i++) {
        part.add(i, column, factor.get((to.start() + i) % factor.numRows, j));
      }
    }
    // The far tails of a kernel would be subnormal in products, and those are slow.
    double least = 1e-20 * Algebra.largest(part);
    return Matrices.build(
        part.numRows,
        part.numCols,
        (i, j) -> Math.abs(part.get(i, j)) < least ? 0 : part.get(i, j));
  }
}
