package org.dynamicgp.core.internal.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dynamicgp.core.Checks.assertClose;
import static org.dynamicgp.core.Checks.times;
import static org.dynamicgp.core.Checks.transposed;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Hessenberg;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.kalman.Problem.Dynamics;
import org.dynamicgp.core.internal.kalman.Problem.Sensors;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A long run with a dense transition changes its coordinates, and that never shows in a result. */
class CondensedFormTest {
  /** Returns a number of steps after which the form is in use. */
  private static int enough(Problem problem) {
    return StepStreak.patience(problem.size) + 3;
  }

  private static void assertCondensed(KalmanFilter kalman, boolean expected) {
    assertThat(kalman.belief().form instanceof CondensedForm).isEqualTo(expected);
  }

  @Property(seed = "31", tries = 10, edgeCases = EdgeCasesMode.NONE)
  void anyDenseTransitionEqualsThePlainFilter(
      @ForAll @IntRange(min = 40, max = 61) int size,
      @ForAll @IntRange(min = 1, max = 12) int readings,
      @ForAll("dense") Dynamics dynamics,
      @ForAll Sensors sensors) {
    check(size, readings, dynamics, sensors);
  }

  @Provide
  Arbitrary<Dynamics> dense() {
    return Arbitraries.of(
        Dynamics.DENSE, Dynamics.SINGULAR, Dynamics.NILPOTENT, Dynamics.NON_NORMAL);
  }

  @ParameterizedTest
  @CsvSource({"61,30,NON_NORMAL,DENSE", "163,5,SINGULAR,SPARSE"})
  void check(int size, int readings, Dynamics dynamics, Sensors sensors) {
    Problem problem = new Problem(1, size, dynamics, true);
    for (int t = 0; t < enough(problem); t++) {
      problem.run(problem.observation(sensors, readings, 1 + t % 5), 1);
    }
    assertCondensed(problem.kalman, true);
    problem.assertEqualsPlain(1e-11);

    GaussianState state = problem.kalman.belief();
    for (int count : new int[] {3, size, 4 * size}) {
      ObservationMatrix rows = problem.observation(sensors, count, 1).matrix;
      DMatrixRMaj cross = times(rows.toMatrix(), problem.plain.covariance);
      DMatrixRMaj all = times(cross, transposed(rows.toMatrix()));
      double[] variances = IntStream.range(0, count).mapToDouble(i -> all.get(i, i)).toArray();
      assertClose(state.crossCovariance(rows), cross, 1e-11);
      assertClose(state.covariance(rows, rows), all, 1e-11);
      assertClose(state.variances(rows), variances, 1e-11);
      assertClose(problem.kalman.preview(rows), variances, 1e-11);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 31, 160, 245, 333})
  void theReductionIsOrthogonalAndLeavesOnlyItsBand(int size) {
    DMatrixRMaj a = new Problem(1, size, Dynamics.DENSE, false).matrix;
    DMatrixRMaj z = Hessenberg.rotation(a.copy());
    DMatrixRMaj h = Algebra.transposedTimes(z, Algebra.times(a, z));
    DMatrixRMaj banded = h.copy();
    Hessenberg.truncate(banded);

    assertClose(Algebra.gram(z), Algebra.identity(size), 1e-14);
    assertClose(banded, h, 1e-14);
    assertThat(Matrices.lowerBandwidth(banded)).isEqualTo(Hessenberg.bandwidth(size));
    DMatrixRMaj p = Algebra.gram(a);
    assertClose(Transition.of(banded).propagate(p), times(banded, p, transposed(banded)), 1e-14);
  }

  @Test
  void entriesInVeryDifferentUnitsKeepTheirDigits() {
    Problem problem = new Problem(1, 42, Dynamics.DENSE, true);
    double[] units =
        problem.random.doubles(42, -12, 12).map(power -> Math.pow(10, power)).toArray();
    LinearStep step =
        new LinearStep(
            Transition.of(
                Matrices.build(42, 42, (i, j) -> problem.matrix.get(i, j) * units[i] / units[j])),
            Matrices.build(
                42, 42, (i, j) -> problem.step.noise().covariance.get(i, j) * units[i] * units[j]));
    KalmanFilter scaled =
        new KalmanFilter(
            IntStream.range(0, 42).mapToDouble(i -> problem.plain.mean.get(i) * units[i]).toArray(),
            Matrices.build(
                42, 42, (i, j) -> problem.plain.covariance.get(i, j) * units[i] * units[j]),
            false);
    for (int t = 0; t < enough(problem); t++) {
      Observation observation = problem.observation(Sensors.DENSE, 3, 1);
      double[] values = problem.values(observation);
      DMatrixRMaj rows = observation.matrix.toMatrix();
      CommonOps_DDRM.divideCols(rows, units);
      scaled.update(new Observation(rows, observation.variances), values);
      scaled.predict(step);
      problem.update(observation, values);
      problem.predict();
    }

    assertCondensed(scaled, true);
    DMatrixRMaj covariance = scaled.belief().covariance();
    assertClose(
        Matrices.build(42, 42, (i, j) -> covariance.get(i, j) / units[i] / units[j]),
        problem.plain.covariance,
        1e-12);
    assertClose(
        IntStream.range(0, 42).mapToDouble(i -> scaled.mean()[i] / units[i]).toArray(),
        problem.plain.mean.data,
        1e-12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"another step", "many readings", "an exact reading", "a sharp reading"})
  void whatTheFormCannotServeEndsIt(String event) {
    Problem problem = new Problem(1, 41, Dynamics.DENSE, true);
    problem.move(Sensors.DENSE, 2, enough(problem));
    assertCondensed(problem.kalman, true);
    switch (event) {
      case "another step" -> {
        DMatrixRMaj other = transposed(problem.matrix);
        problem.kalman.predict(new LinearStep(Transition.of(other), null, problem.step.noise()));
        problem.plain.predict(other, problem.step.noise().covariance);
      }
      case "many readings" -> problem.run(problem.observation(Sensors.DENSE, 70, 1), 1);
      case "an exact reading" -> problem.run(problem.observation(Sensors.DENSE, 1, 0), 1);
      default -> problem.run(problem.observation(Sensors.DENSE, 1, 1e-12), 1);
    }

    assertCondensed(problem.kalman, false);
    problem.move(Sensors.DENSE, 2, 3);
    problem.assertEqualsPlain(1e-11);
  }

  /** The smoother keeps the rows of a whole run, which may set the form up many times. */
  @Test
  void rowsDoNotKeepTheirCoordinatesAlive() {
    Problem problem = new Problem(1, 40, Dynamics.DENSE, true);
    ObservationMatrix rows = problem.observation(Sensors.DENSE, 2, 1).matrix;
    WeakReference<double[]> basis = rotate(rows);
    System.gc();

    assertThat(basis.get()).isNull();
    // The rows are still in use, and get a new product for other coordinates.
    assertClose(
        rows.inCoordinates(MatrixView.of(problem.matrix)).toMatrix(),
        times(rows.toMatrix(), problem.matrix),
        1e-14);
  }

  private static WeakReference<double[]> rotate(ObservationMatrix rows) {
    MatrixView basis = MatrixView.of(Algebra.identity(rows.columns())).constant();
    assertThat(rows.inCoordinates(basis)).isSameAs(rows.inCoordinates(basis));
    return new WeakReference<>(basis.data);
  }

  @Test
  void aShortRunAndAStructuredOneAreLeftAlone() {
    Problem brief = new Problem(1, 42, Dynamics.DENSE, true);
    brief.move(Sensors.DENSE, 2, StepStreak.patience(brief.size) - 1);
    assertCondensed(brief.kalman, false);
    Problem structured = new Problem(6, 7, Dynamics.KRONECKER, true);
    structured.move(Sensors.DENSE, 2, enough(structured));
    assertCondensed(structured.kalman, false);
  }

  @Test
  void fixedSensorsLeaveTheFormForAConvergedGain() {
    Problem problem = new Problem(1, 40, Dynamics.DENSE, true);
    problem.move(Sensors.DENSE, 2, enough(problem));
    Observation fixed = problem.observation(Sensors.DENSE, 2, 1);
    problem.run(fixed, 2);
    assertCondensed(problem.kalman, true);
    problem.run(fixed, 200);
    StoredCovariance steady = problem.kalman.belief().form;
    problem.run(fixed, 1);

    assertThat(problem.kalman.belief().form).isSameAs(steady);
    problem.assertEqualsPlain(1e-11);
  }

  @Test
  void savingCopyingOrPreviewingGivesTheBitsOfOneRun() throws IOException {
    Problem problem = new Problem(1, 40, Dynamics.NON_NORMAL, true);
    KalmanFilter resumed = problem.kalman.copy();
    KalmanFilter previewed = problem.kalman.copy();
    // Long enough for the coordinates to be found twice.
    for (int t = 0; t < 8 * enough(problem); t++) {
      Observation observation = problem.observation(Sensors.DENSE, 2, 1);
      double[] values = problem.values(observation);
      problem.update(observation, values);
      problem.predict();
      resumed.update(observation, values);
      resumed = t % 7 == 0 ? problem.read(Problem.bytes(resumed)) : resumed;
      resumed.predict(
          new LinearStep(Transition.of(problem.matrix), problem.step.noise().covariance));
      previewed.preview(observation.matrix);
      previewed.update(observation, values);
      previewed = previewed.copy();
      previewed.predict(problem.step);
    }

    assertCondensed(resumed, true);
    assertThat(Problem.bytes(resumed))
        .isEqualTo(Problem.bytes(problem.kalman))
        .isEqualTo(Problem.bytes(previewed));
    problem.assertEqualsPlain(1e-11);
  }
}
