package org.dynamicgp.analysis.internal.lowrank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.steady.Lyapunov;
import org.dynamicgp.analysis.steady.Riccati;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the corrections of low rank equal to the doubling algorithms. */
class LowRankSolverTest {
  private static final int SIDE = 13;
  private static final int SIZE = SIDE * SIDE;

  private final Random random = new Random(16);

  enum Dynamics {
    SLOW_DIAGONAL,
    INSULATED,
    SINGULAR_KRONECKER,
    SLOW_KRONECKER,
    NON_NORMAL,
    DENSE_WITH_LASTING_ROTATION
  }

  private Transition transition(Dynamics dynamics) {
    return switch (dynamics) {
      case SLOW_DIAGONAL -> diagonal(i -> 0.9999 / (1 + 1e-3 * i * i));
      case INSULATED -> diagonal(i -> Math.exp(-0.05 * i));
      case SINGULAR_KRONECKER ->
          Transition.kronecker(List.of(flow(0, 0, 0.9), flow(0.2, 0.3, 0.5)));
      case SLOW_KRONECKER ->
          Transition.kronecker(List.of(flow(0.01, 0.98, 0.01), flow(0.02, 0.95, 0.03)));
      case NON_NORMAL ->
          Transition.of(
              Matrices.kronecker(
                  List.of(flow(0, 0.5, 0.6).toMatrix(), flow(0.1, -0.4, 0.5).toMatrix())));
      case DENSE_WITH_LASTING_ROTATION -> {
        DMatrixRMaj a = Algebra.scaled(0.05, gaussian(SIZE, SIZE));
        CommonOps_DDRM.insert(new DMatrixRMaj(SIZE, 2), a, 0, 0);
        CommonOps_DDRM.insert(new DMatrixRMaj(2, 2, true, 0.6, 0.8, -0.8, 0.6), a, 0, 0);
        yield Transition.of(a);
      }
    };
  }

  private static Transition diagonal(IntToDoubleFunction entry) {
    return Transition.of(Matrices.build(SIZE, SIZE, (i, j) -> i == j ? entry.applyAsDouble(i) : 0));
  }

  private static Transition flow(double below, double on, double above) {
    return Transition.of(
        Matrices.build(
            SIDE, SIDE, (i, j) -> i == j ? on : i == j + 1 ? below : j == i + 1 ? above : 0));
  }

  private DMatrixRMaj gaussian(int rows, int columns) {
    return Matrices.build(rows, columns, (i, j) -> random.nextGaussian());
  }

  private static void assertClose(DMatrixRMaj actual, DMatrixRMaj expected) {
    assertThat(Algebra.largest(Algebra.minus(actual, expected)))
        .isLessThan(1e-8 * Algebra.largest(expected));
  }

  @ParameterizedTest
  @EnumSource(Dynamics.class)
  void agreesWithDoubling(Dynamics dynamics) {
    Transition a = transition(dynamics);
    DMatrixRMaj q = Dense.outer(gaussian(SIZE, 20));
    DMatrixRMaj c = gaussian(4, SIZE);
    DMatrixRMaj w = Dense.outer(gaussian(4, 3));
    Riccati.Solution expected = Riccati.solve(a.toMatrix(), c, q, w).orElseThrow();
    LowRankSolver solver = LowRankSolver.of(a, q, 1, SIZE).orElseThrow();

    LowRankSolver.Settled found = solver.riccati(c, w).orElseThrow();
    assertClose(found.gain(), expected.gain());
    assertClose(found.filtered().toMatrix(), expected.filtered());
    double trace = CommonOps_DDRM.trace(expected.filtered());
    assertThat(found.traces()[0]).isCloseTo(trace, within(1e-9 * trace));
    assertThat(found.filtered().trace(Algebra.identity(SIZE), Transition.identity(SIZE)))
        .isCloseTo(trace, within(1e-9 * trace));

    DMatrixRMaj indefinite = Algebra.symmetric(gaussian(SIZE, SIZE));
    DMatrixRMaj read = Algebra.times(c, a.toMatrix());
    assertClose(
        solver.withSource(indefinite).lyapunov(expected.gain(), read).orElseThrow().toMatrix(),
        Lyapunov.solve(expected.closedLoop(), indefinite).orElseThrow());
  }

  @Test
  void keepsTheDigitsOfAComponentInTinyUnits() {
    int half = 80;
    double[] units = IntStream.range(0, 2 * half).mapToDouble(i -> i < half ? 1 : 1e-12).toArray();
    DMatrixRMaj a = Algebra.scaled(0.06, gaussian(2 * half, 2 * half));
    DMatrixRMaj root = gaussian(2 * half, 10);
    DMatrixRMaj c = gaussian(3, 2 * half);
    DMatrixRMaj plain =
        Riccati.solve(a, c, Dense.outer(root), Algebra.identity(3)).orElseThrow().filtered();

    DMatrixRMaj found =
        LowRankSolver.of(
                Transition.of(
                    Matrices.build(
                        2 * half, 2 * half, (i, j) -> units[i] * a.get(i, j) / units[j])),
                Dense.outer(Matrices.build(2 * half, 10, (i, j) -> units[i] * root.get(i, j))),
                2,
                half)
            .orElseThrow()
            .riccati(
                Matrices.build(3, 2 * half, (i, j) -> c.get(i, j) / units[j]), Algebra.identity(3))
            .orElseThrow()
            .filtered()
            .toMatrix();
    assertClose(
        Matrices.build(2 * half, 2 * half, (i, j) -> found.get(i, j) / units[i] / units[j]), plain);
  }

  @Test
  void aMissedModeIsUnboundedOnlyIfItIsDisturbed() {
    Transition a = transition(Dynamics.INSULATED);
    DMatrixRMaj blind = gaussian(1, SIZE);
    blind.set(0, 0, 0);
    DMatrixRMaj q = Algebra.identity(SIZE);
    LowRankSolver disturbed = LowRankSolver.of(a, q, 1, SIZE).orElseThrow();
    assertThat(disturbed.unbounded(new DMatrixRMaj(0, SIZE))).isTrue();
    assertThat(disturbed.unbounded(blind)).isTrue();
    assertThat(disturbed.riccati(blind, Algebra.identity(1))).isEmpty();
    assertThat(disturbed.unbounded(gaussian(1, SIZE))).isFalse();
    q.set(0, 0, 0);
    assertThat(LowRankSolver.of(a, q, 1, SIZE).orElseThrow().unbounded(blind)).isFalse();
  }

  @Test
  void leavesGrowthRandomWalksAndRepeatedExactReadingsToTheGeneralSolver() {
    DMatrixRMaj q = Algebra.identity(SIZE);
    assertThat(LowRankSolver.of(diagonal(i -> i == 0 ? 1.01 : 0.5), q, 1, SIZE)).isEmpty();
    assertThat(LowRankSolver.of(Transition.identity(SIZE), q, 1, SIZE)).isEmpty();
    DMatrixRMaj row = gaussian(1, SIZE);
    LowRankSolver solver = LowRankSolver.of(diagonal(i -> 0.5), q, 1, SIZE).orElseThrow();
    assertThat(solver.riccati(Algebra.stack(row, row), new DMatrixRMaj(2, 2))).isEmpty();
  }

  @Test
  void eliminationPivotsAcrossPanels() {
    for (int size : new int[] {1, 5, 32, 75}) {
      DMatrixRMaj a = gaussian(size, size);
      a.set(0, 0, size == 1 ? 2 : 0);
      DMatrixRMaj x = gaussian(size, 3);
      assertClose(GaussianElimination.solve(a, Algebra.times(a, x)), x);
    }
  }
}
