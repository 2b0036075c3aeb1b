package org.dynamicgp.core.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dynamicgp.core.Checks.assertClose;
import static org.dynamicgp.core.Checks.covariance;
import static org.dynamicgp.core.Checks.random;
import static org.dynamicgp.core.Checks.times;
import static org.dynamicgp.core.Checks.transposed;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The blocked factorisations, at sizes on both sides of their panels. */
class FactorTest {
  @Property(seed = "11", tries = 60)
  void choleskyRecoversTheFactorOfAnyBand(
      @ForAll @IntRange(min = 1, max = 210) int size,
      @ForAll @IntRange(min = 0, max = 210) int band,
      @ForAll @IntRange(min = 1, max = 37) int columns) {
    Random random = new Random(size + 300L * band);
    DMatrixRMaj l =
        Matrices.build(
            size,
            size,
            (i, j) -> i == j ? 2 + i % 3 : j < i && i - j <= band ? random.nextDouble() / size : 0);
    DMatrixRMaj x = random(size, columns, random);
    Cholesky factor = Cholesky.of(times(l, transposed(l))).orElseThrow();
    DMatrixRMaj b = times(l, x);
    factor.solveLower(b);
    assertClose(b, x, 1e-13);
    b = CommonOps_DDRM.concatRowsMulti(x, x);
    factor.multiplyUpper(b);
    DMatrixRMaj product = times(transposed(l), x);
    assertClose(b, CommonOps_DDRM.concatRowsMulti(product, product), 1e-13);
    factor.solveUpper(b);
    assertClose(b, CommonOps_DDRM.concatRowsMulti(x, x), 1e-13);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
  void choleskyFindsAFaultInALatePanel(double fault) {
    DMatrixRMaj matrix = CommonOps_DDRM.identity(131);
    matrix.set(120, 17, fault);
    assertThat(Cholesky.of(matrix)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"49,60", "97,48", "101,49", "150,97", "203,250"})
  void aPivotedRootIsTriangularInItsOrderAndLeavesItsInputAlone(int size, int rank) {
    DMatrixRMaj p = covariance(size, rank, new Random(size));
    DMatrixRMaj before = p.copy();
    SquareRoot root = new SquareRoot(p);
    DMatrixRMaj s = root.factor();
    assertClose(times(s, transposed(s)), before, 1e-13);
    assertClose(p, before, 0);
    for (int k = 0; k < s.numCols; k++) {
      for (int later = k + 1; later < s.numCols; later++) {
        assertThat(s.get(root.row(k), later) == 0).isTrue();
      }
    }
  }

  @Property(seed = "12", tries = 80)
  void aReductionKeepsTheProductOfAnyShapeRankAndUnit(
      @ForAll @IntRange(min = 1, max = 130) int rows,
      @ForAll @IntRange(min = 1, max = 80) int columns,
      @ForAll @IntRange(min = -1, max = 1) int scale,
      @ForAll boolean staircase) {
    Random random = new Random(rows + 200L * columns);
    DMatrixRMaj plain =
        Matrices.build(
            rows,
            columns,
            (i, j) -> j % 7 == 3 || (staircase && i - j > 20) ? 0 : random.nextGaussian());
    double unit = Math.pow(1e200, scale);
    DMatrixRMaj tall = plain.copy();
    CommonOps_DDRM.scale(unit, tall);
    DMatrixRMaj r = Triangular.reduce(tall);
    CommonOps_DDRM.divide(r, unit);
    assertThat(MatrixFeatures_DDRM.isUpperTriangle(r, 0, 0)).isTrue();
    assertClose(times(transposed(r), r), times(transposed(plain), plain), 1e-14);
  }
}
