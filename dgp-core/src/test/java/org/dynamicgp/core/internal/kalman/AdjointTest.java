package org.dynamicgp.core.internal.kalman;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dynamicgp.core.Checks.assertClose;
import static org.dynamicgp.core.Checks.inverse;
import static org.dynamicgp.core.Checks.plus;
import static org.dynamicgp.core.Checks.times;
import static org.dynamicgp.core.Checks.transposed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dynamicgp.core.filter.PlainFilter;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.kalman.Problem.Dynamics;
import org.dynamicgp.core.internal.kalman.Problem.Sensors;
import org.dynamicgp.core.internal.smoothing.Adjoint;
import org.dynamicgp.core.internal.smoothing.BackwardLikelihood;
import org.dynamicgp.core.internal.smoothing.LaterReadings;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Both forms of the backward pass, and the change from one to the other, equal the textbook
 * smoother.
 */
class AdjointTest {
  private static final int CHECKED = 12;

  /** The filter's distribution after each stage, and the operations of that stage. */
  private final List<GaussianState> filtered = new ArrayList<>();

  private final List<List<Operation>> stages = new ArrayList<>();
  private final List<PlainFilter> plain = new ArrayList<>();

  private void run(Problem problem, Sensors sensors, int readings, int steps) {
    filtered.clear();
    stages.clear();
    plain.clear();
    for (int t = 0; t < steps; t++) {
      problem.predict();
      Observation observation = problem.observation(sensors, readings, 1);
      double[] values = problem.values(observation);
      problem.update(observation, values);
      stages.add(
          List.of(
              problem.step,
              new Operation.Update(observation, values, problem.kalman.lastCorrection())));
      filtered.add(problem.kalman.belief());
      plain.add(new PlainFilter(problem.plain.mean.data, problem.plain.covariance));
    }
  }

  /**
   * Turns the last plain estimates into the smoothed ones, by the recursion of Rauch, Tung and
   * Striebel.
   */
  private void smoothPlainly(Problem problem) {
    for (int t = plain.size() - 2; t >= Math.max(0, plain.size() - CHECKED); t--) {
      PlainFilter now = plain.get(t);
      PlainFilter next = new PlainFilter(now.mean.data, now.covariance);
      next.predict(problem.matrix, problem.step.noise().covariance);
      DMatrixRMaj gain =
          times(now.covariance, transposed(problem.matrix), inverse(next.covariance));
      now.mean = plus(now.mean, 1, times(gain, plus(plain.get(t + 1).mean, -1, next.mean)));
      now.covariance =
          plus(
              now.covariance,
              1,
              times(
                  gain, plus(plain.get(t + 1).covariance, -1, next.covariance), transposed(gain)));
    }
  }

  @Property(seed = "41", tries = 60, edgeCases = EdgeCasesMode.NONE)
  void anyStructureAndNumberOfReadingsEqualsThePlainSmoother(
      @ForAll @IntRange(min = 1, max = 4) int across,
      @ForAll @IntRange(min = 1, max = 9) int along,
      @ForAll @IntRange(min = 1, max = 70) int readings,
      @ForAll Dynamics dynamics,
      @ForAll Sensors sensors) {
    check(across, along, readings, dynamics, sensors, 5);
  }

  /** The long run ends in condensed coordinates. */
  @ParameterizedTest
  @CsvSource({"1,41,3,SINGULAR,DENSE,360", "9,11,130,KRONECKER,SPARSE,3"})
  void check(int across, int along, int readings, Dynamics dynamics, Sensors sensors, int steps) {
    Problem problem = new Problem(across, along, dynamics, true);
    // The textbook smoother inverts the predicted covariance.
    CommonOps_DDRM.addEquals(problem.step.noise().covariance, Algebra.identity(problem.size));
    run(problem, sensors, readings, steps);
    smoothPlainly(problem);

    Adjoint adjoint = Adjoint.NONE;
    BackwardLikelihood likelihood = BackwardLikelihood.NONE;
    Adjoint.Workspace work = new Adjoint.Workspace();
    for (int t = steps - 1; t >= Math.max(0, steps - CHECKED); t--) {
      GaussianState state = filtered.get(t);
      for (LaterReadings later :
          List.of(adjoint, likelihood, adjoint.likelihood(() -> state).orElseThrow())) {
        assertSame(
            later.smooth(state),
            plain.get(t),
            problem.observation(sensors, t % 2 == 0 ? 2 : 2 * problem.size, 1).matrix);
      }
      adjoint = adjoint.before(stages.get(t), work);
      likelihood = likelihood.before(stages.get(t));
    }
  }

  private static void assertSame(
      StateDistribution actual, PlainFilter expected, ObservationMatrix rows) {
    DMatrixRMaj all = times(rows.toMatrix(), expected.covariance, transposed(rows.toMatrix()));
    assertClose(actual.mean(), expected.mean.data, 1e-10);
    assertClose(
        actual.variances(rows),
        IntStream.range(0, all.numRows).mapToDouble(i -> all.get(i, i)).toArray(),
        1e-10);
    assertClose(actual.covariance(rows, rows), all, 1e-10);
    assertClose(actual.covariance(), expected.covariance, 1e-10);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-9})
  void itDoesNotGoBackThroughAnExactOrAVerySharpReading(double noise) {
    Problem problem = new Problem(2, 3, Dynamics.DENSE, true);
    Observation observation = problem.observation(Sensors.DENSE, 2, noise);
    problem.kalman.update(observation, new double[2]);
    Operation update =
        new Operation.Update(observation, new double[2], problem.kalman.lastCorrection());
    assertThat(Adjoint.NONE.before(List.of(update), new Adjoint.Workspace())).isNull();
  }
}
