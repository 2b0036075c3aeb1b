package org.dynamicgp.core.operator.internal;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Dense;
import org.ejml.data.DMatrixRMaj;

/** Interpolates a matrix that depends on one number, through Chebyshev points. */
final class ChebyshevTable {
  static final int POINTS = 32;

  /** The last terms of the series, whose size stands for the error. */
  private static final int TAIL = 4;

  private final double from;
  private final double to;
  private final List<DMatrixRMaj> samples;

  /** Samples the function inside an interval, from the lower end up. */
  ChebyshevTable(double from, double to, DoubleFunction<DMatrixRMaj> function) {
    this.from = from;
    this.to = to;
    samples = IntStream.range(0, POINTS).mapToObj(j -> function.apply(point(j))).toList();
  }

  private static double angle(int index) {
    return Math.PI * (index + 0.5) / POINTS;
  }

  private double point(int index) {
    return from + (to - from) * (1 - Math.cos(angle(index))) / 2;
  }

  /** Returns the interpolant, by the barycentric formula. */
  DMatrixRMaj at(double x) {
    double[] weights = new double[POINTS];
    double sum = 0;
    for (int j = 0; j < POINTS; j++) {
      if (x == point(j)) {
        return samples.get(j).copy();
      }
      weights[j] = (j % 2 == 0 ? 1 : -1) * Math.sin(angle(j)) / (x - point(j));
      sum += weights[j];
    }
    double total = sum;
    return combine(j -> weights[j] / total);
  }

  /**
   * Estimates the relative error of an entry. Components may have different units, so each block is
   * compared with its own size. A block that grows is compared with its size at the start.
   */
  double error(int components) {
    int n = samples.get(0).numRows / components;
    return error(components, IntStream.rangeClosed(0, components).map(c -> c * n).toArray(), true);
  }

  /** Does the same for a matrix whose blocks lie between given columns, and may start at zero. */
  double error(int components, int[] edges) {
    return error(components, edges, false);
  }

  private double error(int components, int[] edges, boolean square) {
    List<DMatrixRMaj> tail =
        IntStream.range(POINTS - TAIL, POINTS)
            .mapToObj(k -> combine(j -> 2 * Math.cos(k * angle(j)) / POINTS))
            .toList();
    int n = samples.get(0).numRows / components;
    double error = 0;
    for (int row = 0; row < components; row++) {
      for (int column = 0; column + 1 < edges.length; column++) {
        List<DMatrixRMaj> measured = square && row == column ? samples.subList(0, 1) : samples;
        double size = largest(measured, row * n, n, edges[column], edges[column + 1]);
        double rest = largest(tail, row * n, n, edges[column], edges[column + 1]);
        error = Math.max(error, rest == 0 ? 0 : rest / size);
      }
    }
    return error;
  }

  private static double largest(
      List<DMatrixRMaj> matrices, int top, int height, int left, int right) {
    double most = 0;
    for (DMatrixRMaj matrix : matrices) {
      for (int i = top; i < top + height; i++) {
        for (int j = left; j < right; j++) {
          most = Math.max(most, Math.abs(matrix.unsafe_get(i, j)));
        }
      }
    }
    return most;
  }

  private DMatrixRMaj combine(IntToDoubleFunction weights) {
    DMatrixRMaj sum = samples.get(0).createLike();
    for (int j = 0; j < POINTS; j++) {
      Dense.axpy(weights.applyAsDouble(j), samples.get(j).data, 0, sum.data, 0, sum.data.length);
    }
    return sum;
  }
}
