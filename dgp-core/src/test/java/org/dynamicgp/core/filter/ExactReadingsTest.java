package org.dynamicgp.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.core.fixture.Covariances.squaredExponential;

import java.util.List;
import java.util.function.Function;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.fixture.Flow;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Readings without noise, or with far less than the prior has. */
class ExactReadingsTest {
  private static final Box LINE = Domain.interval(0, 1);

  private static Model.Builder exact() {
    return Model.on(LINE)
        .dt(0.1)
        .dynamics(Flow.still(0))
        .priorCovariance(squaredExponential(1, 0.2))
        .disturbance(Covariance.zero())
        .noise(Noise.white(0));
  }

  private static Filter filter(Model.Builder model, BasisType type) {
    return new Filter(model.build().project(type.on(LINE, 32)));
  }

  @ParameterizedTest
  @EnumSource(BasisType.class)
  void anExactRepeatChangesNothingAndAContradictionIsNamed(BasisType type) {
    for (double unit : new double[] {1e-9, 1, 1e9}) {
      Filter filter = filter(exact().priorCovariance(squaredExponential(unit * unit, 0.2)), type);
      Estimate first = filter.update(Sensor.at(0.5).reads(0.5 * unit)).estimate();
      double likelihood = filter.logLikelihood();
      filter.predict();
      Estimate second = filter.update(Sensor.at(0.5).reads(0.5 * unit)).estimate();

      assertThat(first.mean(0.5)).isCloseTo(0.5 * unit, within(1e-13 * unit));
      assertThat(second.coefficients()).isEqualTo(first.coefficients());
      assertThat(second.coefficientCovariance().data).isEqualTo(first.coefficientCovariance().data);
      assertThat(filter.logLikelihood()).isEqualTo(likelihood);
      // A noisy reading in between must not make the filter forget what is certain.
      filter.update(Sensor.at(0.1).reads(unit).withSd(unit));
      assertThatThrownBy(
              () -> filter.update(Sensor.at(0.5).reads(0.6 * unit).withSource(() -> "file:4")))
          .hasMessageContainingAll("file:4: the reading", "at 0.5 contradicts");
    }
  }

  @Test
  void repeatsAndContradictionsWithinOneStepAreTreatedAlike() {
    Reading half = Sensor.at(0.5).reads(0.5);

    assertThat(filter(exact(), BasisType.FOURIER).update(half, half).estimate().coefficients())
        .isEqualTo(filter(exact(), BasisType.FOURIER).update(half).estimate().coefficients());
    assertThatThrownBy(
            () -> filter(exact(), BasisType.FOURIER).update(half, half, Sensor.at(0.5).reads(0.6)))
        .hasMessageContainingAll("the reading 0.6 at 0.5", "fix that value at 0.5");
  }

  @Test
  void anExactReadingWhereEveryFunctionVanishesSaysNothing() {
    for (double end : new double[] {0, 1}) {
      Filter filter = filter(exact(), BasisType.SINE);
      double[] before = filter.estimate().coefficientCovariance().data;

      assertThat(filter.update(Sensor.at(end).reads(0)).estimate().coefficientCovariance().data)
          .isEqualTo(before);
      assertThatThrownBy(() -> filter.update(Sensor.at(end).reads(0.1)))
          .hasMessageContaining("contradicts");
    }
  }

  @Test
  void aVaguePriorAveragesItsReadingsUntilPrecisionRunsOutAndThenSaysSo() {
    Function<Double, Filter> vague =
        variance ->
            filter(
                exact().noise(Noise.white(1)).priorCovariance(squaredExponential(variance, 0.2)),
                BasisType.COSINE);
    List<Reading> readings = List.of(Sensor.at(0.5).reads(1), Sensor.at(0.5).reads(2));

    assertThat(vague.apply(1e20).update(readings).estimate().mean(0.5))
        .isCloseTo(1.5, within(1e-4));
    assertThatThrownBy(() -> vague.apply(1e40).update(readings))
        .hasMessageContainingAll("the reading 2 at 0.5", "double precision");
  }

  @Test
  void exactReadingsThatARankOnePriorRulesOutAreAContradiction() {
    Filter filter = filter(exact().priorCovariance((x, y) -> 1), BasisType.FOURIER);
    filter.update(Sensor.at(0.2).reads(1), Sensor.at(0.5).reads(1));

    assertThatThrownBy(() -> filter.update(Sensor.at(0.8).reads(1.1)))
        .hasMessageContaining("contradicts");
  }
}
