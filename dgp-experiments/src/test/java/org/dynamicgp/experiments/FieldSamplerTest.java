package org.dynamicgp.experiments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.PointSet;
import org.dynamicgp.kernels.Matern;
import org.junit.jupiter.api.Test;

/** Draws have the covariance that was asked for, within four standard errors. */
class FieldSamplerTest {
  @Test
  void aRoughFieldInThePlaneKeepsItsSmallScalesInEveryDirection() {
    Box box = Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 1));
    Model model =
        Model.on(box).priorCovariance(Matern.of(0.5, 1, 0.1)).noise(Noise.white(1)).build();
    Simulator simulator = Simulator.of(model);
    assertThat(simulator.warnings()).isEmpty();
    SplittableRandom random = new SplittableRandom(1);
    Truth truth = simulator.start(random);
    for (double[] lag : new double[][] {{0.02, 0}, {0.012, 0.016}}) {
      double sum = 0;
      int count = 20_000;
      for (int i = 0; i < count; i++) {
        double x = random.nextDouble(0.98);
        double y = random.nextDouble(0.98);
        sum += Math.pow(truth.value(x, y) - truth.value(x + lag[0], y + lag[1]), 2) / 2;
      }
      // The variogram is 0.181, of which the grid lacks 0.01; a product of the axes has 0.244.
      assertThat(sum / count).isCloseTo(1 - Math.exp(-0.2), within(0.025));
    }
  }

  @Test
  void correlatedComponentsAreDrawnTogether() {
    double[][] matrix = {{4, -1}, {-1, 0.5}};
    PointSet point = Domain.points(List.of(new double[] {0}));
    FieldSampler sampler =
        new FieldSampler(
            StateCovariance.correlated(matrix, Covariance.white(1)),
            new Projector(Basis.indicators(point), warning -> {}));
    SplittableRandom random = new SplittableRandom(2);
    double[] moments = new double[3];
    for (int i = 0; i < 10_000; i++) {
      double[] draw = new double[2];
      sampler.addTo(draw, random);
      moments[0] += draw[0] * draw[0] / 4e4;
      moments[1] += draw[0] * draw[1] / -1e4;
      moments[2] += draw[1] * draw[1] / 0.5e4;
    }
    assertThat(moments).containsExactly(new double[] {1, 1, 1}, within(0.07));
  }
}
