package org.dynamicgp.analysis.internal.matrix;

import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.ejml.data.DMatrixRMaj;

/**
 * What readings y = C z + w do to a covariance P. The noise may be singular, and a reading that the
 * others determine exactly is left out.
 *
 * @param whitened rows Ĉ with ĈᵀĈ = Cᵀ S⁻¹ C, where S = C P Cᵀ + W
 * @param gain Γ = P Cᵀ S⁻¹
 * @param covariance (I − ΓC) P
 */
public record RiccatiUpdate(DMatrixRMaj whitened, DMatrixRMaj gain, DMatrixRMaj covariance) {
  /** A reading with less than this share of its variance left over by the others is redundant. */
  private static final double REDUNDANT = 1e-14;

  /** Updates the covariance p. */
  public static RiccatiUpdate of(DMatrixRMaj p, DMatrixRMaj c, DMatrixRMaj w) {
    if (c.numRows == 0) {
      return new RiccatiUpdate(c, new DMatrixRMaj(p.numRows, 0), p.copy());
    }
    DMatrixRMaj cp = Algebra.times(c, p);
    DMatrixRMaj s = w.copy();
    Dense.symmetricMultiplyAdd(1, MatrixView.of(cp), MatrixView.of(c).transpose(), s);
    DMatrixRMaj whitener = whitener(s);
    DMatrixRMaj gain = Algebra.transposedTimes(Algebra.times(whitener, cp), whitener);
    // Joseph's form, J P Jᵀ + Γ W Γᵀ, keeps its accuracy when the readings remove nearly all of P.
    DMatrixRMaj jp = p.copy();
    Dense.multiplyAdd(-1, MatrixView.of(gain), MatrixView.of(cp), MatrixView.of(jp));
    DMatrixRMaj rest = Algebra.minus(Algebra.timesTransposed(jp, c), Algebra.times(gain, w));
    Dense.multiplyAdd(-1, MatrixView.of(rest), MatrixView.of(gain).transpose(), MatrixView.of(jp));
    return new RiccatiUpdate(Algebra.times(whitener, c), gain, Algebra.symmetric(jp));
  }

  /** Returns (I − ΓC) A. */
  public DMatrixRMaj closedLoop(DMatrixRMaj a, DMatrixRMaj c) {
    return Algebra.minus(a, Algebra.times(gain, Algebra.times(c, a)));
  }

  /** Returns E with E S Eᵀ = I, which has a row for each independent reading. */
  public static DMatrixRMaj whitener(DMatrixRMaj s) {
    SquareRoot root = new SquareRoot(s);
    DMatrixRMaj factor = root.factor();
    int size = s.numRows;
    DMatrixRMaj e = new DMatrixRMaj(factor.numCols, size);
    for (int k = 0; k < factor.numCols; k++) {
      int row = root.row(k);
      double pivot = factor.get(row, k);
      if (pivot * pivot > REDUNDANT * s.get(row, row)) {
        e.set(k, row, 1 / pivot);
        for (int j = 0; j < k; j++) {
          Dense.axpy(-factor.get(row, j) / pivot, e.data, j * size, e.data, k * size, size);
        }
      }
    }
    return e;
  }
}
