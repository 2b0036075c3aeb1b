package org.dynamicgp.analysis.internal.matrix;

import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.basis.Basis;
import java.util.ArrayList;
import org.dynamicgp.core.internal.algebra.Algebra;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** Finds the structure of a square matrix that acts on the coefficients of a basis. */
public final class KroneckerFactors {
  /** A product may differ from the matrix by this share of its largest entry, as round-off does. */
  private static final double ROUND_OFF = 1e-14;

  private KroneckerFactors() {}

  /**
   * Returns the matrix in its cheapest form: as its zeros allow, or else with a Kronecker factor
   * for each axis, or else dense. Several components are not factored, as their units may differ.
   */
  public static Transition structured(DMatrixRMaj a, Basis basis) {
    Transition plain = Transition.of(a);
    if (plain.structure() == Transition.Structure.DIAGONAL
        || a.numRows <= LowRankMatrix.SMALL
        || a.numRows != basis.size()
        || basis.factors().size() < 2) {
      return plain;
    }
    List<Transition> factors = new ArrayList<>();
    DMatrixRMaj rest = a;
    for (int axis = basis.factors().size() - 1; axis > 0; axis--) {
      List<DMatrixRMaj> pair = split(rest, basis.factors().get(axis).size());
      if (pair.isEmpty()) {
        return plain;
      }
      rest = pair.get(0);
      factors.add(0, Transition.of(pair.get(1)));
    }
    factors.add(0, Transition.of(rest));
    return Transition.kronecker(factors);
  }

  /** Returns b and c with a = b ⊗ c, where c has this size, or nothing. */
  private static List<DMatrixRMaj> split(DMatrixRMaj a, int size) {
    int n = a.numRows;
    int largest = 0;
    for (int k = 0; k < n * n; k++) {
      largest = Math.abs(a.data[k]) > Math.abs(a.data[largest]) ? k : largest;
    }
    int row = largest / n;
    int column = largest % n;
    double pivot = a.data[largest];
    DMatrixRMaj block =
        Matrices.build(
            size, size, (i, j) -> a.get(row / size * size + i, column / size * size + j) / pivot);
    // If c has the radius 1, no factor overflows in a power that the product survives.
    double radius = Eigenvalues.radius(block);
    double scale = radius > ROUND_OFF ? radius : 1;
    DMatrixRMaj c = Algebra.scaled(1 / scale, block);
    DMatrixRMaj b =
        Matrices.build(
            n / size,
            n / size,
            (i, j) -> scale * a.get(i * size + row % size, j * size + column % size));
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j += size) {
        double factor = b.unsafe_get(i / size, j / size);
        for (int k = 0, at = i % size * size; k < size; k++) {
          if (!(Math.abs(a.data[i * n + j + k] - factor * c.data[at + k]) <= ROUND_OFF * Math.abs(pivot))) {
            return List.of();
          }
        }
      }
    }
    return List.of(b, c);
  }
}
