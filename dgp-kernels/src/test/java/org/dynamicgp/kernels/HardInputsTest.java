package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.kernels.HardModels.LINE;
import static org.dynamicgp.kernels.HardModels.SENSORS;
import static org.dynamicgp.kernels.HardModels.assertCovariance;
import static org.dynamicgp.kernels.HardModels.filter;
import static org.dynamicgp.kernels.HardModels.heat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Estimate;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Situations that break other Kalman and GP libraries. */
@Tag("both-paths")
class HardInputsTest {
  @Test
  void missingValuesAreTheSameAsNoRows() {
    Filter with = filter(heat(), BasisType.FOURIER);
    Filter without = filter(heat(), BasisType.FOURIER);

    with.update(
        Sensor.at(0.2).reads(1), Sensor.at(0.5).reads(Double.NaN), Sensor.at(0.8).reads(0.3));
    with.predict();
    with.update(Sensor.at(0.2).reads(Double.NaN), Sensor.at(0.5).reads(Double.NaN));
    without.update(Sensor.at(0.2).reads(1), Sensor.at(0.8).reads(0.3));
    without.predict();

    assertThat(with.estimate().coefficients()).isEqualTo(without.estimate().coefficients());
    assertThat(with.estimate().coefficientCovariance().data)
        .isEqualTo(without.estimate().coefficientCovariance().data);
    assertThat(with.logLikelihood()).isEqualTo(without.logLikelihood()).isNegative();
  }

  @ParameterizedTest
  @EnumSource(BasisType.class)
  void singularCovariancesAreAcceptedAndIndefiniteOnesRefusedByName(BasisType type) {
    for (Covariance singular :
        List.<Covariance>of(
            (x, y) -> (1 + x[0]) * (1 + y[0]),
            SquaredExponential.of(1, 10),
            SquaredExponential.of(1, 1e9))) {
      Filter filter = filter(heat().priorCovariance(singular).disturbance(singular), type);
      filter.update(Sensor.at(0.2).reads(1), Sensor.at(0.8).reads(1));
      assertCovariance(filter.predict().estimate());
    }
    Covariance indefinite = (x, y) -> 1 - 3 * Math.pow(x[0] - y[0], 2);
    assertThatThrownBy(() -> filter(heat().priorCovariance(indefinite), type))
        .hasMessage("prior.covariance: the covariance is not positive semidefinite");
    assertThatThrownBy(() -> filter(heat().disturbance((x, y) -> -1e-30), type))
        .hasMessage("disturbance: the covariance is not positive semidefinite");
    assertThatThrownBy(() -> filter(heat().disturbance((x, y) -> x[0]), type))
        .hasMessage("disturbance: the covariance is not symmetric");
  }

  /** Monomials, whose Gram matrix is Hilbert's, or the Chebyshev polynomials of the same span. */
  private record Powers(Axis axis, int size, boolean monomials) implements AxisBasis {
    @Override
    public void evaluate(double x, double[] values) {
      for (int i = 0; i < size; i++) {
        values[i] = monomials ? Math.pow(x, i) : Math.cos(i * Math.acos(2 * x - 1));
      }
    }
  }

  @Test
  void aBadlyConditionedBasisGivesTheEstimateOfAGoodOneWithTheSameSpan() {
    List<Estimate> estimates = new ArrayList<>();
    for (boolean monomials : new boolean[] {true, false}) {
      Filter filter =
          new Filter(
              heat()
                  .disturbance(SquaredExponential.of(0.01, 3))
                  .build()
                  .project(Basis.product(new Powers(LINE.axis(0), 8, monomials))));
      filter.update(Sensor.at(0.2).reads(1), Sensor.at(0.8).reads(0.3));
      estimates.add(filter.predict().estimate());
    }

    assertThat(estimates.get(0).mean(0.5)).isCloseTo(estimates.get(1).mean(0.5), within(1e-6));
    assertThat(estimates.get(0).sd(0.5)).isCloseTo(estimates.get(1).sd(0.5), within(1e-6));
    assertThatThrownBy(
            () -> heat().build().project(Basis.product(new Powers(LINE.axis(0), 14, true))))
        .hasMessageStartingWith("basis: its functions are not linearly independent");
  }

  @ParameterizedTest
  @EnumSource(BasisType.class)
  void resultsDoNotDependOnUnitsOrOrigins(BasisType type) {
    for (boolean wave : new boolean[] {false, true}) {
      double[] plain = scaled(type, wave, 0, 1, 1, 1);
      assertThat(scaled(type, wave, 0, 1e-9, 1e7, 1e12)).containsExactly(plain, within(1e-8));
      assertThat(scaled(type, wave, -3e9, 1e9, 1e-9, 1e-15)).containsExactly(plain, within(1e-8));
      assertThat(scaled(type, wave, 6.2e6, 1, 1, 1)).containsExactly(plain, within(1e-6));
    }
  }

  private static double[] scaled(
      BasisType type, boolean wave, double origin, double length, double time, double value) {
    Box domain = Domain.interval(origin, origin + length);
    Dynamics dynamics =
        wave
            ? Wave.of(0.7 * length / time).withBoundary(Boundary.NEUMANN)
            : AdvectionDiffusion.of(0.01 * length * length / time)
                .withVelocity(0.3 * length / time)
                .withBoundary(Boundary.NEUMANN);
    Covariance[] prior = {
      SquaredExponential.of(value * value, 0.2 * length),
      SquaredExponential.of(Math.pow(value / time, 2), 0.2 * length)
    };
    Field[] means = {x -> x[0] - origin < 0.33 * length ? value : 0, Field.constant(0)};
    int count = wave ? 2 : 1;
    Model model =
        Model.on(domain)
            .dt(0.1 * time)
            .dynamics(dynamics)
            .baseline(Field.constant(1000 * value))
            .priorMean(Arrays.copyOf(means, count))
            .priorCovariance(Arrays.copyOf(prior, count))
            .disturbance(Arrays.copyOf(prior, count))
            .noise(Noise.white(1e-9 * value * value))
            .build();
    ProjectedModel projected = model.project(type.on(domain, 9));
    assertThat(projected.warnings()).noneMatch(warning -> warning.contains("quadrature"));
    Filter filter = new Filter(projected);
    for (double x : SENSORS) {
      filter.update(Sensor.at(origin + x * length).reads((1000 + x) * value));
      filter.predict();
    }
    double at = origin + 0.41 * length;
    return new double[] {
      filter.estimate().mean(at) / value,
      filter.estimate().sd(at) / value,
      filter.logLikelihood() + 3 * Math.log(value)
    };
  }
}
