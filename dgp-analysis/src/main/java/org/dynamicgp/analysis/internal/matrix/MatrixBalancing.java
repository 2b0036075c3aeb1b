package org.dynamicgp.analysis.internal.matrix;

import java.util.Arrays;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;

/** Units for the rows of a square matrix in which its entries are of comparable size. */
public final class MatrixBalancing {
  private static final int SWEEPS = 40;

  private MatrixBalancing() {}

  /**
   * Returns powers of two d for which the matrix with the entries aᵢⱼ dⱼ / dᵢ has each row about as
   * large as its column (Osborne's method). Counting the diagonal keeps round-off from deciding.
   */
  public static double[] units(DMatrixRMaj a) {
    int n = a.numRows;
    double[] d = equalUnits(n);
    double[] inverse = equalUnits(n);
    DMatrixRMaj transposed = Algebra.transposed(a);
    boolean changed = true;
    for (int sweep = 0; changed && sweep < SWEEPS; sweep++) {
      changed = false;
      for (int i = 0; i < n; i++) {
        double row = 0;
        double column = 0;
        for (int j = 0; j < n; j++) {
          row += Math.abs(a.unsafe_get(i, j)) * (d[j] * inverse[i]);
          column += Math.abs(transposed.unsafe_get(i, j)) * (d[i] * inverse[j]);
        }
        int exponent = (Math.getExponent(row) - Math.getExponent(column)) / 2;
        if (row > 0 && column > 0 && exponent != 0) {
          d[i] = Math.scalb(d[i], exponent);
          inverse[i] = 1 / d[i];
          changed = true;
        }
      }
    }
    return d;
  }

  /** Returns the units of rows that need no balancing. */
  public static double[] equalUnits(int size) {
    double[] units = new double[size];
    Arrays.fill(units, 1);
    return units;
  }

  /** Returns the largest ratio of two units. */
  public static double spread(double[] units) {
    return Arrays.stream(units).max().orElse(1) / Arrays.stream(units).min().orElse(1);
  }

  /** Returns the matrix in these units. */
  public static DMatrixRMaj apply(DMatrixRMaj a, double[] units) {
    return Matrices.build(
        a.numRows, a.numCols, (i, j) -> a.unsafe_get(i, j) * (units[j] / units[i]));
  }
}
