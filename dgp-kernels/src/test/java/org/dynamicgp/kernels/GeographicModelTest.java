package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.Geometry;
import org.junit.jupiter.api.Test;

class GeographicModelTest {
  private static final double RADIUS = 6371;
  private static final Box REGION = Domain.box(new Axis("lon", 6, 15), new Axis("lat", 47, 55));
  private static final Basis BASIS = BasisType.COSINE.on(REGION, 4);

  private static Model.Builder builder() {
    return Model.on(REGION)
        .geometry(Geometry.GEOGRAPHIC)
        .priorCovariance(Matern.of(0.5, 1, 500))
        .noise(Noise.white(1));
  }

  private static double greatCircle(double[] x, double[] y) {
    double a = Math.toRadians(x[1]);
    double b = Math.toRadians(y[1]);
    double cosine = Math.cos(Math.toRadians(x[0] - y[0]));
    return RADIUS * Math.acos(Math.sin(a) * Math.sin(b) + Math.cos(a) * Math.cos(b) * cosine);
  }

  @Test
  void distancesAreThoseOfGreatCirclesWithinTheStatedError() {
    Model model = builder().build();
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      // Half of the pairs are near the middle latitude, and the others anywhere.
      double reach = i % 2 == 0 ? 0.25 : 4;
      double[] x = {random.nextDouble(6, 15), 51 + random.nextDouble(-reach, reach)};
      double[] y = {random.nextDouble(6, 15), 51 + random.nextDouble(-reach, reach)};
      double distance = -500 * Math.log(model.priorCovariance().value(0, x, 0, y));

      assertThat(distance).isCloseTo(greatCircle(x, y), withinPercentage(i % 2 == 0 ? 0.7 : 10));
    }
  }

  @Test
  void anIntegralIsOverSquareKilometresOfTheSphere() {
    Model model = builder().baseline(Field.constant(1)).build();
    Sensor total = Sensor.integral(new double[] {7, 53}, new double[] {9, 55});
    double band = Math.sin(Math.toRadians(55)) - Math.sin(Math.toRadians(53));

    assertThat(total.read(model, BASIS, new double[BASIS.size()]))
        .isCloseTo(RADIUS * RADIUS * Math.toRadians(2) * band, withinPercentage(0.01));
  }

  @Test
  void aCoefficientSeesDegrees() {
    Dynamics dynamics = VaryingFlow.of(Field.constant(0)).withDecay(x -> 0.01 * x[1]);
    ProjectedModel projected = builder().dynamics(dynamics).build().project(BASIS);
    double mean = (Math.exp(-0.47) - Math.exp(-0.55)) / 0.08;

    assertThat(projected.transition().toMatrix().get(0, 0)).isCloseTo(mean, within(1e-6));
  }

  @Test
  void aModelsOwnPartsAreNotScaledAgain() {
    Dynamics flow = VaryingFlow.of(x -> 20 * x[1]).withVelocity(Field.constant(30));
    Model model = builder().dynamics(flow).build();
    ProjectedModel projected = model.project(BASIS);
    Covariance prior = model.priorCovariance().parts().get(0);
    Model halves =
        builder()
            .dynamics(model.dynamics())
            .priorCovariance(prior.times(0.5).plus(prior.times(0.5)))
            .build();

    for (Model again : List.of(model.toBuilder().build(), halves)) {
      assertThat(again.project(BASIS).priorCovariance().data)
          .containsExactly(projected.priorCovariance().data, within(1e-10));
      assertThat(again.project(BASIS).transition().toMatrix().data)
          .containsExactly(projected.transition().toMatrix().data, within(1e-10));
    }
  }

  @Test
  void unchangedPartsAreShared() {
    Model model = builder().dynamics(AdvectionDiffusion.of(500).withVelocity(40, 0)).build();
    Model noisier = model.toBuilder().noise(Noise.white(2)).build();
    ProjectedModel projected = model.project(BASIS);

    assertThat(noisier.priorCovariance()).isEqualTo(model.priorCovariance());
    assertThat(projected.withModel(noisier).transition()).isSameAs(projected.transition());
  }
}
