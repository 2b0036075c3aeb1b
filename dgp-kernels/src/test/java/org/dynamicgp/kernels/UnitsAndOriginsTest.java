package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The catalog gives the same results in any units, and about any origin. */
@Tag("both-paths")
class UnitsAndOriginsTest {
  private static final double[] SENSORS = {0.2, 0.5, 0.8};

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
