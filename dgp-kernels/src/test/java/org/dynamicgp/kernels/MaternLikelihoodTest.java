package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.Residual;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.junit.jupiter.api.Test;

/** The number of terms that a Matérn covariance has on a plate must not show in a likelihood. */
class MaternLikelihoodTest {
  private static final Box PLATE = Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 1));

  @Test
  void theLikelihoodIsSmoothInALengthScaleOnAPlate() {
    Random random = new Random(1);
    List<Sensor> sensors =
        Stream.generate(() -> Sensor.at(random.nextDouble(), random.nextDouble()))
            .limit(20)
            .toList();
    Series series =
        Series.of(
            0,
            IntStream.range(0, 5)
                .mapToObj(
                    t ->
                        new Frame(
                            t,
                            sensors.stream()
                                .map(sensor -> sensor.reads(random.nextGaussian()))
                                .toList()))
                .toList());
    double[] values =
        IntStream.range(0, 5)
            .mapToDouble(
                k ->
                    series.logLikelihood(
                        Model.on(PLATE)
                            .dynamics(Heat.of(1e-4))
                            .priorCovariance(Matern.of(1.5, 1, 0.1))
                            .disturbance(Matern.of(1.5, 1, 0.05 + 1e-4 * k))
                            .noise(Noise.white(0.1))
                            .residual(Residual.MODEL)
                            .build()
                            .project(BasisType.COSINE.on(PLATE, 2))))
            .toArray();
    double second = values[0] - 2 * values[2] + values[4];
    double fourth = values[0] - 4 * values[1] + 6 * values[2] - 4 * values[3] + values[4];
    assertThat(Math.abs(fourth)).isLessThan(0.01 * Math.abs(second));
  }
}
