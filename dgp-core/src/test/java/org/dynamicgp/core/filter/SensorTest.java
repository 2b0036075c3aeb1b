package org.dynamicgp.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.PointSet;
import org.dynamicgp.core.space.Stencil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SensorTest {
  private static final Box LINE = Domain.interval(-1, 2);
  private static final double[] FROM = {-0.73};
  private static final double[] TO = {1.61};

  private static Model.Builder on(Domain domain) {
    return Model.on(domain).priorCovariance(Covariance.zero()).noise(Noise.white(1));
  }

  /** The midpoint rule, on cells whose edges include every jump. */
  private static double[] integrals(Basis basis, Field weight) {
    double[] sums = new double[basis.size()];
    double[] values = new double[basis.size()];
    for (double x : new Axis("x", FROM[0], TO[0]).centres(23_400)) {
      basis.evaluate(new double[] {x}, values);
      Arrays.setAll(sums, i -> sums[i] + 1e-4 * weight.value(new double[] {x}) * values[i]);
    }
    return sums;
  }

  @ParameterizedTest
  @EnumSource(BasisType.class)
  void rowsAreIntegralsOfTheBasis(BasisType type) {
    Basis basis = type.on(LINE, 15);
    Basis opaque =
        new Basis() {
          @Override
          public Domain domain() {
            return LINE;
          }

          @Override
          public int size() {
            return basis.size();
          }

          @Override
          public void evaluate(double[] x, double[] values) {
            basis.evaluate(x, values);
          }
        };
    Field weight = x -> x[0] < 0.37 ? x[0] : 2;
    Model model = on(LINE).build();
    Map<Sensor, Field> sensors =
        Map.of(
            Sensor.integral(FROM, TO),
            x -> 1,
            Sensor.average(FROM, TO).times(3),
            x -> 3 / 2.34,
            Sensor.integral(Domain.interval(FROM[0], TO[0]), weight),
            weight);
    double[] z = new Random(1).doubles(15).toArray();
    sensors.forEach(
        (sensor, expected) -> {
          Probe probe = new Probe(model, basis, List.of(sensor));
          assertThat(probe.matrix().data).containsExactly(integrals(basis, expected), within(1e-7));
          assertThat(sensor.read(model, basis, z)).isCloseTo(probe.read(z)[0], within(1e-12));
        });
    if (type == BasisType.FOURIER) {
      assertThat(new Probe(model, opaque, List.of(Sensor.integral(FROM, TO))).matrix().data)
          .containsExactly(integrals(basis, x -> 1), within(1e-7));
    }
  }

  @Test
  void aBaselineWithAJumpIsAveragedExactly() {
    Box plate = Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 1));
    List<Field> step = List.of(x -> x[0] < 0.3 ? x[1] : 0);
    assertThat(Sensor.average(new double[] {0.1, 0}, new double[] {0.9, 1}).read(plate, step))
        .isCloseTo(0.125, within(1e-9));
    assertThat(Sensor.integral(new double[] {0, 0.5}, new double[] {1, 0.5}).read(plate, step))
        .isCloseTo(0.15, within(1e-9));
  }

  @Test
  void onAFiniteDomainABoxTakesItsPoints() {
    PointSet points = Domain.points(LINE.grid(4));
    List<Sensor> sensors = List.of(Sensor.average(FROM, TO), Sensor.integral(LINE, x -> x[0]));
    assertThat(
            new Probe(on(points).baseline(x -> 10).build(), Basis.indicators(points), sensors)
                .read(new double[] {1, 2, 4, 8}))
        .containsExactly(new double[] {13, -11 + 14 + 36}, within(1e-12));
  }

  @Test
  void aStencilIntegratesASmoothField() {
    Stencil stencil = Sensor.integral(FROM, TO).plus(2, Sensor.at(0)).stencil(LINE, 0.1);
    assertThat(
            IntStream.range(0, stencil.size())
                .mapToDouble(i -> stencil.weight(i) * Math.exp(stencil.point(i)[0]))
                .sum())
        .isCloseTo(Math.exp(TO[0]) - Math.exp(FROM[0]) + 2, within(1e-12));
  }

  @Test
  void aBoxMustBeInOrderAndInsideTheDomain() {
    assertThatThrownBy(() -> Sensor.average(TO, FROM))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("from lower to higher");
    assertThatThrownBy(() -> Sensor.average(FROM, new double[] {3}).read(LINE, List.of(x -> 1)))
        .hasMessageContaining("from -0.73 to 3 is not inside the domain");
  }
}
