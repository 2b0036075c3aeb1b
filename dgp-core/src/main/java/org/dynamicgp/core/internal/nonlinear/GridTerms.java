package org.dynamicgp.core.internal.nonlinear;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.operator.NonlinearTerm;
import org.ejml.data.DMatrixRMaj;

/**
 * The terms of an equation that are evaluated on the grid: the nonlinear ones, and any linear ones
 * that do not separate the modes.
 */
final class GridTerms {
  private final ModeSpace space;
  private final List<NonlinearTerm> terms;
  private final List<List<Integer>> arguments;

  /** For each argument, its weight on the left side of the equation. */
  private final double[] weights;

  /** A term, or its slope, that is not finite although its arguments are. */
  static final class UndefinedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UndefinedException(String message) {
      super(message, null, false, false);
    }
  }

  GridTerms(List<NonlinearTerm> terms, Map<List<Integer>, Double> linear, ModeSpace space) {
    this.space = space;
    this.terms = terms;
    arguments =
        Stream.concat(
                terms.stream().flatMap(term -> term.arguments().stream()), linear.keySet().stream())
            .distinct()
            .toList();
    weights = arguments.stream().mapToDouble(orders -> linear.getOrDefault(orders, 0.0)).toArray();
  }

  /** Returns each argument on the grid, for a state of one column. */
  double[][] arguments(DMatrixRMaj state) {
    return arguments.stream()
        .map(orders -> space.onGrid(orders, state).data)
        .toArray(double[][]::new);
  }

  /** Returns the sum of the terms on the grid. */
  DMatrixRMaj values(double[][] all) {
    double[] sum = new double[space.positions[0].length];
    for (int k = 0; k < all.length; k++) {
      Dense.axpy(-weights[k], all[k], 0, sum, 0, sum.length);
    }
    for (NonlinearTerm term : terms) {
      Dense.axpy(1, term.values(space.positions, own(term, all)), 0, sum, 0, sum.length);
    }
    requireFinite("value", sum, all);
    return DMatrixRMaj.wrap(sum.length, 1, sum);
  }

  /** Returns the slope of that sum with respect to each argument. */
  double[][] slopes(double[][] all) {
    double[][] slopes = new double[all.length][space.positions[0].length];
    for (int k = 0; k < all.length; k++) {
      Arrays.fill(slopes[k], -weights[k]);
    }
    for (NonlinearTerm term : terms) {
      double[][] own = own(term, all);
      for (int k = 0; k < own.length; k++) {
        double[] sum = slopes[arguments.indexOf(term.arguments().get(k))];
        Dense.axpy(1, term.slopes(space.positions, own, k), 0, sum, 0, sum.length);
        requireFinite("derivative", sum, all);
      }
    }
    return slopes;
  }

  /**
   * Returns how the sum changes on the grid along some directions of the state, given its slopes.
   */
  DMatrixRMaj changes(double[][] slopes, DMatrixRMaj directions) {
    int width = directions.numCols;
    DMatrixRMaj sum = new DMatrixRMaj(space.positions[0].length, width);
    for (int k = 0; k < slopes.length; k++) {
      double[] change = space.onGrid(arguments.get(k), directions).data;
      for (int i = 0; i < sum.numRows; i++) {
        Dense.axpy(slopes[k][i], change, i * width, sum.data, i * width, width);
      }
    }
    return sum;
  }

  /**
   * Returns the matrix that does on one axis what {@link #changes} does: a sum of scaled rows,
   * which takes no product of matrices.
   */
  DMatrixRMaj changesOnOneAxis(double[][] slopes) {
    DMatrixRMaj sum = new DMatrixRMaj(space.positions[0].length, space.components * space.size);
    for (int k = 0; k < slopes.length; k++) {
      double[] derivative = space.derivatives(arguments.get(k)).factors.get(0).data;
      int first = arguments.get(k).get(0) * space.size;
      for (int i = 0; i < sum.numRows; i++) {
        Dense.axpy(
            slopes[k][i],
            derivative,
            i * space.size,
            sum.data,
            i * sum.numCols + first,
            space.size);
      }
    }
    return sum;
  }

  private double[][] own(NonlinearTerm term, double[][] all) {
    return term.arguments().stream()
        .map(orders -> all[arguments.indexOf(orders)])
        .toArray(double[][]::new);
  }

  private void requireFinite(String what, double[] values, double[][] all) {
    if (Matrices.finite(values) || !Arrays.stream(all).allMatch(Matrices::finite)) {
      return;
    }
    int point =
        IntStream.range(0, values.length)
            .filter(i -> !Double.isFinite(values[i]))
            .findFirst()
            .orElseThrow();
    int field = arguments.indexOf(Collections.nCopies(space.axes.size() + 1, 0));
    throw new UndefinedException(
        "the nonlinear term has no finite "
            + what
            + " at "
            + space.place(point)
            + (field < 0 ? "" : ", where the field is " + Text.number(all[field][point], 3)));
  }
}
