package org.dynamicgp.analysis.internal.lowrank;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.internal.matrix.Eigenvalues;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.SquareRoot;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * What a matrix leaves over in its equation, as L M Lᵀ.
 *
 * @param columns L, which has few columns
 * @param core M, which is symmetric and may be indefinite
 */
record FactoredResidual(DMatrixRMaj columns, DMatrixRMaj core) {
  int rank() {
    return columns.numCols;
  }

  /** Returns the sum of the two. */
  FactoredResidual plus(FactoredResidual other) {
    int size = rank() + other.rank();
    DMatrixRMaj both = new DMatrixRMaj(size, size);
    CommonOps_DDRM.insert(core, both, 0, 0);
    CommonOps_DDRM.insert(other.core, both, rank(), rank());
    return new FactoredResidual(beside(columns, other.columns), both);
  }

  /** Returns the positive and the negative part if M is diagonal, and otherwise the whole. */
  List<FactoredResidual> bySign() {
    if (Eigenvalues.blocks(core).size() < rank()) {
      return List.of(this);
    }
    IntPredicate positive = k -> core.get(k, k) > 0;
    return List.of(part(positive), part(positive.negate()));
  }

  private FactoredResidual part(IntPredicate taken) {
    int[] kept = IntStream.range(0, rank()).filter(taken).toArray();
    return new FactoredResidual(
        Matrices.build(columns.numRows, kept.length, (i, j) -> columns.unsafe_get(i, kept[j])),
        Eigenvalues.part(core, kept));
  }

  static DMatrixRMaj beside(DMatrixRMaj left, DMatrixRMaj right) {
    return Algebra.transposed(Algebra.stack(Algebra.transposed(left), Algebra.transposed(right)));
  }

  /**
   * Drops the eigenvalues up to a tolerance, with each row divided by its unit; empty if they
   * cannot be found. With Lᵀ L = R Rᵀ they are those of Rᵀ M R = E Λ Eᵀ, and the new columns are L
   * M R E / √|Λ|.
   */
  Optional<FactoredResidual> truncated(double[] units, double tolerance) {
    int rank = rank();
    DMatrixRMaj scaled = columns.createLike();
    for (int i = 0; i < units.length; i++) {
      Dense.scale(1 / units[i], columns.data, i * rank, scaled.data, i * rank, rank);
    }
    DMatrixRMaj gram = Algebra.gram(scaled);
    if (!Matrices.finite(gram.data) || !Matrices.finite(core.data)) {
      return Optional.empty();
    }
    DMatrixRMaj root = new SquareRoot(gram).factor();
    DMatrixRMaj weighted = Algebra.times(core, root);
    DMatrixRMaj small = Algebra.symmetric(Algebra.transposedTimes(root, weighted));
    if (Algebra.rowNorm(small) <= tolerance) {
      return Optional.of(
          new FactoredResidual(new DMatrixRMaj(units.length, 0), new DMatrixRMaj(0, 0)));
    }
    double largest = Algebra.largest(small);
    EigenDecomposition_F64<DMatrixRMaj> solver =
        DecompositionFactory_DDRM.eig(small.numRows, true, true);
    if (!solver.decompose(Algebra.scaled(1 / largest, small))) {
      return Optional.of(this);
    }
    double[] values = new double[small.numRows];
    Arrays.setAll(values, k -> largest * solver.getEigenvalue(k).real);
    int[] kept =
        IntStream.range(0, values.length)
            .filter(k -> !(Math.abs(values[k]) <= tolerance))
            .toArray();
    DMatrixRMaj vectors =
        Matrices.build(
            values.length,
            kept.length,
            (i, j) -> solver.getEigenVector(kept[j]).get(i) / Math.sqrt(Math.abs(values[kept[j]])));
    return Optional.of(
        new FactoredResidual(
            Algebra.times(columns, Algebra.times(weighted, vectors)),
            Matrices.build(
                kept.length, kept.length, (i, j) -> i == j ? Math.signum(values[kept[i]]) : 0)));
  }
}
