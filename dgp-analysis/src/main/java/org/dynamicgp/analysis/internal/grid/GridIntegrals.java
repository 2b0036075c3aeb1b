package org.dynamicgp.analysis.internal.grid;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.quadrature.QuadratureRule;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;

/** The integrals that tie a filter's basis, a fine grid and the whole field together. */
final class GridIntegrals {
  private static final QuadratureRule RULE = QuadratureRule.gauss(24);

  /** The rule is exact to round-off over this many half waves or radial functions. */
  private static final int FUNCTIONS_IN_A_PIECE = 3;

  private GridIntegrals() {}

  /** Returns ∫ f over the domain. */
  static double of(Domain domain, Field field) {
    if (!(domain instanceof Box box)) {
      return domain.integral(field, 1);
    }
    return box.measure()
        * new Projector(BasisType.BINS.on(box, 1), warning -> {}).coefficients(field)[0];
  }

  /** Returns ∫ U Vᵀ for any basis U and an orthonormal grid V. */
  static DMatrixRMaj overlap(Basis basis, Basis grid) {
    if (!basis.factors().isEmpty() && !grid.factors().isEmpty()) {
      return Matrices.kronecker(
          IntStream.range(0, grid.factors().size())
              .mapToObj(k -> overlap(basis.factors().get(k), grid.factors().get(k)))
              .toList());
    }
    Projector projector = new Projector(grid, warning -> {});
    double[] values = new double[basis.size()];
    double[][] rows = new double[basis.size()][];
    Arrays.setAll(
        rows,
        m ->
            projector.coefficients(
                x -> {
                  basis.evaluate(x, values);
                  return values[m];
                }));
    return new DMatrixRMaj(rows);
  }

  private static DMatrixRMaj overlap(AxisBasis basis, AxisBasis grid) {
    Axis axis = grid.axis();
    int smooth =
        Stream.of(basis, grid)
            .filter(b -> b.breakpoints().length == 0)
            .mapToInt(AxisBasis::size)
            .sum();
    double[] cuts =
        Stream.of(
                basis.breakpoints(),
                grid.breakpoints(),
                axis.grid(2 + smooth / FUNCTIONS_IN_A_PIECE))
            .flatMapToDouble(Arrays::stream)
            .filter(axis::contains)
            .sorted()
            .toArray();
    DMatrixRMaj overlap = new DMatrixRMaj(basis.size(), grid.size());
    for (int i = 1; i < cuts.length; i++) {
      if (cuts[i] - cuts[i - 1] > axis.roundOff()) {
        Samples left = Samples.of(basis, cuts[i - 1], cuts[i]);
        Samples right = Samples.of(grid, cuts[i - 1], cuts[i]);
        MatrixView target =
            MatrixView.of(overlap)
                .slice(left.first, right.first, left.values.columns, right.values.columns);
        Dense.multiplyAdd(1, left.values.transpose(), right.values, target);
      }
    }
    return overlap;
  }

  /**
   * The functions that are not zero on a piece, at the rule's nodes and times the root of its
   * weights.
   */
  private record Samples(int first, MatrixView values) {
    static Samples of(AxisBasis basis, double from, double to) {
      int size = basis.size();
      DMatrixRMaj all = new DMatrixRMaj(RULE.nodes.length, size);
      double[] row = new double[size];
      double half = (to - from) / 2;
      int first = size - 1;
      int last = 0;
      for (int i = 0; i < all.numRows; i++) {
        basis.evaluate(from + half * (1 + RULE.nodes[i]), row);
        double weight = Math.sqrt(half * RULE.weights[i]);
        for (int j = 0; j < size; j++) {
          if (row[j] != 0) {
            all.unsafe_set(i, j, weight * row[j]);
            first = Math.min(first, j);
            last = Math.max(last, j);
          }
        }
      }
      return new Samples(
          first, MatrixView.of(all).slice(0, first, all.numRows, Math.max(1, last - first + 1)));
    }
  }
}
