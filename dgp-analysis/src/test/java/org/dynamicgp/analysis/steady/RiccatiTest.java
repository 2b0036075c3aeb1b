package org.dynamicgp.analysis.steady;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dynamicgp.analysis.steady.Systems.assertClose;
import static org.dynamicgp.analysis.steady.Systems.covariance;
import static org.dynamicgp.analysis.steady.Systems.matrix;
import static org.dynamicgp.analysis.steady.Systems.random;
import static org.dynamicgp.analysis.steady.Systems.recursion;
import static org.dynamicgp.analysis.steady.Systems.withRadius;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RiccatiTest {
  private static final DMatrixRMaj ONE = matrix(1, 1);
  private static final DMatrixRMaj ZERO = matrix(1, 0);

  @Test
  @Tag("both-paths")
  void aNilpotentTransitionHasItsSolution() {
    Riccati.Solution solution =
        Riccati.solve(matrix(2, 0, 0, 1, 0), matrix(1, 0, 1), matrix(2, 1, 0, 0, 1), ONE)
            .orElseThrow();
    assertClose(solution.predicted(), matrix(2, 1, 0, 0, 2), 1e-15);
    assertThat(solution.stabilizing()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-30, 1e30})
  @Tag("both-paths")
  void aGrowingModeWithoutDisturbanceHasTheStabilizingSolution(double unit) {
    Riccati.Solution solution =
        Riccati.solve(matrix(1, 1.1), ONE, ZERO, matrix(1, unit)).orElseThrow();
    assertClose(solution.predicted(), matrix(1, 0.21 * unit), 1e-13);
    assertClose(solution.closedLoop(), matrix(1, 1 / 1.1), 1e-13);
  }

  @Test
  void aConstantIsKnownInTheEndAndItsLoopIsNotStable() {
    Riccati.Solution solution = Riccati.solve(ONE, ONE, ZERO, ONE).orElseThrow();
    assertThat(solution.predicted().get(0)).isZero();
    assertThat(solution.stabilizing()).isFalse();
  }

  @Test
  void aGrowingAConstantAndADecayingModeWithoutDisturbanceAreSolvedTogether() {
    DMatrixRMaj a = CommonOps_DDRM.diag(1.1, 1, 0.5);
    Riccati.Solution solution =
        Riccati.solve(a, matrix(1, 1, 1, 1), new DMatrixRMaj(3, 3), ONE).orElseThrow();
    assertClose(solution.predicted(), CommonOps_DDRM.diag(0.21, 0, 0), 1e-6);
    assertThat(solution.stabilizing()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-6, 1e-12})
  void aRandomWalkHasTheClosedForm(double q) {
    assertClose(
        Riccati.solve(ONE, ONE, matrix(1, q), ONE).orElseThrow().predicted(),
        matrix(1, q / 2 + Math.sqrt(q * q / 4 + q)),
        1e-9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.2, -1})
  void anUnseenModeThatDoesNotDecayHasNoSolutionInAnyCoordinates(double eigenvalue) {
    DMatrixRMaj a =
        Algebra.sandwich(matrix(2, 0.6, -0.8, 0.8, 0.6), CommonOps_DDRM.diag(eigenvalue, 0.5));
    assertThat(Riccati.solve(a, matrix(1, -0.8, 0.6), CommonOps_DDRM.identity(2), ONE)).isEmpty();
  }

  @Test
  void exactAndRepeatedReadingsAreAllowed() {
    Random random = new Random(2);
    DMatrixRMaj a = withRadius(4, 1.1, random);
    DMatrixRMaj q = covariance(4, 4, random);
    DMatrixRMaj expected = recursion(a, matrix(1, 1, 2, 3, 4), q, ZERO);
    DMatrixRMaj twice = matrix(2, 1, 2, 3, 4, 1, 2, 3, 4);
    assertClose(
        Riccati.solve(a, twice, q, new DMatrixRMaj(2, 2)).orElseThrow().predicted(),
        expected,
        1e-10);
  }

  @Test
  void anExactPositionWithADisturbedVelocityLeavesOneStepOfDoubt() {
    Riccati.Solution solution =
        Riccati.solve(matrix(2, 1, 1, 0, 1), matrix(1, 1, 0), matrix(2, 0, 0, 0, 1), ZERO)
            .orElseThrow();
    assertClose(solution.filtered(), matrix(2, 0, 0, 0, 1), 1e-12);
  }

  @Test
  void withoutSensorsItIsTheLyapunovEquation() {
    assertClose(
        Riccati.solve(matrix(1, 0.5), new DMatrixRMaj(0, 1), ONE, new DMatrixRMaj(0, 0))
            .orElseThrow()
            .filtered(),
        matrix(1, 4.0 / 3),
        1e-15);
  }

  @Property(seed = "4", tries = 60)
  void itIsTheLimitOfTheRecursionInAnyUnits(
      @ForAll @IntRange(min = 1, max = 9) int n, @ForAll long seed) {
    Random random = new Random(seed);
    int p = 1 + random.nextInt(3);
    DMatrixRMaj a = withRadius(n, 0.2 + 1.2 * random.nextDouble(), random);
    DMatrixRMaj c = random(p, n, random);
    DMatrixRMaj q = covariance(n, 1 + random.nextInt(n), random);
    DMatrixRMaj w = covariance(p, p + 2, random);
    double[] d = random.doubles(n, -9, 9).map(power -> Math.pow(10, power)).toArray();

    DMatrixRMaj scaled =
        Riccati.solve(
                Matrices.build(n, n, (i, j) -> a.get(i, j) * d[i] / d[j]),
                Matrices.build(p, n, (i, j) -> c.get(i, j) / d[j]),
                Matrices.build(n, n, (i, j) -> q.get(i, j) * d[i] * d[j]),
                w)
            .orElseThrow()
            .predicted();

    assertClose(
        Matrices.build(n, n, (i, j) -> scaled.get(i, j) / d[i] / d[j]),
        recursion(a, c, q, w),
        1e-9);
  }

  @Test
  void aWrongShapeIsNamed() {
    assertThatThrownBy(() -> Riccati.solve(ONE, matrix(1, 1, 1), ONE, ONE))
        .hasMessage("the observation matrix is 1 by 2, but must be 1 by 1");
  }
}
