package org.dynamicgp.core.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dynamicgp.core.Checks.assertClose;
import static org.dynamicgp.core.Checks.covariance;
import static org.dynamicgp.core.Checks.plus;
import static org.dynamicgp.core.Checks.random;
import static org.dynamicgp.core.Checks.times;
import static org.dynamicgp.core.Checks.transposed;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransitionTest {
  @Property(seed = "3", tries = 40)
  void everyStructureActsAsItsMatrix(
      @ForAll @IntRange(min = 2, max = 13) int a,
      @ForAll @IntRange(min = 2, max = 7) int b,
      @ForAll @IntRange(min = 1, max = 3) int c) {
    Random random = new Random(100L * a + 10L * b + c);
    int n = a * b * c;
    DMatrixRMaj full = random(n, n, random);
    DMatrixRMaj interleaved = Matrices.build(n, n, (i, j) -> i % a == j % a ? full.get(i, j) : 0);
    DMatrixRMaj diagonal = Matrices.build(n, n, (i, j) -> i == j ? full.get(i, j) : 0);
    List<DMatrixRMaj> factors =
        List.of(random(a, a, random), random(b, b, random), random(c, c, random));
    DMatrixRMaj kronecker =
        CommonOps_DDRM.kron(
            factors.get(0), CommonOps_DDRM.kron(factors.get(1), factors.get(2), null), null);

    check(Transition.of(full), full, Transition.Structure.DENSE);
    check(Transition.of(interleaved), interleaved, Transition.Structure.BLOCK_DIAGONAL);
    check(Transition.of(diagonal), diagonal, Transition.Structure.DIAGONAL);
    check(
        Transition.kronecker(factors.stream().map(Transition::of).toList()),
        kronecker,
        Transition.Structure.KRONECKER);
    check(
        Transition.kronecker(List.of(Transition.of(diagonal), Transition.identity(2))),
        CommonOps_DDRM.kron(diagonal, CommonOps_DDRM.identity(2), null),
        Transition.Structure.DIAGONAL);
  }

  @ParameterizedTest
  @CsvSource({"9,11,1", "1,97,1", "17,1,5", "2,3,17", "14,15,1"})
  void transitionsOfSeveralPanelsActAsTheirMatrices(int a, int b, int c) {
    everyStructureActsAsItsMatrix(Math.max(a, 2), b, c);
    Random random = new Random(a);
    DMatrixRMaj left = random(a, a, random);
    DMatrixRMaj right = random(b * c, b * c, random);
    DMatrixRMaj extra = random(5, 5, random);
    int n = a * b * c;
    DMatrixRMaj whole = new DMatrixRMaj(n + 5, n + 5);
    CommonOps_DDRM.insert(extra, whole, 0, 0);
    CommonOps_DDRM.insert(CommonOps_DDRM.kron(left, right, null), whole, 5, 5);
    Transition product = Transition.kronecker(List.of(Transition.of(left), Transition.of(right)));
    check(
        Transition.blockDiagonal(Transition.of(extra), product),
        whole,
        Transition.Structure.BLOCK_DIAGONAL);
  }

  @ParameterizedTest
  @CsvSource({"2,1", "3,40", "33,7", "101,19"})
  void aDiagonalBorderActsAsItsMatrix(int inner, int border) {
    Random random = new Random(inner);
    DMatrixRMaj left = random(inner, inner, random);
    DMatrixRMaj right = random(2, 2, random);
    DMatrixRMaj diagonal = CommonOps_DDRM.diag(random(border, 1, random).data);
    int n = 2 * inner;
    DMatrixRMaj whole = new DMatrixRMaj(n + 2 * border, n + 2 * border);
    CommonOps_DDRM.insert(CommonOps_DDRM.kron(left, right, null), whole, 0, 0);
    CommonOps_DDRM.insert(diagonal, whole, n, n);
    CommonOps_DDRM.insert(diagonal, whole, n + border, n + border);
    Transition rest = Transition.of(diagonal);

    for (Transition first :
        List.of(
            Transition.of(CommonOps_DDRM.kron(left, right, null)),
            Transition.kronecker(List.of(Transition.of(left), Transition.of(right))))) {
      check(
          Transition.blockDiagonal(Transition.blockDiagonal(first, rest), rest),
          whole,
          Transition.Structure.BLOCK_DIAGONAL);
    }
  }

  @Test
  void anOperandOfAnotherSizeOrInThePlaceOfTheResultIsRefused() {
    DMatrixRMaj x = new DMatrixRMaj(3, 3);
    assertThatThrownBy(() -> Transition.identity(4).apply(x)).hasMessageContaining("3 by 3");
    assertThatThrownBy(() -> Transition.identity(3).apply(x, x)).hasMessageContaining("operand");
  }

  private static void check(
      Transition transition, DMatrixRMaj matrix, Transition.Structure structure) {
    Random random = new Random(0);
    DMatrixRMaj mean = random(matrix.numRows, 1, random);
    DMatrixRMaj covariance = covariance(matrix.numRows, 4, random);
    DMatrixRMaj propagated = transition.propagate(covariance);

    assertThat(transition.structure()).isEqualTo(structure);
    assertClose(transition.toMatrix(), matrix, 1e-14);
    assertClose(transition.times(3).toMatrix(), plus(matrix, 2, matrix), 1e-14);
    assertClose(transition.apply(mean.data), times(matrix, mean).data, 1e-13);
    assertClose(propagated, times(matrix, covariance, transposed(matrix)), 1e-13);
    assertClose(propagated, transposed(propagated), 0);
    assertClose(transition.applyTransposed(mean), times(transposed(matrix), mean), 1e-13);
    assertClose(
        transition.times(3).applyTransposed(mean.data),
        times(transposed(plus(matrix, 2, matrix)), mean).data,
        1e-13);
    assertThat(transition.transposed().structure()).isEqualTo(structure);
    assertClose(transition.squared().apply(mean), times(matrix, times(matrix, mean)), 1e-13);
    DMatrixRMaj used = random(matrix.numRows, matrix.numRows, random);
    transition.propagate(covariance, propagated, used);
    assertClose(used, plus(propagated, 1, propagated), 1e-14);
  }
}
