package org.dynamicgp.analysis.internal.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

/** Holds the methods for large matrices equal to those that find every eigenvalue. */
class LargeMatricesTest {
  private static final int SIZE = 120;

  private final Random random = new Random(16);

  private DMatrixRMaj gaussian(int rows, int columns) {
    return Matrices.build(rows, columns, (i, j) -> random.nextGaussian());
  }

  /**
   * Returns a dense matrix with these eigenvalues, which is not normal unless the coupling is 0.
   */
  private DMatrixRMaj withEigenvalues(IntToDoubleFunction value, double coupling) {
    DMatrixRMaj turn = OrthonormalSpan.of(gaussian(SIZE, SIZE));
    DMatrixRMaj triangular =
        Matrices.build(
            SIZE,
            SIZE,
            (i, j) ->
                i == j
                    ? value.applyAsDouble(i)
                    : j > i && j > 5 ? coupling * random.nextGaussian() : 0);
    return Algebra.transposedTimes(turn, Algebra.times(triangular, turn));
  }

  private static void assertClose(DMatrixRMaj actual, DMatrixRMaj expected) {
    assertThat(Algebra.largest(Algebra.minus(actual, expected)))
        .isLessThan(1e-10 * Algebra.largest(expected));
  }

  @Test
  void findsTheNormOfClusteredIndefiniteAndSingularMatrices() {
    List<IntToDoubleFunction> spectra =
        List.of(
            i -> 2 - 1e-6 * i * i, i -> i == 7 ? -2 : 1.999 / (1 + i), i -> i < 3 ? 2 : 0, i -> 2);
    for (IntToDoubleFunction spectrum : spectra) {
      DMatrixRMaj a = Algebra.scaled(1e-200, withEigenvalues(spectrum, 0));
      assertThat(Eigenvalues.symmetricNorm(a)).isCloseTo(2e-200, within(1e-212));
    }
    assertThat(Eigenvalues.symmetricNorm(new DMatrixRMaj(SIZE, SIZE))).isZero();
  }

  @Test
  void factoredPowersGiveTheSameSumsAndRadius() {
    for (double radius : new double[] {0.3, 0.9999}) {
      DMatrixRMaj a = withEigenvalues(i -> i > 100 ? 0 : radius * Math.pow(-0.9, i), 0.01 * radius);
      DMatrixRMaj q = Algebra.symmetric(gaussian(SIZE, SIZE));
      MatrixPowers factored = new MatrixPowers(Transition.of(a), MatrixBalancing.equalUnits(SIZE));
      MatrixPowers whole = new MatrixPowers(a);
      MatrixPowers transposed = new MatrixPowers(Algebra.transposed(a));
      assertClose(factored.lyapunov(q).orElseThrow(), whole.lyapunov(q).orElseThrow());
      assertClose(
          factored.sylvester(factored.transposed(), q).orElseThrow(),
          whole.sylvester(transposed, q).orElseThrow());
      assertThat(factored.radius().orElseThrow()).isCloseTo(radius, within(1e-12));
      assertThat(Eigenvalues.radius(a)).isCloseTo(radius, within(1e-12));
    }
  }

  @Test
  void theRadiusOfAStrongFlowIsNotThatOfItsFactoredPowers() {
    DMatrixRMaj a =
        Matrices.build(
            SIZE, SIZE, (i, j) -> i == j + 1 ? 0.6 : i == j ? 0.35 : i == j - 1 ? 0.05 : 0);
    double exact = 0.35 + 2 * Math.sqrt(0.6 * 0.05) * Math.cos(Math.PI / (SIZE + 1));
    assertThat(Eigenvalues.radius(a)).isCloseTo(exact, within(1e-9));
    MatrixPowers powers = new MatrixPowers(Transition.of(a), MatrixBalancing.equalUnits(SIZE));
    assertThat(powers.radius().orElse(exact)).isCloseTo(exact, within(1e-9));
  }

  @Test
  void aDriftMultipliesTheRadiusOfAGaussianKernelByAKnownFactor() {
    // The two matrices are similar by a diagonal one, but for that factor.
    DoubleFunction<DMatrixRMaj> kernel =
        drift -> Matrices.build(200, 200, (i, j) -> Math.exp(-Math.pow(i - j - drift, 2) / 8) / 5);
    double still = Eigenvalues.symmetricNorm(kernel.apply(0));
    for (double drift : new double[] {0.2, 0.5, 1, 2, 3}) {
      assertThat(Eigenvalues.radius(kernel.apply(drift)))
          .isCloseTo(still * Math.exp(-drift * drift / 8), within(1e-8));
    }
  }

  @Test
  void kroneckerFactorsKeepTheCouplingToAComponentInTinyUnits() {
    int half = SIZE / 2;
    DMatrixRMaj a = Matrices.kronecker(List.of(Algebra.identity(2), gaussian(half, half)));
    DMatrixRMaj coupling = gaussian(half, half);
    CommonOps_DDRM.insert(Algebra.scaled(1e-16, coupling), a, half, 0);
    DMatrixRMaj found = KroneckerFactors.structured(a, 2).toMatrix();
    assertClose(Algebra.scaled(1e16, CommonOps_DDRM.extract(found, half, SIZE, 0, half)), coupling);
  }

  @Test
  void findsTheModesThatDoNotDecayWithinAPower() {
    DMatrixRMaj a =
        withEigenvalues(i -> i < 2 ? 1 : i == 2 ? -1 : 0.99 * Math.pow(0.9, i - 3), 0.01);
    DMatrixRMaj found = Algebra.stack(NonDecayingSubspace.subspaces(a), SIZE);
    DMatrixRMaj expected = Algebra.stack(NonDecayingSubspace.byEigenvalues(a), SIZE);
    assertThat(found.numRows).isEqualTo(3);
    assertClose(Algebra.gram(found), Algebra.gram(expected));
  }

  @Test
  void findsKroneckerFactorsOnlyWhereThereAreSome() {
    DMatrixRMaj a = Matrices.kronecker(List.of(gaussian(15, 15), gaussian(8, 8)));
    Transition structured = KroneckerFactors.structured(a, 1);
    assertThat(structured.structure()).isEqualTo(Transition.Structure.KRONECKER);
    assertClose(structured.toMatrix(), a);
    assertThat(Eigenvalues.radius(a)).isCloseTo(Eigenvalues.of(a).get(0).abs(), within(1e-10));
    a.add(SIZE - 1, SIZE - 2, 1e-11);
    assertThat(KroneckerFactors.structured(a, 1).structure()).isEqualTo(Transition.Structure.DENSE);
  }
}
