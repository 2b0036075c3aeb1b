package org.dynamicgp.analysis.internal.matrix;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Cholesky;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The range of a square matrix of low numerical rank, from its products with random vectors. */
final class RandomizedRange {
  /** A direction with less than this share of the strongest one is round-off. */
  private static final double ROUND_OFF = 1e-14;

  /** Inner products square the condition, so one stage resolves only this share of what is left. */
  private static final double STAGE = 1e-6;

  private static final int STAGES = 5;

  /** So many more vectors than directions make it all but impossible to miss one. */
  private static final int SPARE = 10;

  private RandomizedRange() {}

  /**
   * Returns orthonormal rows that span the columns; empty if that takes more than so many.
   *
   * @param product returns the matrix times its argument
   */
  static Optional<DMatrixRMaj> of(UnaryOperator<DMatrixRMaj> product, int size, int most) {
    SplittableRandom random = new SplittableRandom(size);
    DMatrixRMaj rest =
        Algebra.transposed(
            product.apply(Matrices.build(size, most + SPARE, (i, j) -> random.nextDouble() - 0.5)));
    double largest = Algebra.largest(rest);
    if (!(largest >= Double.MIN_NORMAL && Double.isFinite(largest))) {
      return Optional.empty();
    }
    CommonOps_DDRM.scale(1 / largest, rest);
    DMatrixRMaj span = new DMatrixRMaj(0, size);
    double floor = 0;
    for (int stage = 0; stage < STAGES; stage++) {
      DMatrixRMaj gram = Dense.outer(rest);
      double longest = Math.sqrt(Algebra.largest(gram));
      floor = Math.max(floor, ROUND_OFF * longest);
      DMatrixRMaj fresh = independent(rest, gram, Math.max(floor, STAGE * longest));
      if (fresh.numRows == 0) {
        return Optional.of(span);
      }
      if (span.numRows + fresh.numRows > most
          || !orthonormalise(fresh, span)
          || !orthonormalise(fresh, span)) {
        break;
      }
      span = Algebra.stack(span, fresh);
      remove(span, rest);
    }
    return Optional.empty();
  }

  /**
   * Returns rows that each reach further than the tolerance out of the span of the earlier ones.
   */
  private static DMatrixRMaj independent(DMatrixRMaj rows, DMatrixRMaj gram, double tolerance) {
    SquareRoot root = new SquareRoot(gram);
    int count = 0;
    while (count < root.factor().numCols && root.factor().get(root.row(count), count) > tolerance) {
      count++;
    }
    return Matrices.build(count, rows.numCols, (i, j) -> rows.unsafe_get(root.row(i), j));
  }

  private static boolean orthonormalise(DMatrixRMaj rows, DMatrixRMaj span) {
    remove(span, rows);
    Optional<Cholesky> factor = Cholesky.of(Dense.outer(rows));
    factor.ifPresent(found -> found.solveLower(rows));
    return factor.isPresent();
  }

  private static void remove(DMatrixRMaj span, DMatrixRMaj rows) {
    if (span.numRows > 0) {
      MatrixView shares = MatrixView.of(Algebra.timesTransposed(rows, span));
      Dense.multiplyAdd(-1, shares, MatrixView.of(span), MatrixView.of(rows));
    }
  }
}
