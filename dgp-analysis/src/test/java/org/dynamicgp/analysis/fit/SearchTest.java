package org.dynamicgp.analysis.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.kernels.AdvectionDiffusion;
import org.dynamicgp.kernels.Heat;
import org.dynamicgp.kernels.SquaredExponential;
import org.dynamicgp.kernels.Wave;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Likelihoods with several maxima, from starts whose own ascent ends on a lower one. */
class SearchTest {
  private static Model.Builder line(
      Dynamics dynamics, double length, double variance, Unknowns free) {
    return Model.on(Problem.ROD)
        .dt(0.1)
        .dynamics(dynamics)
        .priorCovariance(SquaredExponential.of(1, length))
        .disturbance(
            SquaredExponential.of(
                free.nonNegative("variance", variance), free.positive("length", length)))
        .noise(Noise.white(free.nonNegative("noise", 0.02)));
  }

  private static void assertFinds(Problem problem, String name, double truth, double... start) {
    FittedParameter found = problem.fit(problem.simulate(3), start).parameter(name);
    assertThat(found.value()).isCloseTo(truth, withinPercentage(2));
    assertThat(found.status()).isEqualTo(FittedParameter.Status.DETERMINED);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.4, 4})
  void aWavesSpeedIsFoundAmongItsHarmonics(double start) {
    Basis sines = BasisType.SINE.on(Problem.ROD, 6);
    Function<Unknowns, Model> wave =
        free ->
            line(
                    Wave.of(free.positive("speed", 0.7)).withBoundary(Boundary.DIRICHLET),
                    0.2,
                    0.01,
                    free)
                .build();
    assertFinds(
        new Problem("wave", wave, sines, sines, 3, 60), "speed", 0.7, start, 0.01, 0.2, 0.02);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 3e-6})
  void aLengthScaleFarBelowTheBasisLeavesItsPlateau(double length) throws IOException {
    Function<Unknowns, Model> rod =
        free ->
            Model.on(Problem.ROD)
                .dt(1)
                .dynamics(
                    Heat.of(free.nonNegative("diffusivity", 1)).withBoundary(Boundary.NEUMANN))
                .baseline(Field.constant(20))
                .priorCovariance(SquaredExponential.of(4, 0.25))
                .disturbance(
                    SquaredExponential.of(
                        free.nonNegative("variance", 1), free.positive("length", length)))
                .noise(Noise.white(free.nonNegative("noise", 1)))
                .build();

    Fit fit = Fit.of(rodReadings(), BasisType.COSINE.on(Problem.ROD, 24), rod);

    // The white disturbance of the plateau has a maximum of its own, at −259.9.
    assertThat(fit.logLikelihood()).isCloseTo(-184.9, within(0.05));
    assertThat(fit.parameter("length").value()).isCloseTo(0.25, withinPercentage(10));
  }

  /** Reads the five sensors of each step from one line. */
  private static Series rodReadings() throws IOException {
    List<Frame> frames = new ArrayList<>();
    for (String line : Files.readAllLines(Path.of("src/test/resources/rod-readings.txt"))) {
      String[] values = line.split(" ", -1);
      frames.add(
          new Frame(
              frames.size(),
              IntStream.range(0, values.length)
                  .mapToObj(i -> Sensor.at(0.1 + 0.2 * i).reads(Double.parseDouble(values[i])))
                  .toList()));
    }
    return Series.of(0, frames);
  }

  @Test
  void aFlowOfFiveLengthScalesInAStepIsFoundFromRest() {
    Basis waves = BasisType.FOURIER.on(Problem.ROD, 21);
    Function<Unknowns, Model> flow =
        free ->
            line(
                    AdvectionDiffusion.of(free.nonNegative("diffusivity", 0.001))
                        .withVelocity(free.any("velocity", 2.5))
                        .withDecay(free.any("decay", 0.1))
                        .withBoundary(Boundary.PERIODIC),
                    0.05,
                    0.1,
                    free)
                .build();
    assertFinds(
        new Problem("flow", flow, waves, waves, 15, 40),
        "velocity",
        2.5,
        1.7e-4,
        0,
        0,
        0.25,
        0.084,
        0.0028);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.3, 0, 0.3})
  void onBinsAFlowAtRestIsAKinkThatIsLeftEitherWayOrKept(double velocity) {
    Basis bins = BasisType.BINS.on(Problem.ROD, 8);
    Function<Unknowns, Model> flow =
        free ->
            line(
                    AdvectionDiffusion.of(0)
                        .withVelocity(free.any("velocity", velocity))
                        .withBoundary(Boundary.PERIODIC),
                    0.1,
                    0.1,
                    free)
                .build();
    Problem problem = new Problem("bins", flow, bins, bins, 8, 60);
    Series series = problem.simulate(3);
    Fit fit = problem.fit(series, 0, 1, 0.2, 0.1);
    FittedParameter found = fit.parameter("velocity");
    assertThat(found.value()).isCloseTo(velocity, within(0.1));
    assertThat(found.upper() - found.lower()).isBetween(0.005, 0.2);
    assertThat(fit.logLikelihood())
        .isGreaterThan(series.logLikelihood(problem.truth().first().project(bins)));
  }

  @Test
  void aHigherMaximumOnABoundIsFoundBehindADip() {
    // Two readings of 0 have the errors 5(a − 1) and 6 tanh 3√a, whose squares sum to 36 at the
    // start and to 25 on the bound.
    Series zeros = Series.of(0, List.of(Frame.of(0, Sensor.at(0).reads(0), Sensor.at(1).reads(0))));
    Fit fit =
        Fit.of(
            zeros,
            BasisType.COSINE.on(Problem.ROD, 1),
            free -> {
              double a = free.nonNegative("a", 1);
              return Model.on(Problem.ROD)
                  .priorCovariance(Covariance.zero())
                  .baseline(x -> x[0] < 0.5 ? 5 * (a - 1) : 6 * Math.tanh(3 * Math.sqrt(a)))
                  .noise(Noise.white(1))
                  .build();
            });
    assertThat(fit.parameter("a").value()).isZero();
    assertThat(fit.logLikelihood()).isCloseTo(-12.5 - Math.log(2 * Math.PI), within(1e-9));
  }

  @Test
  void aListenerCanStopTheSearch() {
    Problem problem = Problem.heat();
    Fit.Listener stop =
        (evaluations, best) -> {
          if (evaluations > 10) {
            throw new IllegalStateException("enough");
          }
        };
    assertThatThrownBy(() -> problem.fit(problem.simulate(1), problem.truth().start(), stop))
        .hasMessageContaining("enough");
  }
}
