package org.dynamicgp.core.internal.quadrature;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.Finite;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;

/** Integrals against a basis as weighted sums over fixed points. */
final class PointRule {
  private static final int ROWS_AT_ONCE = 64;

  private final double[][] points;
  private final double[] weights;

  /** The basis at each point (one row each), times the point's weight. */
  private final DMatrixRMaj weighted;

  PointRule(Basis basis, List<double[]> points, double[] weights) {
    this.points = points.toArray(double[][]::new);
    this.weights = weights;
    int size = basis.size();
    weighted = new DMatrixRMaj(points.size(), size);
    double[] values = new double[size];
    for (int j = 0; j < weights.length; j++) {
      basis.evaluate(this.points[j], values);
      for (int i = 0; i < size; i++) {
        weighted.data[j * size + i] = weights[j] * Finite.require(values[i], this.points[j]);
      }
    }
  }

  DMatrixRMaj gram() {
    DMatrixRMaj plain =
        Matrices.build(
            weighted.numRows, weighted.numCols, (j, i) -> weighted.get(j, i) / weights[j]);
    DMatrixRMaj gram = new DMatrixRMaj(weighted.numCols, weighted.numCols);
    Dense.symmetricMultiplyAdd(1, MatrixView.of(weighted).transpose(), MatrixView.of(plain), gram);
    return gram;
  }

  DMatrixRMaj field(Field field) {
    DMatrixRMaj values =
        Matrices.build(
            points.length, 1, (j, c) -> Finite.require(field.value(points[j]), points[j]));
    return Dense.multiply(MatrixView.of(weighted).transpose(), MatrixView.of(values));
  }

  DMatrixRMaj kernel(ToDoubleBiFunction<double[], double[]> kernel) {
    int size = weighted.numCols;
    DMatrixRMaj sum = new DMatrixRMaj(size, size);
    for (int start = 0; start < points.length; start += ROWS_AT_ONCE) {
      int first = start;
      int rows = Math.min(ROWS_AT_ONCE, points.length - first);
      DMatrixRMaj values =
          Matrices.build(
              rows,
              points.length,
              (i, j) ->
                  Finite.require(
                      kernel.applyAsDouble(points[first + i], points[j]),
                      points[first + i],
                      points[j]));
      MatrixView left = MatrixView.of(weighted).slice(first, 0, rows, size).transpose();
      Dense.multiplyAdd(
          1, left, MatrixView.of(Dense.multiply(values, weighted)), MatrixView.of(sum));
    }
    return sum;
  }
}
