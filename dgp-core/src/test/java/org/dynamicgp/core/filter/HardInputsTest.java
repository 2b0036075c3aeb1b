package org.dynamicgp.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.core.filter.HardModels.LINE;
import static org.dynamicgp.core.filter.HardModels.assertCovariance;
import static org.dynamicgp.core.filter.HardModels.filter;
import static org.dynamicgp.core.filter.HardModels.heat;
import static org.dynamicgp.core.fixture.Covariances.squaredExponential;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.space.Axis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Situations that break other Kalman and GP libraries. */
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
            squaredExponential(1, 10),
            squaredExponential(1, 1e9))) {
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
                  .disturbance(squaredExponential(0.01, 3))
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
}
