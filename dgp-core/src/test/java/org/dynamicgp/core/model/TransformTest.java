package org.dynamicgp.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TransformTest {
  private static final Box LINE = Domain.interval(0, 1);
  private static final Sensor SENSOR = Sensor.at(0.5);

  /** A level of 3 ± 0.4 on the model's scale, read with an sd of 0.3. */
  private static Model.Builder level(Transform transform) {
    return Model.on(LINE)
        .baseline(Field.constant(3))
        .priorCovariance((x, y) -> 0.16)
        .noise(Noise.white(0.09))
        .transform(transform);
  }

  private static Filter filter(Transform transform) {
    return new Filter(level(transform).build().project(BasisType.BINS.on(LINE, 1)));
  }

  @ParameterizedTest
  @CsvSource({"LOG, 2, 0.7", "LOG, -3, 0.01", "SQRT, 0.3, 1", "SQRT, -2, 1", "SQRT, 9, 1"})
  void momentsAreThoseOfAQuadrature(Transform.Type type, double mean, double sd) {
    Transform transform = new Transform(type, 5);
    double first = 0;
    double second = 0;
    for (int i = -12_000; i <= 12_000; i++) {
      double z = mean + sd * i / 1000;
      double value = type == Transform.Type.LOG ? Math.exp(z) : z < 0 ? 0 : z * z;
      double weight = Math.exp(-0.5e-6 * i * i) / Math.sqrt(2 * Math.PI) / 1000;
      first += weight * value;
      second += weight * value * value;
    }

    assertThat(transform.mean(mean, sd) + 5).isCloseTo(first, withinPercentage(1e-5));
    assertThat(transform.sd(mean, sd))
        .isCloseTo(Math.sqrt(second - first * first), withinPercentage(1e-5));
  }

  @ParameterizedTest
  @CsvSource({"LOG, 400", "SQRT, 40"})
  void theLikelihoodIsADensityOfTheReading(Transform.Type type, double highest) {
    Filter prior = filter(new Transform(type, 2));
    double width = (highest + 2) / 2000;
    double mass = 0;
    for (int i = 0; i < 2000; i++) {
      double reading = -2 + (i + 0.5) * width;
      mass += width * Math.exp(prior.copy().update(SENSOR.reads(reading)).logLikelihood());
    }

    assertThat(mass).isCloseTo(1, within(1e-6));
  }

  @Test
  void aZeroUnderTheRootIsAReadingOfZero() {
    Filter filter = filter(Transform.sqrt(0)).update(SENSOR.reads(0));

    assertThat(filter.estimate().mean(SENSOR)).isCloseTo(3 * 0.09 / 0.25, within(1e-12));
    assertThat(filter.logLikelihood()).isCloseTo(-18 - Math.log(Math.PI / 2) / 2, within(1e-12));
  }

  @Test
  void aReadingsOwnSdIsInItsUnit() {
    Filter filter = filter(Transform.log(0)).update(SENSOR.reads(20).withSd(0.02));

    assertThat(Math.sqrt(filter.estimate().variance(SENSOR)))
        .isCloseTo(1e-3, withinPercentage(0.1));
  }

  @Test
  void whatHasNoMeaningIsRefused() {
    Filter filter = filter(Transform.log(0));
    Operator one = Operator.identity();
    Dynamics pair =
        Dynamics.of(
            List.of("a", "b"), Operator.matrix(List.of(List.of(one, one), List.of(one, one))));

    assertThatThrownBy(() -> filter.update(SENSOR.reads(0))).hasMessageContaining("shift above 0");
    assertThatThrownBy(() -> filter.update(Sensor.integral(LINE).reads(1)))
        .hasMessageContaining("total");
    assertThatThrownBy(() -> level(Transform.log(0)).dynamics(pair).build())
        .hasMessageContaining("one component");
  }
}
