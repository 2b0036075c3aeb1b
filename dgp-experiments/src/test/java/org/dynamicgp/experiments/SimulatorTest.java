package org.dynamicgp.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.kernels.AdvectionDiffusion;
import org.dynamicgp.kernels.Identity;
import org.dynamicgp.kernels.SquaredExponential;
import org.dynamicgp.kernels.Wave;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorTest {
  private static final int RUNS = 3000;
  private static final Box LINE = Domain.interval(0, 1);

  /** Asserts that a sample's mean is within four standard errors of a value. */
  private static void assertMean(List<Double> sample, double expected) {
    double mean = sample.stream().mapToDouble(x -> x).average().orElseThrow();
    double variance =
        sample.stream().mapToDouble(x -> (x - mean) * (x - mean)).average().orElseThrow();
    assertThat(mean).isCloseTo(expected, within(4 * Math.sqrt(variance / sample.size())));
  }

  @Test
  void drawsHaveTheModelsCovarianceOnEachAxis() {
    Box plane = Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 2));
    Covariance k = SquaredExponential.of(3, 0.2, 0.7);
    Model model =
        Model.on(plane)
            .dynamics(new Identity(Math.log(2)))
            .priorCovariance(k)
            .disturbance(k)
            .noise(Noise.white(0))
            .build();
    Simulator simulator = new Simulator(model, BasisType.HAT.on(plane, 41, 31));
    double[] a = {0.3, 0.5};
    double[] b = {0.4, 1.1};

    List<Double> products =
        MonteCarlo.of(RUNS, 1)
            .run(
                random -> {
                  Truth truth = simulator.start(random);
                  truth.advance();
                  return truth.value(a) * truth.value(b);
                });

    assertMean(products, 1.25 * k.value(a, b));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theFiltersStandardisedErrorsHaveUnitVariance(boolean correlated) {
    Model model =
        Model.on(LINE)
            .dt(0.1)
            .dynamics(AdvectionDiffusion.of(0.02).withVelocity(0.5).withBoundary(Boundary.NEUMANN))
            .baseline(x -> 5 * x[0])
            .priorMean(Field.constant(1))
            .priorCovariance(SquaredExponential.of(1, 0.2))
            .disturbance(SquaredExponential.of(0.1, 0.2))
            .noise(
                correlated
                    ? Noise.correlated((x, y) -> 0.2 * Math.exp(-Math.abs(x[0] - y[0])))
                    : Noise.white(0.2))
            .build();
    Simulator simulator = new Simulator(model, BasisType.HAT.on(LINE, 129));
    ProjectedModel projected = model.project(BasisType.RBF.on(LINE, 30));
    Placement placement = Placement.uniform(LINE, 4);

    List<Double> squares =
        MonteCarlo.of(RUNS, 2)
            .run(
                random -> {
                  Truth truth = simulator.start(random);
                  Filter filter = new Filter(projected);
                  for (int step = 0; step < 3; step++) {
                    filter.update(truth.read(placement.next(random), random));
                    filter.predict();
                    truth.advance();
                  }
                  return Math.pow(truth.value(0.6) - filter.estimate().mean(0.6), 2)
                      / filter.estimate().variance(0.6);
                });

    assertMean(squares, 1);
  }

  @ParameterizedTest
  @EnumSource(Boundary.class)
  void theDefaultGridCarriesAnExactWave(Boundary boundary) {
    DoubleUnaryOperator pulse = x -> Math.exp(-2000 * (x - 0.5) * (x - 0.5));
    Model model =
        Model.on(LINE)
            .dt(0.0173)
            .dynamics(Wave.of(1).withBoundary(boundary))
            .priorMean(x -> pulse.applyAsDouble(x[0]), Field.constant(0))
            .priorCovariance(Covariance.zero())
            .noise(Noise.white(0))
            .build();
    Truth truth = Simulator.of(model).start(MonteCarlo.stream(1, 0));

    IntStream.range(0, 20).forEach(step -> truth.advance());

    for (double[] x : LINE.grid(101)) {
      assertThat(truth.value(x))
          .isCloseTo(
              0.5 * (pulse.applyAsDouble(x[0] - 0.346) + pulse.applyAsDouble(x[0] + 0.346)),
              within(1e-8));
    }
  }

  @Test
  void aFieldInThreeDimensionsDriftsWithTheFlow() {
    Box cube = Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 1), new Axis("z", 0, 1));
    Model model =
        Model.on(cube)
            .dynamics(AdvectionDiffusion.of(0).withVelocity(0.1, -0.1, 0.2))
            .priorMean(x -> x[0] + 2 * x[1] + 4 * x[2])
            .priorCovariance(Covariance.zero())
            .noise(Noise.white(0))
            .build();
    Truth truth = Simulator.of(model).start(MonteCarlo.stream(1, 0));

    truth.advance();

    assertThat(truth.value(0.6, 0.4, 0.7)).isCloseTo(0.5 + 2 * 0.5 + 4 * 0.5, within(1e-9));
  }

  @Test
  void aGridTooCoarseForTheModelIsReported() {
    Model rough =
        Model.on(LINE)
            .priorCovariance(SquaredExponential.of(1, 1e-4))
            .noise(Noise.white(0))
            .build();

    assertThat(Simulator.of(rough).warnings())
        .singleElement()
        .asString()
        .contains("prior.covariance", "raise its resolution");
  }
}
