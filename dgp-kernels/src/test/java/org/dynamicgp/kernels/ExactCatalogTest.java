package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dynamicgp.core.fixture.SmoothModels.LINE;
import static org.dynamicgp.core.fixture.SmoothModels.onWaves;
import static org.dynamicgp.core.fixture.SmoothModels.smooth;

import java.util.List;
import java.util.stream.Stream;
import org.dynamicgp.core.exact.ExactFilter;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.fixture.EstimatorComparison;
import org.dynamicgp.core.model.Input;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Domain;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The catalog's dynamics give one answer in the exact DGP and on their own modes. */
class ExactCatalogTest {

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
