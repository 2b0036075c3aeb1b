package org.dynamicgp.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.core.filter.HardModels.LINE;
import static org.dynamicgp.core.filter.HardModels.SENSORS;
import static org.dynamicgp.core.filter.HardModels.assertCovariance;
import static org.dynamicgp.core.filter.HardModels.exact;
import static org.dynamicgp.core.filter.HardModels.filter;
import static org.dynamicgp.core.filter.HardModels.heat;
import static org.dynamicgp.core.fixture.Covariances.squaredExponential;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.fixture.Flow;
import org.dynamicgp.core.fixture.Wave;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.space.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs in which round-off or growth could spoil the covariance. */
class SoundCovarianceTest {
  @ParameterizedTest
  @CsvSource({"DIRICHLET,SINE,0.37", "PERIODIC,FOURIER,1", "OPEN,FOURIER,0.37"})
  void anUndampedWaveWithAVaguePriorAndSharpSensorsStaysSound(
      Boundary boundary, BasisType type, double speed) {
    ProjectedModel model =
        exact()
            .dynamics(Wave.of(speed).withBoundary(boundary))
            .priorMean(x -> Math.sin(2 * Math.PI * x[0]), Field.constant(0))
            .priorCovariance(squaredExponential(1e8, 0.2))
            .noise(Noise.white(1e-10))
            .build()
            .project(type.on(LINE, 32));
    Filter filter = new Filter(model);
    Probe probe =
        new Probe(
            model.model(), model.basis(), Arrays.stream(SENSORS).mapToObj(Sensor::at).toList());
    double[] truth = Arrays.stream(model.priorMean()).map(z -> 3 * z).toArray();
    Random random = new Random(1);
    for (int step = 0; step < 10_000; step++) {
      double[] exact = probe.read(truth);
      Estimate estimate =
          filter
              .update(
                  IntStream.range(0, 3)
                      .mapToObj(
                          i -> Sensor.at(SENSORS[i]).reads(exact[i] + 1e-5 * random.nextGaussian()))
                      .toList())
              .estimate();
      if (step < 40 || step % 500 == 499) {
        assertCovariance(estimate);
        assertThat(estimate.means(probe)).containsExactly(exact, within(5e-5));
        assertThat(Arrays.stream(estimate.variances(probe)).boxed())
            .allMatch(variance -> variance > 0 && variance < 1.001e-10);
      }
      filter.predict();
      truth = model.transition().apply(truth);
    }
  }

  @Test
  void aCovarianceThatShrinksByManyOrdersStaysSemidefinite() {
    Filter filter =
        filter(
            heat()
                .dynamics(Flow.heat(1).withBoundary(Boundary.DIRICHLET))
                .disturbance(Covariance.zero()),
            BasisType.HAT);
    for (int step = 0; step < 1000; step++) {
      Estimate estimate = filter.update(Sensor.at(0.5).reads(0.1)).estimate();
      if (step < 100) {
        assertCovariance(estimate);
      }
      filter.predict();
    }
    assertThat(filter.estimate().sd(0.5)).isLessThan(1e-100);
  }

  @Test
  void dynamicsThatAmplifyRoundOffLeaveTheCovarianceSemidefinite() {
    Filter filter =
        filter(
            exact()
                .dynamics(Wave.of(46).withBoundary(Boundary.NEUMANN))
                .noise(Noise.white(1e-4))
                .priorCovariance(squaredExponential(1, 100)),
            BasisType.RBF);
    Random random = new Random(1);
    for (int step = 0; step < 40; step++) {
      assertCovariance(
          filter
              .update(
                  Sensor.at(random.nextDouble()).reads(0), Sensor.at(random.nextDouble()).reads(0))
              .estimate());
      filter.predict();
    }
  }

  @Test
  void aCovarianceThatADisturbanceBarelyFeedsStaysSemidefinite() {
    Filter filter =
        filter(
            heat()
                .dynamics(Flow.still(0))
                .disturbance(squaredExponential(1e-20, 0.2))
                .priorCovariance(squaredExponential(1, 1))
                .noise(Noise.white(1e-6)),
            BasisType.HAT);
    Random random = new Random(1);
    for (int step = 0; step < 2000; step++) {
      filter.update(Sensor.at(random.nextDouble()).reads(0));
      filter.predict();
    }
    assertCovariance(filter.estimate());
  }

  @Test
  void growthThatNoSensorSeesEndsInAnErrorAndNotInNan() {
    Filter filter = filter(heat().dynamics(Flow.still(-50)), BasisType.COSINE);

    assertThatThrownBy(() -> IntStream.range(0, 1000).forEach(step -> filter.predict()))
        .hasMessageContaining("overflows at step");
    assertThat(filter.estimate().sd(0.5)).isFinite();
  }
}
