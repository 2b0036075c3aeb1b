package org.dynamicgp.core.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dynamicgp.core.Checks.assertClose;
import static org.dynamicgp.core.Checks.covariance;
import static org.dynamicgp.core.Checks.plus;
import static org.dynamicgp.core.Checks.random;
import static org.dynamicgp.core.Checks.times;
import static org.dynamicgp.core.Checks.transposed;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dynamicgp.core.AlgebraPath;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DenseTest {
  @Test
  void runsOnThePathThatTheBuildAskedFor() {
    String path = System.getProperty("dgp.test.path");
    assumeTrue(path != null);
    assertThat(AlgebraPath.current()).isEqualTo(AlgebraPath.valueOf(path));
  }

  @Property(seed = "1", tries = 300)
  void productsOfSlicesAndTransposesEqualEjmls(
      @ForAll @IntRange(min = 1, max = 40) int m,
      @ForAll @IntRange(min = 1, max = 40) int k,
      @ForAll @IntRange(min = 1, max = 40) int n,
      @ForAll boolean flipA,
      @ForAll boolean flipB) {
    Random random = new Random(m + 50L * k + 2500L * n);
    MatrixView a = window(m, k, flipA, random);
    MatrixView b = window(k, n, flipB, random);
    DMatrixRMaj c = random(m + 2, n + 3, random);
    DMatrixRMaj product = new DMatrixRMaj(m + 2, n + 3);
    CommonOps_DDRM.insert(
        times(Matrices.build(m, k, a::get), Matrices.build(k, n, b::get)), product, 1, 2);
    DMatrixRMaj expected = plus(c, -0.5, product);

    Dense.multiplyAdd(-0.5, a, b, MatrixView.of(c).slice(1, 2, m, n));

    assertClose(c, expected, 1e-14);
  }

  @Property(seed = "5", tries = 400)
  void theVectorKernelsGiveTheBitsOfThePlainLoopsThatRunBeforeThem(
      @ForAll @IntRange(min = 1, max = 40) int m,
      @ForAll @IntRange(min = 1, max = 40) int k,
      @ForAll @IntRange(min = 1, max = 40) int n,
      @ForAll @IntRange(min = 0, max = 31) int flags) {
    // Asking for the path also loads it.
    Backend plain = Dense.vectorised() ? new ScalarBackend() : new EjmlBackend();
    List<DMatrixRMaj> results = new ArrayList<>();
    for (Backend backend : List.of(plain, Dense.BACKEND)) {
      Random random = new Random(m + 50L * k + 2500L * n);
      MatrixView a = window(m, k, (flags & 1) != 0, random);
      MatrixView b = window(k, n, (flags & 2) != 0, random);
      DMatrixRMaj c = random(m + 4, n, random);
      MatrixView target = MatrixView.of(c).rows(4, m);
      double alpha = (flags & 4) == 0 ? 1 : 0.3;
      MatrixView start =
          (flags & 8) == 0 ? null : (flags & 16) == 0 ? target : window(m, n, false, random);
      backend.multiplyAdd(alpha, a, b, start, target);
      backend.axpy(backend.dot(a.data, 1, b.data, 2, k + m), a.data, 3, c.data, 0, n);
      backend.scale(0.7, c.data, n, c.data, n, n);
      backend.add(a.data, 5, b.data, c.data, 2 * n, n);
      backend.weigh(0.7, random.doubles(n).toArray(), 0, a.data, b.data, c.data, 3 * n, n);
      results.add(c);
    }
    assertClose(results.get(1), results.get(0), 0);
  }

  private static MatrixView window(int rows, int columns, boolean flip, Random random) {
    MatrixView whole = MatrixView.of(random(45, 45, random));
    return (flip ? whole.transpose() : whole).slice(2, 3, rows, columns);
  }

  @ParameterizedTest
  @CsvSource({"1,1", "5,3", "17,33", "257,193", "301,400"})
  void symmetricProductsAreExactlySymmetricAcrossCacheBlocks(int size, int depth) {
    DMatrixRMaj a = random(size, depth, new Random(size));
    DMatrixRMaj outer = Dense.outer(a);

    assertClose(outer, times(a, transposed(a)), 1e-14);
    assertClose(outer, transposed(outer), 0);
    assertClose(Dense.multiply(outer, a), times(outer, a), 1e-14);
  }

  @Property(seed = "2", tries = 100)
  void squareRootRebuildsSingularMatricesWhateverTheUnitOfEachRow(
      @ForAll @IntRange(min = 1, max = 30) int size,
      @ForAll @IntRange(min = 1, max = 30) int rank) {
    Random random = new Random(31L * size + rank);
    DMatrixRMaj plain = covariance(size, rank, random);
    double[] units = random.ints(size, 0, 2).mapToDouble(i -> i == 0 ? 1e-9 : 1e9).toArray();
    DMatrixRMaj scaled =
        Matrices.build(size, size, (i, j) -> units[i] * units[j] * plain.get(i, j));

    DMatrixRMaj rebuilt = Dense.outer(new SquareRoot(scaled).factor());

    assertClose(
        Matrices.build(size, size, (i, j) -> rebuilt.get(i, j) / (units[i] * units[j])),
        plain,
        1e-9);
  }

  @Test
  void theAllOnesMatrixHasRankOne() {
    assertThat(new SquareRoot(Matrices.build(110, 110, (i, j) -> 1)).factor().numCols).isEqualTo(1);
  }

  @Test
  void choleskyRefusesNanAndIndefiniteMatrices() {
    assertThat(Cholesky.of(new DMatrixRMaj(new double[][] {{1, 2}, {2, 1}}))).isEmpty();
    assertThat(Cholesky.of(new DMatrixRMaj(new double[][] {{Double.NaN}}))).isEmpty();
  }

  @Property(seed = "6", tries = 150)
  void skippingWhatLiesOutsideTheBandsChangesNoBit(
      @ForAll @IntRange(min = 1, max = 70) int size,
      @ForAll @IntRange(min = 0, max = 9) int band,
      @ForAll boolean constant) {
    Random random = new Random(size + 100L * band);
    DMatrixRMaj banded =
        Matrices.build(size, size, (i, j) -> i - j > band ? 0 : random.nextGaussian());
    MatrixView a = MatrixView.of(banded).withLowerBandwidth(band);
    MatrixView b = constant ? a.transpose().constant() : a.transpose();
    DMatrixRMaj whole = new DMatrixRMaj(size, size);
    Dense.BACKEND.multiplyAdd(
        1, MatrixView.of(banded), MatrixView.of(banded).transpose(), null, MatrixView.of(whole));

    for (Backend backend :
        Dense.vectorised()
            ? List.of(new ScalarBackend(), Dense.BACKEND, Dense.BACKEND)
            : List.of(Dense.BACKEND)) {
      DMatrixRMaj lower = random(size, size, random);
      backend.multiplyAdd(1, a, b, null, MatrixView.of(lower).lowerTriangle());
      Matrices.mirrorLower(lower);
      assertClose(lower, whole, 0);
    }
  }
}
