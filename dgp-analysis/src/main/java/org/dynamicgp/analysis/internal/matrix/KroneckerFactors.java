package org.dynamicgp.analysis.internal.matrix;

import java.util.List;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;

/** Finds the Kronecker factors that a change of coordinates or a dense copy has hidden. */
public final class KroneckerFactors {
  /**
   * A product may differ from the matrix by this share of the largest entry, as round-off does. The
   * block of each pair of components is judged alone, because it has units of its own.
   */
  private static final double ROUND_OFF = 1e-14;

  /** With units further apart, the round-off of some rows could be all there is in others. */
  private static final double COMPARABLE = 16;

  private KroneckerFactors() {}

  /**
   * Returns a transition whose products with a few columns are cheap, as implicit ones' are not.
   */
  public static Transition explicit(Transition a, int components) {
    return a.structure() == Transition.Structure.IMPLICIT
        ? structured(a.toMatrix(), components)
        : a;
  }

  /** Returns a square matrix on a state of some components in its cheapest form. */
  public static Transition structured(DMatrixRMaj a, int components) {
    Transition plain = Transition.of(a);
    if (plain.structure() != Transition.Structure.DENSE || a.numRows <= LowRankMatrix.SMALL) {
      return plain;
    }
    List<DMatrixRMaj> factors = of(a, MatrixBalancing.units(a), components);
    if (factors.size() == 1) {
      return plain;
    }
    // If the second has the radius 1, neither overflows in a power that the product survives.
    double radius = Eigenvalues.radius(factors.get(1));
    double scale = radius > ROUND_OFF ? radius : 1;
    return Transition.kronecker(
        List.of(
            Transition.of(Algebra.scaled(scale, factors.get(0))),
            Transition.of(Algebra.scaled(1 / scale, factors.get(1)))));
  }

  /**
   * Returns b and c with a = b ⊗ c, as near in size as possible, or else a alone.
   *
   * @param units those that balance a
   */
  static List<DMatrixRMaj> of(DMatrixRMaj a, double[] units, int components) {
    int n = a.numRows;
    int functions = n / components;
    int largest = 0;
    double[][] tolerances = new double[components][components];
    for (int k = 0; k < n * n; k++) {
      largest = Math.abs(a.data[k]) > Math.abs(a.data[largest]) ? k : largest;
      double[] row = tolerances[k / n / functions];
      int column = k % n / functions;
      row[column] = Math.max(row[column], ROUND_OFF * Math.abs(a.data[k]));
    }
    boolean comparable = MatrixBalancing.spread(units) <= COMPARABLE;
    for (int smaller = (int) Math.sqrt(n); comparable && smaller > 1; smaller--) {
      for (int size : n % smaller == 0 ? new int[] {smaller, n / smaller} : new int[0]) {
        List<DMatrixRMaj> pair = through(a, largest / n, largest % n, size);
        if (matches(a, pair.get(0), pair.get(1), tolerances)) {
          return pair;
        }
      }
    }
    return List.of(a);
  }

  /** Returns the only factors, the second of this size, that fit the entries around one. */
  private static List<DMatrixRMaj> through(DMatrixRMaj a, int row, int column, int size) {
    int count = a.numRows / size;
    int top = row / size * size;
    int left = column / size * size;
    double pivot = a.get(row, column);
    return List.of(
        Matrices.build(
            count, count, (i, j) -> a.get(i * size + row - top, j * size + column - left)),
        Matrices.build(size, size, (i, j) -> a.get(top + i, left + j) / pivot));
  }

  private static boolean matches(
      DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, double[][] tolerances) {
    int size = c.numRows;
    int functions = a.numRows / tolerances.length;
    for (int i = 0, at = 0; i < a.numRows; i++) {
      for (int j = 0; j < b.numCols; j++) {
        double factor = b.unsafe_get(i / size, j);
        for (int k = 0, row = i % size * size; k < size; k++, at++) {
          double tolerance = tolerances[i / functions][(j * size + k) / functions];
          if (!(Math.abs(a.data[at] - factor * c.data[row + k]) <= tolerance)) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
