package org.dynamicgp.analysis.steady;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dynamicgp.analysis.steady.Systems.assertClose;
import static org.dynamicgp.analysis.steady.Systems.matrix;
import static org.dynamicgp.analysis.steady.Systems.random;
import static org.dynamicgp.analysis.steady.Systems.withRadius;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LyapunovTest {
  @Property(seed = "3", tries = 60)
  void itEqualsTheSolutionOfTheLinearSystem(
      @ForAll @IntRange(min = 1, max = 8) int n, @ForAll long seed) {
    Random random = new Random(seed);
    DMatrixRMaj a = withRadius(n, 0.999 * random.nextDouble(), random);
    DMatrixRMaj q = Algebra.symmetric(random(n, n, random));
    DMatrixRMaj system = Algebra.minus(Algebra.identity(n * n), CommonOps_DDRM.kron(a, a, null));
    assertClose(
        Lyapunov.solve(a, q).orElseThrow(), Systems.solve(system, matrix(n * n, q.data)), 1e-11);
  }

  @Test
  void aNilpotentChainKeepsItsSmallestEntries() {
    DMatrixRMaj a = matrix(3, 0, 0, 0, 1e-20, 0, 0, 0, 1e-20, 0);
    DMatrixRMaj x = Lyapunov.solve(a, CommonOps_DDRM.diag(1, 0, 0)).orElseThrow();
    assertThat(x.get(2, 2)).isCloseTo(1e-80, withinPercentage(1e-10));
  }

  @Test
  void aSlowModeIsSummedToItsEnd() {
    double a = 1 - 1e-7;
    assertClose(
        Lyapunov.solve(matrix(1, a), matrix(1, 1)).orElseThrow(),
        matrix(1, 1 / (1 - a) / (1 + a)),
        1e-8);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1 - 1e-15, -1, 1.0001, 1e200})
  void aModeThatDoesNotDecayHasNoSolution(double eigenvalue) {
    assertThat(Lyapunov.solve(matrix(2, eigenvalue, 1, 0, 0.5), CommonOps_DDRM.identity(2)))
        .isEmpty();
  }
}
