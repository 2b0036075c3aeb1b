package org.dynamicgp.core.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.space.Box;

/** Runs of readings that any estimator can take, for comparing one with another. */
final class EstimatorComparison {
  private EstimatorComparison() {}

  /** Returns three readings for a step, at places that differ from step to step. */
  static List<Reading> readings(Model model, int step) {
    Box box = (Box) model.domain();
    List<Reading> readings = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      int n = 3 * step + i + 1;
      double[] x = new double[box.dimension()];
      Arrays.setAll(x, k -> box.axis(k).at(n * Math.sqrt(k + 2) % 1));
      readings.add(Sensor.of(n % model.components().size(), x).reads(Math.sin(n)));
    }
    return readings;
  }

  /** Updates and predicts for some steps, and ends with an update. */
  static <E extends Estimator> E run(E estimator, int steps) {
    for (int step = 0; step < steps; step++) {
      estimator.update(readings(estimator.model(), step));
      estimator.predict(1);
    }
    estimator.update(readings(estimator.model(), steps));
    return estimator;
  }

  /** Returns sensors of every component at points inside the domain. */
  static List<Sensor> queries(Model model) {
    Box box = (Box) model.domain();
    List<Sensor> sensors = new ArrayList<>();
    for (int i = 1; i <= 15; i++) {
      double[] x = new double[box.dimension()];
      int n = i;
      Arrays.setAll(x, k -> box.axis(k).at(0.03 + 0.94 * (n * Math.sqrt(k + 5) % 1)));
      IntStream.range(0, model.components().size()).forEach(c -> sensors.add(Sensor.of(c, x)));
    }
    return sensors;
  }

  /** Returns the largest difference of a mean or a standard deviation. */
  static double distance(Estimator a, Estimator b, List<Sensor> sensors) {
    return differences(a, b, sensors).max().orElseThrow();
  }

  /** Returns for each sensor the larger difference of its mean and of its standard deviation. */
  static DoubleStream differences(Estimator a, Estimator b, List<Sensor> sensors) {
    Posterior first = a.estimate();
    Posterior second = b.estimate();
    double[][] means = {first.means(sensors), second.means(sensors)};
    double[][] variances = {first.variances(sensors), second.variances(sensors)};
    return IntStream.range(0, sensors.size())
        .mapToDouble(
            i ->
                Math.max(
                    Math.abs(means[0][i] - means[1][i]),
                    Math.abs(Math.sqrt(variances[0][i]) - Math.sqrt(variances[1][i]))));
  }

  static void assertAgree(ExactFilter exact, Estimator other, double tolerance) {
    assertThat(distance(exact, other, queries(exact.model()))).isLessThan(tolerance);
    assertThat(exact.logLikelihood()).isCloseTo(other.logLikelihood(), within(100 * tolerance));
    assertThat(exact.warnings()).isEmpty();
  }
}
