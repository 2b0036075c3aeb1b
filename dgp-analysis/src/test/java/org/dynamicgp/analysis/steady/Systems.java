package org.dynamicgp.analysis.steady;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Small systems, and the plain recursions that the solvers must agree with. */
final class Systems {
  private Systems() {}

  static DMatrixRMaj matrix(int rows, double... entries) {
    return new DMatrixRMaj(rows, entries.length / rows, true, entries);
  }

  static DMatrixRMaj random(int rows, int columns, Random random) {
    return Matrices.build(rows, columns, (i, j) -> random.nextGaussian());
  }

  static DMatrixRMaj withRadius(int size, double radius, Random random) {
    DMatrixRMaj a = random(size, size, random);
    return Algebra.scaled(radius / Stability.of(a).radius(), a);
  }

  static DMatrixRMaj covariance(int size, int rank, Random random) {
    return Dense.outer(random(size, rank, random));
  }

  /** Returns the predicted covariance after many steps from the identity. */
  static DMatrixRMaj recursion(DMatrixRMaj a, DMatrixRMaj c, DMatrixRMaj q, DMatrixRMaj w) {
    DMatrixRMaj p = Algebra.identity(a.numRows);
    for (int step = 0; step < 1000; step++) {
      DMatrixRMaj cp = Algebra.times(c, p);
      DMatrixRMaj removed =
          Algebra.transposedTimes(cp, solve(Algebra.sum(Algebra.sandwich(c, p), w), cp));
      p = Algebra.sum(Algebra.sandwich(a, Algebra.minus(p, removed)), q);
    }
    return p;
  }

  static DMatrixRMaj solve(DMatrixRMaj a, DMatrixRMaj b) {
    DMatrixRMaj x = b.createLike();
    CommonOps_DDRM.solve(a, b, x);
    return x;
  }

  static void assertClose(DMatrixRMaj actual, DMatrixRMaj expected, double tolerance) {
    assertThat(actual.data)
        .containsExactly(expected.data, within(tolerance * CommonOps_DDRM.elementMaxAbs(expected)));
  }
}
