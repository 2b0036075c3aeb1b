package org.dynamicgp.core.internal.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dynamicgp.core.Checks.assertClose;

import java.io.IOException;
import java.util.Arrays;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.kalman.Problem.Dynamics;
import org.dynamicgp.core.internal.kalman.Problem.Sensors;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A large covariance puts off its upper triangle and its updates, and that never shows in a result.
 */
@Tag("one-path")
class LargeCovarianceTest {
  @ParameterizedTest
  @CsvSource({
    "1,401,DIAGONAL,DENSE,7",
    "1,259,DIAGONAL,PARTIAL,70",
    "1,257,DIAGONAL,SPARSE,5",
    "15,19,KRONECKER,PARTIAL,3",
    "1,263,NON_NORMAL,DENSE,9",
    "3,87,BLOCKS,DENSE,1"
  })
  void itEqualsThePlainFilterWithTheBitsOfAFilterThatIsSavedAtEveryStage(
      int across, int along, Dynamics dynamics, Sensors sensors, int readings) throws IOException {
    Problem problem = new Problem(across, along, dynamics, true);
    KalmanFilter resumed = problem.kalman.copy();
    for (char operation : "upuupp".toCharArray()) {
      if (operation == 'u') {
        Observation observation = problem.observation(sensors, readings, 1);
        double[] values = problem.values(observation);
        problem.kalman.preview(observation.matrix);
        problem.update(observation, values);
        resumed.update(observation, values);
      } else {
        problem.predict();
        resumed.predict(problem.step);
      }
      resumed = problem.read(Problem.bytes(resumed));
    }

    assertThat(Arrays.mismatch(Problem.bytes(problem.kalman), Problem.bytes(resumed)))
        .isEqualTo(-1);
    problem.assertEqualsPlain(1e-11);
  }

  @Test
  void aBeliefOutlastsTheStepsAfterItsPostponedUpdate() {
    Problem problem = new Problem(1, 256, Dynamics.DIAGONAL, true);
    Observation observation = problem.observation(Sensors.DENSE, 3, 1);
    problem.update(observation, problem.values(observation));
    GaussianState earlier = problem.kalman.belief();
    DMatrixRMaj expected = problem.plain.covariance.copy();
    problem.predict();
    problem.run(observation, 2);

    assertClose(earlier.covariance(), expected, 1e-11);
    problem.assertEqualsPlain(1e-11);
  }

  @Test
  void aRefusedOperationLeavesAPostponedUpdateIntact() throws IOException {
    Problem problem = new Problem(1, 256, Dynamics.DIAGONAL, true);
    KalmanFilter unharmed = problem.kalman.copy();
    double[] huge = new double[problem.size];
    Arrays.fill(huge, 1e200);
    for (int t = 0; t < 4; t++) {
      Observation observation = problem.observation(Sensors.DENSE, 3, 1);
      double[] values = problem.values(observation);
      problem.kalman.update(observation, values);
      unharmed.update(observation, values);
      assertThatThrownBy(
              t % 2 == 0
                  ? () -> problem.kalman.predict(problem.step.withShift(huge))
                  : () -> problem.kalman.update(observation, Arrays.copyOf(huge, 3)))
          .isInstanceOf(OverflowException.class);
      problem.kalman.predict(problem.step);
      unharmed.predict(problem.step);
    }

    assertThat(Arrays.mismatch(Problem.bytes(problem.kalman), Problem.bytes(unharmed)))
        .isEqualTo(-1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e4})
  void aPredictionThatNeedsTheSquareRootTakesThePostponedUpdateAlong(double factor) {
    Problem problem = new Problem(1, 256, Dynamics.DIAGONAL, true);
    DMatrixRMaj a = Algebra.scaled(factor, problem.matrix);
    DMatrixRMaj q = Algebra.scaled(1e-6, Algebra.identity(problem.size));
    Observation observation = problem.observation(Sensors.DENSE, 3, 1);
    problem.update(observation, problem.values(observation));
    problem.kalman.predict(new LinearStep(Transition.of(a), q));
    problem.plain.predict(a, q);

    assertThat(problem.kalman.belief().form).isInstanceOf(SquareRootForm.class);
    problem.assertEqualsPlain(1e-11);
  }
}
