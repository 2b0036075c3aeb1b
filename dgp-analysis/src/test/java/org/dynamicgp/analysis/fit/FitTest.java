package org.dynamicgp.analysis.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.fit.FittedParameter.Status;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.time.UnknownSignal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitTest {
  private static final Basis ONE = BasisType.COSINE.on(Problem.ROD, 1);

  static List<Problem> problems() {
    return List.of(Problem.heat(), Problem.drift(), Problem.plume(), Problem.stations());
  }

  /** Independent normal readings, whose estimates have closed forms. */
  private static Model sample(double mean, double variance) {
    return Model.on(Problem.ROD)
        .priorCovariance(Covariance.zero())
        .baseline(Field.constant(mean))
        .noise(Noise.white(variance))
        .build();
  }

  private static double[] draws(int count, double mean, double sd) {
    Random random = new Random(1);
    return DoubleStream.generate(() -> mean + sd * random.nextGaussian()).limit(count).toArray();
  }

  private static Series series(double... values) {
    return Series.of(
        0,
        IntStream.range(0, values.length)
            .mapToObj(t -> Frame.of(t, Sensor.at(0.5).reads(values[t])))
            .toList());
  }

  private static double meanSquare(double[] values, double centre) {
    return Arrays.stream(values).map(y -> (y - centre) * (y - centre)).average().orElseThrow();
  }

  private static void assertEstimate(FittedParameter parameter, double value, double error) {
    assertThat(parameter.value()).as(parameter.name()).isCloseTo(value, within(0.005 * error));
    assertThat(parameter.standardError().orElseThrow()).isCloseTo(error, withinPercentage(1));
  }

  /** A large fit takes the Fisher information for the curvature, and stops sooner. */
  @ParameterizedTest
  @ValueSource(ints = {1249, 1250})
  void aLargeFitAgreesWithTheClosedFormsAsASmallerOneDoes(int steps) {
    double[] noise = draws(8 * steps, 0, 2);
    List<Frame> frames = new ArrayList<>();
    for (int t = 0; t < steps; t++) {
      int at = 8 * t;
      frames.add(
          new Frame(
              t,
              IntStream.range(0, 8)
                  .mapToObj(k -> Sensor.at((k + 0.5) / 8).reads(k + noise[at + k]))
                  .toList()));
    }
    Fit fit =
        Fit.of(
            Series.of(0, frames),
            BasisType.BINS.on(Problem.ROD, 8),
            p -> {
              double[] means =
                  IntStream.range(0, 8).mapToDouble(k -> p.any("mean" + k, 1)).toArray();
              return sample(0, p.positive("noise", 30)).toBuilder()
                  .baseline(x -> means[Math.min(7, (int) (8 * x[0]))])
                  .signal("unused", UnknownSignal.constant(0, 1))
                  .build();
            });

    double variance = 0;
    double[] means = new double[8];
    for (int k = 0; k < 8; k++) {
      int sensor = k;
      double[] own = frames.stream().mapToDouble(f -> f.readings().get(sensor).value()).toArray();
      means[k] = Arrays.stream(own).average().orElseThrow();
      variance += meanSquare(own, means[k]) / 8;
    }
    for (int k = 0; k <= 8; k++) {
      FittedParameter found = fit.parameter(k < 8 ? "mean" + k : "noise");
      double error = k < 8 ? Math.sqrt(variance / steps) : variance * Math.sqrt(2.0 / (8 * steps));
      assertThat(found.value()).isCloseTo(k < 8 ? means[k] : variance, within(0.15 * error));
      assertThat(found.standardError().orElseThrow()).isCloseTo(error, withinPercentage(2));
    }
    assertThat(fit.converged()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"200, 3, 2, 1", "200, 3e-12, 2e-12, 0", "200, 1e9, 5e3, 1e-9", "20000, -1, 1, 1e9"})
  void aSampleGivesItsMeanAndVarianceFromAnyStart(int n, double centre, double sd, double start) {
    double[] values = draws(n, centre, sd);
    Fit fit =
        Fit.of(series(values), ONE, p -> sample(p.any("mean", 0), p.nonNegative("noise", start)));
    double mean = Arrays.stream(values).average().orElseThrow();
    double variance = meanSquare(values, mean);
    assertEstimate(fit.parameter("mean"), mean, Math.sqrt(variance / n));
    assertEstimate(fit.parameter("noise"), variance, variance * Math.sqrt(2.0 / n));
    assertThat(fit.parameter("mean").upper() - mean)
        .isCloseTo(1.96 * Math.sqrt(variance / n), withinPercentage(1));
    assertThat(fit.logLikelihood())
        .isCloseTo(-0.5 * n * (1 + Math.log(2 * Math.PI * variance)), within(1e-4));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.warnings()).isEmpty();
  }

  @Test
  void theMaximumAndItsCurvatureAgreeWithAnotherOptimiserAndPlainDifferences() {
    Problem problem = Problem.drift();
    Series series = problem.simulate(1);
    Rivals rivals = new Rivals(problem, series);
    Fit fit = problem.fit(series, problem.wrongStart(1, 0));
    double[] best = rivals.bobyqa(problem.truth().start());
    double[] errors = rivals.standardErrors(best);
    for (int j = 0; j < best.length; j++) {
      assertEstimate(fit.parameters().get(j), best[j], errors[j]);
    }
    assertThat(series.logLikelihood(fit.model().project(problem.basis())))
        .isCloseTo(fit.logLikelihood(), within(1e-9));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void startsThatAreWrongByOrdersOfMagnitudeReachTheSameMaximum(Problem problem) {
    Series series = problem.simulate(1);
    double best = problem.fit(series, problem.truth().start()).logLikelihood();
    double[] tinyLength = problem.wrongStart(0.1, 0);
    tinyLength[tinyLength.length - 2] = 1e-6;
    for (double[] start : List.of(problem.wrongStart(4, 13), tinyLength)) {
      Fit fit = problem.fit(series, start);
      assertThat(fit.logLikelihood()).isCloseTo(best, within(1e-3));
      assertThat(fit.converged()).isTrue();
    }
  }

  @Test
  void intervalsCoverTheTruthAboutAsOftenAsTheyClaim() {
    Problem problem = Problem.heat();
    double[] truth = problem.truth().start();
    int covered = 0;
    double squares = 0;
    for (int seed = 0; seed < 30; seed++) {
      List<FittedParameter> found = problem.fit(problem.simulate(seed), truth).parameters();
      for (int j = 0; j < truth.length; j++) {
        covered += found.get(j).covers(truth[j]) ? 1 : 0;
        squares +=
            Math.pow(
                (found.get(j).value() - truth[j]) / found.get(j).standardError().orElseThrow(), 2);
      }
    }
    // Three standard errors for 120 intervals. The squares keep intervals from being too wide.
    assertThat(covered).isGreaterThanOrEqualTo(107);
    assertThat(squares / 120).isCloseTo(1, within(0.39));
  }

  @Test
  void theResultDoesNotDependOnTheNumberOfThreads() {
    Problem problem = Problem.heat();
    Series series = problem.simulate(2);
    List<Fit> fits = new ArrayList<>();
    for (int threads : new int[] {1, 5}) {
      ForkJoinPool pool = new ForkJoinPool(threads);
      fits.add(pool.submit(() -> problem.fit(series, problem.wrongStart(4, 6))).join());
      pool.shutdown();
    }
    assertThat(fits.get(0).parameters()).isEqualTo(fits.get(1).parameters());
    assertThat(fits.get(0).evaluations()).isEqualTo(fits.get(1).evaluations());
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 1", "4, 5, 4"})
  void aMaximumBeyondTheRangeEndsExactlyOnItsBound(double lower, double upper, double bound) {
    double[] values = draws(200, 3, 2);
    Fit fit =
        Fit.of(
            series(values),
            ONE,
            p ->
                sample(
                    p.in("mean", (lower + upper) / 2, Range.closed(lower, upper)),
                    p.positive("noise", 1)));
    assertThat(fit.parameter("mean").value()).isEqualTo(bound);
    assertThat(fit.parameter("mean").status()).isEqualTo(Status.ON_BOUND);
    double variance = meanSquare(values, bound);
    assertEstimate(fit.parameter("noise"), variance, variance * Math.sqrt(2.0 / 200));
    assertThat(fit.warnings()).singleElement().asString().contains("mean", "on a bound");
    assertThat(fit.converged()).isTrue();
  }

  @Test
  void aDiffusivityOfZeroIsReached() {
    Problem problem = Problem.stations();
    FittedParameter found =
        problem.fit(problem.simulate(1), problem.wrongStart(1, 0)).parameter("diffusivity");
    assertThat(found.value()).isZero();
    assertThat(found.status()).isEqualTo(Status.ON_BOUND);
    assertThat(found.upper()).isPositive().isFinite();
  }

  @Test
  void anExcludedEndIsApproachedAndNeverTried() {
    Fit fit =
        Fit.of(
            series(draws(200, 3, 2)),
            ONE,
            p -> {
              double mean = p.in("mean", 0.5, Range.open(0, 1));
              assertThat(mean).isStrictlyBetween(0.0, 1.0);
              return sample(mean, 4);
            });
    assertThat(fit.parameter("mean").value()).isCloseTo(1, within(1e-3));
    assertThat(fit.warnings()).singleElement().asString().contains("mean", "on a bound");
  }

  @Test
  void invalidModelsStopOneParameterAndNotTheOthers() {
    double[] values = draws(200, 3, 2);
    Fit fit =
        Fit.of(
            series(values),
            ONE,
            p -> {
              double mean = p.any("mean", 0);
              if (mean > 2) {
                throw new IllegalArgumentException("too warm");
              }
              return sample(mean, p.positive("noise", 100));
            });
    assertThat(fit.parameter("mean").value()).isCloseTo(2, within(1e-4));
    assertThat(fit.parameter("noise").value()).isCloseTo(meanSquare(values, 2), within(0.01));
    assertThat(fit.converged()).isFalse();
    assertThat(fit.warnings()).anyMatch(line -> line.matches("mean ends .* invalid .*too warm"));
  }

  @Test
  void aKinkDoesNotHoldUpTheOtherParameters() {
    double[] values = draws(200, 3, 2);
    Fit fit =
        Fit.of(
            series(values),
            ONE,
            p -> sample(2 - Math.abs(p.any("offset", 0.7)), p.positive("noise", 100)));
    assertThat(fit.parameter("offset").value()).isCloseTo(0, within(1e-3));
    assertThat(fit.parameter("noise").value()).isCloseTo(meanSquare(values, 2), within(0.01));
    assertThat(fit.converged()).isTrue();
  }

  @Test
  void confoundedAndIdleParametersAreNamedAndTheRestStillEstimated() {
    double[] values = draws(200, 3, 2);
    Fit fit =
        Fit.of(
            series(values),
            ONE,
            p ->
                sample(
                    p.any("mean", 0) + 0 * p.any("idle", 0),
                    p.positive("a", 1) * p.nonNegative("b", 1)));
    double mean = Arrays.stream(values).average().orElseThrow();
    double variance = meanSquare(values, mean);
    assertEstimate(fit.parameter("mean"), mean, Math.sqrt(variance / 200));
    assertThat(fit.parameter("a").value() * fit.parameter("b").value())
        .isCloseTo(variance, withinPercentage(0.2));
    assertThat(fit.warnings()).singleElement().asString().contains("do not determine idle, a, b:");
  }

  @Test
  void mistakesInTheCallAreNamed() {
    Series series = series(1, 2);
    assertThatThrownBy(() -> Fit.of(series, ONE, p -> sample(0, 1)))
        .hasMessageContaining("no free");
    assertThatThrownBy(() -> Fit.of(series, ONE, p -> sample(0, p.positive("v", 0))))
        .hasMessage("v is 0, but must be a positive number");
    assertThatThrownBy(() -> Fit.of(series, ONE, p -> sample(p.any("v", 1), p.positive("v", 1))))
        .hasMessageContaining("declared twice");
    assertThatThrownBy(() -> Fit.of(series, ONE, p -> sample(p.any("mean", 0), 0)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the reading 1");
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 100})
  void theFilterReportsTermsThatSumToItsLogLikelihood(int sensors) {
    ProjectedModel model = Problem.heat().truth().first().project(Problem.heat().basis());
    double[] sums = new double[2];
    Filter filter =
        new Filter(
            model,
            (error, variance, count) -> {
              sums[0] -= 0.5 * (error * error + count * Math.log(2 * Math.PI * variance));
              sums[1] += count;
            });
    Problem.simulate(model, sensors, 400, 1).filter(filter);
    assertThat(sums[0]).isCloseTo(filter.logLikelihood(), withinPercentage(1e-9));
    assertThat(sums[1]).isEqualTo(400.0 * sensors);
  }

  @Test
  void aMethodThatReportsNoTermsIsRefused() {
    Method silent = (model, innovations) -> new Filter(model.project(ONE));
    Series series = Series.of(0, List.of(Frame.of(0, Sensor.at(0.5).reads(1))));

    assertThatThrownBy(
            () ->
                Fit.of(
                    series,
                    silent,
                    free ->
                        Model.on(Problem.ROD)
                            .priorCovariance((x, y) -> 1)
                            .noise(Noise.white(free.positive("noise", 1)))
                            .build()))
        .hasMessageContaining("has reported none of its terms");
  }
}
