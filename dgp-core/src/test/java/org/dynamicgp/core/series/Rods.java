package org.dynamicgp.core.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.core.fixture.Covariances.squaredExponential;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.fixture.Flow;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;

/** The heat model and readings that the tests of runs share. */
final class Rods {
  static final Box LINE = Domain.interval(0, 1);
  static final List<Sensor> SENSORS = List.of(Sensor.at(0.2), Sensor.at(0.5), Sensor.at(0.8));
  static final List<Sensor> QUERIES = List.of(Sensor.at(0.05), Sensor.at(0.5), Sensor.at(0.63));

  private Rods() {}

  static Model.Builder heat() {
    return Model.on(LINE)
        .dt(0.1)
        .dynamics(Flow.heat(0.01))
        .priorMean(x -> x[0])
        .priorCovariance(squaredExponential(1, 0.2))
        .disturbance(squaredExponential(0.01, 0.2))
        .noise(Noise.white(0.01));
  }

  static ProjectedModel project(Model.Builder model) {
    return model.build().project(BasisType.FOURIER.on(LINE, 32));
  }

  static List<Frame> frames(double... times) {
    Random random = new Random(5);
    return Arrays.stream(times)
        .mapToObj(
            t -> new Frame(t, SENSORS.stream().map(s -> s.reads(random.nextGaussian())).toList()))
        .toList();
  }

  static double[] grid(int steps, double dt) {
    return IntStream.range(0, steps).mapToDouble(k -> k * dt).toArray();
  }

  static void assertMatches(Posterior estimate, Batch batch, double time, double tolerance) {
    double[] means = estimate.means(QUERIES);
    double[] variances = estimate.variances(QUERIES);
    double largestMean =
        QUERIES.stream().mapToDouble(s -> Math.abs(batch.mean(time, s))).max().orElseThrow();
    double largestSd = QUERIES.stream().mapToDouble(s -> batch.sd(time, s)).max().orElseThrow();
    for (int i = 0; i < means.length; i++) {
      Sensor sensor = QUERIES.get(i);
      assertThat(means[i])
          .as("mean at t = %s", time)
          .isCloseTo(batch.mean(time, sensor), within(tolerance * largestMean));
      assertThat(Math.sqrt(variances[i]))
          .as("sd at t = %s", time)
          .isCloseTo(batch.sd(time, sensor), within(tolerance * largestSd));
    }
  }
}
