package org.dynamicgp.core.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dynamicgp.core.fixture.Covariances.squaredExponential;
import static org.dynamicgp.core.series.Rods.LINE;
import static org.dynamicgp.core.series.Rods.assertMatches;
import static org.dynamicgp.core.series.Rods.frames;
import static org.dynamicgp.core.series.Rods.grid;
import static org.dynamicgp.core.series.Rods.heat;
import static org.dynamicgp.core.series.Rods.project;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.fixture.Flow;
import org.dynamicgp.core.fixture.Wave;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.junit.jupiter.api.Test;

class SmootherTest {
  private static void assertSmooths(ProjectedModel model, List<Frame> frames, double tolerance) {
    Series series = Series.of(0, frames);
    double[] times = series.times(model.model());
    Batch batch = new Batch(model, times, frames);
    List<Double> seen = new ArrayList<>();
    series.smooth(
        model,
        Watch.steps(
            (time, estimate) -> {
              seen.add(time);
              assertMatches(estimate, batch, time, tolerance);
            }));
    assertThat(seen).isEqualTo(Arrays.stream(times).boxed().toList());
  }

  @Test
  void aSingularPredictedCovarianceEqualsBatchConditioning() {
    for (Boundary boundary : List.of(Boundary.DIRICHLET, Boundary.NEUMANN, Boundary.OPEN)) {
      Model model =
          heat()
              .dt(1)
              .dynamics(Flow.heat(1).withBoundary(boundary))
              .disturbance(Covariance.zero())
              .build();
      BasisType type = boundary == Boundary.DIRICHLET ? BasisType.SINE : BasisType.COSINE;
      assertSmooths(model.project(type.on(LINE, 64)), frames(0, 1, 2, 3, 4), 1e-9);
    }
  }

  @Test
  void irregularTimesEqualBatchConditioning() {
    ProjectedModel model = project(heat());
    List<Frame> frames = frames(0, 0.1, 0.15, 2);
    double[] times =
        DoubleStream.concat(Arrays.stream(grid(21, 0.1)), DoubleStream.of(0.15)).sorted().toArray();
    assertThat(Series.of(0, frames).times(model.model())).containsExactly(times, within(1e-15));
    assertThat(Series.of(0, frames).logLikelihood(model))
        .isCloseTo(new Batch(model, times, frames).logLikelihood, withinPercentage(1e-8));
    assertSmooths(model, frames, 1e-9);
  }

  @Test
  void aLongRunOfAFlowEqualsBatchConditioning() {
    Model flow = heat().dynamics(Flow.heat(0.002).withVelocity(0.3)).build();
    assertSmooths(flow.project(BasisType.HAT.on(LINE, 12)), frames(grid(40, 0.1)), 1e-9);
    assertSmooths(project(heat()), frames(grid(30, 0.1)), 1e-9);
  }

  @Test
  void aVaguePriorWithSharpSensorsKeepsItsDigits() {
    for (Covariance disturbance : List.of(Covariance.zero(), squaredExponential(1, 0.2))) {
      Model wave =
          heat()
              .dynamics(Wave.of(0.37).withBoundary(Boundary.DIRICHLET))
              .priorCovariance(squaredExponential(1e8, 0.2))
              .disturbance(disturbance)
              .noise(Noise.white(1e-10))
              .build();
      assertSmooths(wave.project(BasisType.SINE.on(LINE, 5)), frames(grid(14, 0.1)), 1e-5);
    }
  }

  @Test
  void exactReadingsEqualBatchConditioning() {
    assertSmooths(project(heat().noise(Noise.white(0))), frames(0, 0.1, 0.3, 0.35), 1e-7);
    List<Frame> mixed =
        List.of(
            Frame.of(0, Sensor.at(0.2).reads(1)),
            Frame.of(0.1, Sensor.at(0.4).reads(0.5).withSd(0), Sensor.at(0.9).reads(0)),
            Frame.of(0.2, Sensor.at(0.4).reads(0.5).withSd(0), Sensor.at(0.7).reads(2).withSd(0)));
    assertSmooths(project(heat()), mixed, 1e-7);
    assertSmooths(
        project(heat().dynamics(Flow.still(0)).disturbance(Covariance.zero())), mixed, 1e-7);
  }

  @Test
  void anExactValueThatIsReadAgainAndAgainChangesNothing() {
    Model still =
        heat().dynamics(Flow.still(0)).disturbance(Covariance.zero()).noise(Noise.white(0)).build();
    List<Frame> frames =
        Arrays.stream(grid(30, 0.1))
            .mapToObj(t -> Frame.of(t, Sensor.at(t < 1 ? 0.3 : 0.7).reads(2)))
            .toList();
    assertSmooths(still.project(BasisType.COSINE.on(LINE, 6)), frames, 1e-7);
  }

  @Test
  void aTimeBetweenStepsIsSmoothedAsIfItAloneWereAStep() {
    ProjectedModel model = project(heat());
    List<Frame> frames = frames(0, 0.1, 0.3);
    List<Double> seen = new ArrayList<>();
    Series.of(0, frames)
        .smooth(
            model,
            Watch.at(
                new double[] {0.47, 0.02, 0.07, 0.1, 0.25},
                (time, estimate) -> {
                  seen.add(time);
                  double[] times =
                      DoubleStream.of(0, 0.1, 0.2, 0.3, 0.4, time).sorted().distinct().toArray();
                  assertMatches(estimate, new Batch(model, times, frames), time, 1e-9);
                }));
    assertThat(seen).containsExactly(0.02, 0.07, 0.1, 0.25, 0.47);
  }

  @Test
  void samplesHaveTheMeanAndTheCovarianceAcrossTimeOfBatchConditioning() {
    ProjectedModel model = heat().build().project(BasisType.COSINE.on(LINE, 6));
    List<Frame> frames = frames(0, 0.15, 0.2);
    double[] times = {0, 0.1, 0.15, 0.2};
    Batch batch = new Batch(model, times, frames);
    int count = 3000;
    double[][][] draws = Series.of(0, frames).sample(model, Rods.QUERIES, count, new Random(2));
    for (int a = 0; a < 12; a++) {
      for (int b = 0; b <= a; b++) {
        Sensor first = Rods.QUERIES.get(a % 3);
        Sensor second = Rods.QUERIES.get(b % 3);
        double firstMean = batch.mean(times[a / 3], first);
        double secondMean = batch.mean(times[b / 3], second);
        double sum = 0;
        for (double[][] draw : draws) {
          sum += (draw[a / 3][a % 3] - firstMean) * (draw[b / 3][b % 3] - secondMean);
        }
        double expected = batch.covariance(times[a / 3], first, times[b / 3], second);
        double sds = batch.sd(times[a / 3], first) * batch.sd(times[b / 3], second);
        assertThat(sum / count)
            .isCloseTo(expected, within(4 * Math.hypot(sds, expected) / Math.sqrt(count)));
      }
    }
  }
}
