package org.dynamicgp.core.internal.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dynamicgp.core.Checks.assertClose;
import static org.dynamicgp.core.Checks.times;
import static org.dynamicgp.core.Checks.transposed;

import java.util.Arrays;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dynamicgp.core.internal.kalman.Problem.Dynamics;
import org.dynamicgp.core.internal.kalman.Problem.Sensors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every shortcut gives the plain filter's answer, at sizes that fit no vector, tile or batch. */
class FastPathsTest {
  @Property(seed = "21", tries = 150, edgeCases = EdgeCasesMode.NONE)
  void anyStructureFormAndNumberOfReadingsEqualsThePlainFilter(
      @ForAll @IntRange(min = 1, max = 7) int across,
      @ForAll @IntRange(min = 1, max = 9) int along,
      @ForAll @IntRange(min = 1, max = 130) int readings,
      @ForAll Dynamics dynamics,
      @ForAll Sensors sensors,
      @ForAll boolean disturbed) {
    // Without a disturbance, a nilpotent transition would leave only round-off to compare.
    check(across, along, readings, dynamics, sensors, disturbed || dynamics == Dynamics.NILPOTENT);
  }

  @ParameterizedTest
  @CsvSource({
    "13,15,53,DENSE,DENSE,true",
    "9,11,163,KRONECKER,SPARSE,true",
    "11,9,163,KRONECKER,DENSE,false",
    "2,53,5,BLOCKS,PARTIAL,true",
    "53,2,7,BLOCKS,DENSE,false",
    "1,101,251,DIAGONAL,PARTIAL,true"
  })
  void check(
      int across, int along, int readings, Dynamics dynamics, Sensors sensors, boolean disturbed) {
    Problem problem = new Problem(across, along, dynamics, disturbed);
    Observation fixed = problem.observation(sensors, readings, 1);
    problem.run(fixed, 2);
    problem.run(problem.observation(sensors, readings / 3 + 1, 1), 1);
    problem.assertEqualsPlain(1e-11);
    DMatrixRMaj all =
        times(
            fixed.matrix.toMatrix(), problem.plain.covariance, transposed(fixed.matrix.toMatrix()));
    DMatrixRMaj expected = new DMatrixRMaj(readings, 1);
    CommonOps_DDRM.extractDiag(all, expected);
    assertClose(problem.kalman.belief().variances(fixed.matrix), expected.data, 1e-11);
  }

  @ParameterizedTest
  @CsvSource({"DENSE,37", "SPARSE,37", "PARTIAL,13"})
  void manyReadingsBecomeOneForEachCoefficientThatTheyRead(Sensors sensors, int read) {
    Problem problem = new Problem(1, 37, Dynamics.DENSE, true);
    Observation observation = problem.observation(sensors, 111, 1);
    int[] terms = {0, 0};
    problem.kalman.update(
        observation,
        problem.values(observation),
        (e, variance, count) -> {
          terms[0]++;
          terms[1] += count;
        });
    assertThat(terms).containsExactly(read + 1, 111);
    assertThat(observation.matrix instanceof SparseRows).isEqualTo(sensors == Sensors.SPARSE);
  }

  @Test
  void manyReadingsThatAreRepeatsBlindOrPartlyExactEqualThePlainFilter() {
    Problem problem = new Problem(3, 3, Dynamics.DENSE, true);
    Observation few = problem.observation(Sensors.DENSE, 8, 1);
    double[] ones = new double[24];
    Arrays.fill(ones, 1);
    problem.run(
        new Observation(
            CommonOps_DDRM.concatRowsMulti(
                few.matrix.toMatrix(), few.matrix.toMatrix(), few.matrix.toMatrix()),
            ones),
        2);
    problem.run(new Observation(new DMatrixRMaj(24, 9), ones), 2);
    double[] oneExact = ones.clone();
    oneExact[5] = 0;
    problem.run(
        new Observation(problem.observation(Sensors.DENSE, 24, 1).matrix.toMatrix(), oneExact), 4);
    problem.assertEqualsPlain(1e-11);
  }

  @Property(seed = "22", tries = 20)
  void theSquareRootFormWithADisturbanceEqualsThePlainFilter(
      @ForAll @IntRange(min = 9, max = 61) int size, @ForAll Sensors sensors) {
    Problem problem = new Problem(1, size, Dynamics.DENSE, true);
    // Long enough for the factor to grow and be narrowed.
    problem.run(problem.observation(sensors, size / 4, 0), 6);
    assertThat(problem.kalman.belief().form).isInstanceOf(SquareRootForm.class);
    problem.assertEqualsPlain(1e-9);
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void growingAppendsCoefficientsThatAreExactlyZero(boolean disturbed) {
    Problem problem = new Problem(2, 3, Dynamics.DENSE, disturbed);
    problem.run(problem.observation(Sensors.DENSE, 2, 1), 2);
    problem.kalman.apply(new Operation.Insertion(problem.size, 9 - problem.size));
    DMatrixRMaj padded = new DMatrixRMaj(9, 9);
    CommonOps_DDRM.insert(problem.plain.covariance, padded, 0, 0);
    assertClose(problem.kalman.belief().covariance(), padded, 1e-13);
    assertClose(problem.kalman.belief().mean(), Arrays.copyOf(problem.plain.mean.data, 9), 1e-13);
  }
}
