package org.dynamicgp.analysis.internal.matrix;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.hessenberg.HessenbergSimilarDecomposition_DDRM;

/** Finds invariant subspaces of A = Q H Qᵀ, where each solve with the Hessenberg H costs n². */
final class InverseIteration {
  private static final int ROUNDS = 6;

  private final DMatrixRMaj h;
  private final DMatrixRMaj q;

  InverseIteration(DMatrixRMaj a) {
    HessenbergSimilarDecomposition_DDRM reduction =
        new HessenbergSimilarDecomposition_DDRM(a.numRows);
    reduction.decompose(a.copy());
    h = reduction.getH(null);
    q = reduction.getQ(null);
  }

  /**
   * Returns orthonormal rows that span the real invariant subspace of the eigenvalues nearest to
   * the shift and to its conjugate.
   */
  DMatrixRMaj subspace(Complex shift, int dimension) {
    int n = h.numRows;
    Random random = new Random(n);
    DMatrixRMaj rows = Matrices.build(dimension, n, (i, j) -> random.nextGaussian());
    for (int round = 0; round < ROUNDS; round++) {
      rows = OrthonormalSpan.of(solve(shift, rows));
    }
    return Algebra.timesTransposed(rows, q);
  }

  /**
   * Returns (H − λ)⁻¹ x for each row x if λ is real, and otherwise its imaginary part, which is a
   * multiple of ((H − λ)(H − λ̄))⁻¹ x.
   */
  private DMatrixRMaj solve(Complex shift, DMatrixRMaj x) {
    int n = h.numRows;
    int width = n + x.numRows;
    Row[] rows = new Row[n];
    for (int i = 0; i < n; i++) {
      Row row = new Row(new double[width], new double[width]);
      System.arraycopy(h.data, i * n, row.re, 0, n);
      row.re[i] -= shift.getReal();
      row.im[i] = -shift.getImaginary();
      for (int k = 0; k < x.numRows; k++) {
        row.re[n + k] = x.get(k, i);
      }
      rows[i] = row;
    }
    for (int i = 0; i + 1 < n; i++) {
      if (rows[i + 1].at(i).abs() > rows[i].at(i).abs()) {
        Collections.swap(Arrays.asList(rows), i, i + 1);
      }
      rows[i + 1].subtract(rows[i + 1].at(i).divide(rows[i].at(i)), rows[i], i);
    }
    DMatrixRMaj solution = new DMatrixRMaj(x.numRows, n);
    for (int i = n - 1; i >= 0; i--) {
      Complex inverse = rows[i].at(i).reciprocal();
      for (int k = 0; k < x.numRows; k++) {
        Complex value = rows[i].at(n + k).multiply(inverse);
        solution.set(k, i, shift.getImaginary() == 0 ? value.getReal() : value.getImaginary());
      }
      for (int above = 0; above < i; above++) {
        rows[above].subtract(rows[above].at(i).multiply(inverse), rows[i], n);
      }
    }
    return solution;
  }

  /** A row of complex numbers. */
  private static final class Row {
    final double[] re;
    final double[] im;

    Row(double[] re, double[] im) {
      this.re = re;
      this.im = im;
    }

    Complex at(int j) {
      return new Complex(re[j], im[j]);
    }

    void subtract(Complex factor, Row other, int from) {
      double a = factor.getReal();
      double b = factor.getImaginary();
      for (int j = from; j < re.length; j++) {
        re[j] -= a * other.re[j] - b * other.im[j];
        im[j] -= a * other.im[j] + b * other.re[j];
      }
    }
  }
}
