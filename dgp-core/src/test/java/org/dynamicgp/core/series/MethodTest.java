package org.dynamicgp.core.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.fixture.Flow;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.time.TimeStep;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MethodTest {
  private static final Model MODEL = Rods.heat().build();
  private static final Series SERIES = Series.of(0, Rods.frames(0, 0.1, 0.25, 0.5));
  private static final Basis BASIS = BasisType.COSINE.on(Rods.LINE, 12);

  static Stream<Method> methods() {
    return Stream.of(Method.dense(BASIS), Method.exact(48));
  }

  @ParameterizedTest
  @MethodSource("methods")
  void theReportedTermsAddUpToTheLogLikelihoodAndCopiesReportNone(Method method) {
    double[] sums = new double[2];
    Estimator estimator =
        method.start(
            MODEL,
            (standardised, variance, count) -> {
              sums[0] -=
                  (standardised * standardised + count * Math.log(2 * Math.PI * variance)) / 2;
              sums[1] += count;
            });
    SERIES.filter(estimator);
    estimator.copy().update(List.of(Sensor.at(0.3).reads(1)));

    assertThat(sums)
        .containsExactly(new double[] {SERIES.logLikelihood(MODEL, method), 12}, within(1e-9));
  }

  @Test
  void aMethodThatHasServedOneModelGivesAnotherItsOwnNumbers() {
    Method used = Method.dense(BASIS);
    Estimator earlier = used.start(MODEL);
    Model other = Rods.heat().dynamics(Flow.heat(0.1)).build();
    double expected = SERIES.logLikelihood(other.project(BASIS));

    assertThat(SERIES.logLikelihood(other, used))
        .isEqualTo(expected)
        .isNotEqualTo(SERIES.logLikelihood(MODEL, used));
    assertThat(SERIES.logLikelihood(other, used.reusing(earlier))).isEqualTo(expected);
  }

  @Test
  void whatAMethodCannotDoIsRefusedByName() {
    assertThatThrownBy(() -> SERIES.smooth(MODEL, Method.exact()))
        .hasMessageContaining("the exact method cannot smooth");
    assertThatThrownBy(() -> SavedRun.read(new byte[0], MODEL, Method.exact()))
        .hasMessageContaining("the exact method has no saved states");
  }

  @Test
  void aRunReportsEachWarningOnceWithItsKind() {
    List<Warning> warnings = new ArrayList<>();
    SERIES.filter(
        Method.dense(BasisType.COSINE.on(Rods.LINE, 2)).start(MODEL),
        Watch.warnings(warnings::add));
    SERIES.filter(Method.exact(4).start(MODEL), Watch.warnings(warnings::add));

    assertThat(warnings)
        .extracting(Warning::kind)
        .containsOnlyOnce(Warning.Kind.SMALL_BASIS, Warning.Kind.NOT_CONVERGED);
  }

  @Test
  void aFilterOnItsOwnKeepsTheTimeForChangingDynamics() {
    Model decaying =
        Rods.heat()
            .priorMean(x -> 1)
            .dynamics(
                Dynamics.changing(Flow.still(1), step -> Flow.still(step.mean(t -> 6 * t * t))))
            .build();
    Filter filter = new Filter(decaying.project(BASIS)).predict().predict(0.5).copy().predict();

    assertThat(filter.estimate().mean(0.4))
        .isCloseTo(Math.exp(-2 * Math.pow(0.25, 3)), within(1e-12));
    assertThatThrownBy(() -> filter.projected().transition())
        .hasMessageContaining("they change in time");
    assertThatThrownBy(() -> filter.predict(TimeStep.of(0, 1, 7)))
        .hasMessageContaining("another dt");
  }
}
