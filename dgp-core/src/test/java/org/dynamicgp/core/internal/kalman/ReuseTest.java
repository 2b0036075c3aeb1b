package org.dynamicgp.core.internal.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dynamicgp.core.Checks.assertClose;
import static org.dynamicgp.core.internal.kalman.Problem.bytes;

import java.io.IOException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.dynamicgp.core.internal.kalman.Problem.Dynamics;
import org.dynamicgp.core.internal.kalman.Problem.Sensors;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The reuse of gains and of storage never shows in a result. */
class ReuseTest {
  @ParameterizedTest
  @CsvSource({"DENSE,3,0", "KRONECKER,31,0", "DIAGONAL,2,2"})
  void aConvergedGainIsReusedUntilTheSensorsChange(Dynamics dynamics, int readings, int gap) {
    Problem problem = new Problem(3, 5, dynamics, true);
    Observation fixed = problem.observation(Sensors.DENSE, readings, 1);
    for (int round = 0; round < 2; round++) {
      StoredCovariance last = null;
      for (int t = 0; t < 200; t++) {
        last = problem.kalman.belief().form;
        problem.run(fixed, 1);
        for (int k = 0; k < gap; k++) {
          problem.predict();
        }
      }
      assertThat(problem.kalman.belief().form).isSameAs(last);
      problem.assertEqualsPlain(1e-12);
      problem.run(problem.observation(Sensors.DENSE, 4, 1), 1);
      problem.run(fixed, 1);
      problem.assertEqualsPlain(1e-12);
    }
  }

  @Test
  void aSteadyBeliefAnswersEachQuestionOnItsOwn() {
    Problem problem = new Problem(2, 2, Dynamics.DENSE, true);
    problem.run(problem.observation(Sensors.DENSE, 3, 1), 200);
    GaussianState steady = problem.kalman.belief();
    DMatrixRMaj rows = CommonOps_DDRM.identity(4);
    ObservationMatrix same = ObservationMatrix.of(rows.copy());
    steady.variances(same)[0] = -1;
    assertClose(steady.variances(same), steady.form.diagonal, 0);
    rows.set(0, 0, 2);
    assertThat(steady.variances(ObservationMatrix.of(rows))[0])
        .isEqualTo(4 * steady.form.diagonal[0]);
  }

  @Test
  void aSlowDriftIsNotTakenForConvergence() {
    // Each step adds 20 units in the last place to a variance that no sensor reads.
    double drift = 20 * Math.ulp(1.0);
    KalmanFilter kalman = new KalmanFilter(new double[2], CommonOps_DDRM.identity(2), false);
    LinearStep step = new LinearStep(Transition.identity(2), CommonOps_DDRM.diag(1, drift));
    Observation first = new Observation(new DMatrixRMaj(1, 2, true, 1, 0), new double[] {1});
    for (int t = 0; t < 1000; t++) {
      kalman.update(first, new double[1]);
      kalman.predict(step);
    }
    assertThat(kalman.belief().form.diagonal[1] - 1).isCloseTo(1000 * drift, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({"3,true", "20,true", "3,false"})
  void savingOrCopyingAtEveryStageGivesTheBitsOfOneRun(int readings, boolean disturbed)
      throws IOException {
    Problem problem = new Problem(3, 3, Dynamics.DENSE, disturbed);
    Observation fixed = problem.observation(Sensors.DENSE, readings, 1);
    KalmanFilter resumed = problem.kalman.copy();
    KalmanFilter copied = problem.kalman.copy();
    for (int t = 0; t < 200; t++) {
      double[] values = problem.values(fixed);
      problem.kalman.update(fixed, values);
      problem.kalman.predict(problem.step);
      resumed.update(new Observation(fixed.matrix.toMatrix(), fixed.variances), values);
      resumed = problem.read(bytes(resumed));
      resumed.predict(problem.step);
      resumed = problem.read(bytes(resumed));
      copied.update(fixed, values);
      copied = copied.copy();
      copied.predict(problem.step);
    }
    assertThat(bytes(resumed)).isEqualTo(bytes(problem.kalman)).isEqualTo(bytes(copied));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void stepsTakeTurnsWithAFewMatricesAndLeaveSnapshotsAlone(boolean disturbed) {
    Problem problem = new Problem(3, 7, Dynamics.DENSE, disturbed);
    Observation observation = problem.observation(Sensors.DENSE, 30, 1);
    problem.run(observation, 2);
    GaussianState snapshot = problem.kalman.belief();
    DMatrixRMaj before = snapshot.covariance();
    problem.run(observation, 5);
    assertClose(snapshot.covariance(), before, 0);

    KalmanWorkspace work = new KalmanWorkspace();
    Set<double[]> arrays = Collections.newSetFromMap(new IdentityHashMap<>());
    StoredCovariance form = snapshot.form;
    for (int t = 0; t < 10; t++) {
      StoredCovariance next = form.predict(problem.step, work);
      work.recycle(form, next);
      arrays.add(next.matrix.data);
      form = next;
    }
    assertThat(arrays).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 200})
  void aRefusedUpdateLeavesNoTrace(int steps) {
    Problem problem = new Problem(3, 7, Dynamics.DENSE, true);
    Observation fixed = problem.observation(Sensors.DENSE, 30, 1);
    problem.run(fixed, steps);
    Observation contradictory = problem.observation(Sensors.DENSE, 30, 0);
    assertThatThrownBy(() -> problem.kalman.update(contradictory, problem.values(contradictory)))
        .isInstanceOfSatisfying(
            ConflictException.class, conflict -> assertThat(conflict.row).isEqualTo(21));
    double[] huge = problem.values(fixed);
    huge[29] = 1e200;
    assertThatThrownBy(() -> problem.kalman.update(fixed, huge))
        .isInstanceOf(OverflowException.class);
    problem.run(fixed, 2);
    problem.assertEqualsPlain(1e-12);
  }
}
