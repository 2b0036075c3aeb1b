package org.dynamicgp.core.operator.internal.covariance;

import java.util.List;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;

/** Assembles Σₜ Aₜ ⊗ Bₜ ⊗ ... of square matrices. The sum over t is a matrix product. */
public final class KroneckerSum {
  /** Terms are taken so many at a time that their copies hold about this many numbers. */
  private static final int WORKSPACE = 1 << 20;

  private KroneckerSum() {}

  public static DMatrixRMaj of(List<List<DMatrixRMaj>> terms) {
    List<DMatrixRMaj> first = terms.get(0);
    int size = first.stream().mapToInt(DMatrixRMaj::getNumRows).reduce(1, Math::multiplyExact);
    int last = first.get(first.size() - 1).numRows;
    int longer = Math.max(last, size / last);
    int batch = Math.max(1, WORKSPACE / longer / longer);
    DMatrixRMaj sum = new DMatrixRMaj(size, size);
    for (int from = 0; from < terms.size(); from += batch) {
      add(terms.subList(from, Math.min(terms.size(), from + batch)), last, sum);
    }
    return sum;
  }

  private static void add(List<List<DMatrixRMaj>> terms, int inner, DMatrixRMaj sum) {
    int outer = sum.numRows / inner;
    DMatrixRMaj left = new DMatrixRMaj(terms.size(), outer * outer);
    DMatrixRMaj right = new DMatrixRMaj(terms.size(), inner * inner);
    for (int t = 0; t < terms.size(); t++) {
      List<DMatrixRMaj> term = terms.get(t);
      DMatrixRMaj leading = Matrices.kronecker(term.subList(0, term.size() - 1));
      System.arraycopy(leading.data, 0, left.data, t * left.numCols, left.numCols);
      System.arraycopy(
          term.get(term.size() - 1).data, 0, right.data, t * right.numCols, right.numCols);
    }
    // One row of blocks at a time: row j of the product is block (i, j).
    DMatrixRMaj blocks = new DMatrixRMaj(outer, inner * inner);
    for (int i = 0; i < outer; i++) {
      blocks.zero();
      MatrixView weights = MatrixView.of(left).slice(0, i * outer, terms.size(), outer).transpose();
      Dense.multiplyAdd(1, weights, MatrixView.of(right), MatrixView.of(blocks));
      for (int a = 0; a < inner; a++) {
        for (int j = 0; j < outer; j++) {
          int target = sum.getIndex(i * inner + a, j * inner);
          Dense.axpy(1, blocks.data, (j * inner + a) * inner, sum.data, target, inner);
        }
      }
    }
    Matrices.mirrorLower(sum);
  }
}
