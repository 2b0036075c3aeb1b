package org.dynamicgp.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.core.fixture.Covariances.matern;

import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.exact.ExactFilter;
import org.dynamicgp.core.fixture.Flow;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.PointSet;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where round-off could decide a result, the result is right or refused. */
class LostPrecisionTest {
  private static final Box LINE = Domain.interval(0, 1);
  private static final Basis BASIS = BasisType.COSINE.on(LINE, 8);
  private static final Sensor SENSOR = Sensor.at(0.3);
  private static final int STEPS = 60;

  private static Model.Builder growing(double rate) {
    return Model.on(LINE)
        .dynamics(Flow.still(-rate))
        .priorCovariance(matern(1.5, 1, 0.3))
        .disturbance(matern(1.5, 1, 0.3))
        .noise(Noise.white(0.5));
  }

  private static double logLikelihood(Estimator filter) {
    Random random = new Random(3);
    for (int step = 0; step < STEPS; step++) {
      filter.update(List.of(SENSOR.reads(random.nextGaussian()))).predict(1);
    }
    return filter.logLikelihood();
  }

  /** The field at the sensor is a scalar process of its own, in which nothing is unseen. */
  private static double scalarLogLikelihood(double rate, double added) {
    Random random = new Random(3);
    double mean = 0;
    double variance = added;
    double sum = 0;
    for (int step = 0; step < STEPS; step++) {
      double error = random.nextGaussian() - mean;
      double total = variance + 0.5;
      sum -= 0.5 * (error * error / total + Math.log(2 * Math.PI * total));
      mean = Math.exp(rate) * (mean + variance / total * error);
      variance = Math.exp(2 * rate) * variance * 0.5 / total + added;
    }
    return sum;
  }

  /** Returns whether there was a result. */
  private static boolean rightOrRefused(Supplier<Estimator> filter, double rate) {
    double expected =
        scalarLogLikelihood(rate, filter.get().estimate().variances(List.of(SENSOR))[0]);
    try {
      assertThat(logLikelihood(filter.get()))
          .as("at the rate %s", rate)
          .isCloseTo(expected, within(0.01));
      return true;
    } catch (InputException e) {
      assertThat(e)
          .hasMessageContaining("double precision cannot hold")
          .hasMessageContaining("lower the growth");
      return false;
    }
  }

  @Test
  void growthThatNoSensorSeesIsRightUntilItIsRefused() {
    int results = 0;
    for (int level = 0; level <= 30; level++) {
      ProjectedModel model = growing(0.05 * level).build().project(BASIS);
      results += rightOrRefused(() -> new Filter(model), 0.05 * level) ? 1 : 0;
    }
    // Up to a growth of 1e12 over the run there is a result.
    assertThat(results).isBetween(10, 12);
  }

  @Test
  void theExactMethodIsRightUntilItIsRefused() {
    int results = 0;
    for (int level = 0; level <= 12; level++) {
      Model model = growing(0.05 * level).build();
      results += rightOrRefused(() -> ExactFilter.of(model), 0.05 * level) ? 1 : 0;
    }
    assertThat(results).isBetween(4, 6);
  }

  @Test
  void aMeanThatGrowsUnseenIsRefused() {
    // The mean is zero at the sensor, and no variance lies in its direction.
    Model model =
        growing(1)
            .priorMean(x -> Math.cos(Math.PI * x[0]) - Math.cos(Math.PI * 0.3))
            .priorCovariance((x, y) -> 1)
            .disturbance((x, y) -> 1)
            .build();
    assertThatThrownBy(() -> logLikelihood(new Filter(model.project(BasisType.COSINE.on(LINE, 2)))))
        .hasMessageContaining("double precision cannot hold");
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 20, 25})
  void growthInALongGapDoesNotSwampWhatDoesNotGrow(int gap) {
    // The sum of two values grows, and their difference is a random walk.
    PointSet pair = Domain.points(List.of(new double[] {0}, new double[] {1}));
    Basis basis = Basis.indicators(pair);
    double g = Math.E;
    DMatrixRMaj step =
        new DMatrixRMaj(2, 2, true, (g + 1) / 2, (g - 1) / 2, (g - 1) / 2, (g + 1) / 2);
    Filter filter =
        new Filter(
            Model.on(pair)
                .dynamics(Dynamics.of(List.of("value"), Operator.separable(basis, step)))
                .priorCovariance(Covariance.white(1))
                .disturbance(Covariance.white(1))
                .noise(Noise.white(1))
                .build()
                .project(basis));
    for (int k = 0; k < gap; k++) {
      filter.predict();
    }
    filter.update(Sensor.at(0).reads(0));

    // The other value is then unknown by the difference, and by the noise.
    assertThat(filter.estimate().variance(1)).isCloseTo(2.0 * (gap + 1) + 1, within(1e-3));
  }

  @Test
  void repeatsWhoseNoiseIsBelowRoundOffAreReported() {
    Model model = growing(0).noise(Noise.white(1e-30)).build();
    for (Estimator filter : List.of(new Filter(model.project(BASIS)), ExactFilter.of(model))) {
      filter.update(List.of(SENSOR.reads(2), SENSOR.reads(2)));

      assertThat(filter.estimate().means(List.of(SENSOR))[0]).isCloseTo(2, within(1e-12));
      assertThat(filter.diagnostics())
          .extracting(Warning::kind)
          .contains(Warning.Kind.LOST_PRECISION);
    }
  }
}
