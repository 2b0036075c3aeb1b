package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.dynamicgp.core.exact.ExactFilter;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Input;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The catalog's dynamics give one answer in the exact DGP and on their own modes. */
class ExactCatalogTest {
  private static final Box LINE = Domain.interval(-1, 1);

  /** A smooth covariance that meets the boundary, so that its eigenbasis converges at once. */
  private static Covariance fitting(Boundary boundary, double variance) {
    if (boundary == Boundary.PERIODIC) {
      return Periodic.of(2, variance, 1);
    }
    Covariance twice = Periodic.of(4, variance, 0.5);
    int sign = boundary == Boundary.NEUMANN ? 1 : -1;
    return (x, y) -> twice.value(x, y) + sign * twice.value(x, new double[] {-2 - y[0]});
  }

  private static Model.Builder smooth(Dynamics dynamics, Boundary boundary) {
    return Model.on(LINE)
        .dynamics(dynamics)
        .priorMean(x -> Math.exp(-40 * (x[0] - 0.1) * (x[0] - 0.1)))
        .priorCovariance(fitting(boundary, 1))
        .disturbance(fitting(boundary, 0.1))
        .noise(Noise.white(0.1));
  }

  private static Filter onWaves(Model model, Boundary boundary) {
    return new Filter(model.project(boundary.eigenbasis().orElseThrow().on(LINE, 49)));
  }

  /** The step is a quarter of the domain, so that fronts meet the walls exactly. */
  @ParameterizedTest
  @EnumSource(names = {"PERIODIC", "DIRICHLET", "NEUMANN"})
  void wavesFollowTheirModes(Boundary boundary) {
    for (double damping : new double[] {0, 0.4}) {
      Model model =
          smooth(Wave.of(0.5).withDamping(damping).withBoundary(boundary), boundary).build();
      EstimatorComparison.assertAgree(
          EstimatorComparison.run(ExactFilter.of(model, 128), 5),
          EstimatorComparison.run(onWaves(model, boundary), 5),
          1e-6);
    }
  }

  static Stream<Dynamics> periodicDynamics() {
    Boundary ring = Boundary.PERIODIC;
    return Stream.of(
        Pde.of("u_t = 0.001*u_xxx", LINE).withBoundary(ring),
        ReactionDiffusion.of(
                List.of("free", "bound"),
                new double[] {0.01, 0},
                new double[][] {{-1, 0.5}, {1, -0.5}})
            .withBoundary(ring));
  }

  @ParameterizedTest
  @MethodSource("periodicDynamics")
  void inputsAveragesAndShortStepsAgreeWithTheModes(Dynamics dynamics) {
    Model model =
        smooth(dynamics, Boundary.PERIODIC)
            .baseline(x -> 5 + x[0])
            .input(Input.of("heater", x -> Math.cos(Math.PI * x[0])).withGain(2))
            .build();
    ExactFilter exact = ExactFilter.of(model);
    Filter projected = onWaves(model, Boundary.PERIODIC);
    Sensor average = Sensor.average(Domain.interval(0.1, 0.4));
    for (Estimator estimator : List.of(exact, projected)) {
      estimator.update(List.of(average.reads(5.5).withSd(0.2), Sensor.at(0).reads(Double.NaN)));
      estimator.predict(0.3, 1.5).update(EstimatorComparison.readings(model, 0));
      estimator.update(EstimatorComparison.readings(model, 1)).predict(1, -1);
      estimator.copy().update(EstimatorComparison.readings(model, 2)).predict(1);
      estimator.predict(0.7, 0.2);
    }
    EstimatorComparison.assertAgree(exact, projected, 1e-8);
    assertThat(EstimatorComparison.distance(exact, projected, List.of(average))).isLessThan(1e-8);
  }
}
