package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.kernels.TiledMethodTest.SIZE;
import static org.dynamicgp.kernels.TiledMethodTest.SQUARE;
import static org.dynamicgp.kernels.TiledMethodTest.model;

import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The step that the tiled method takes for a flow that varies in space. */
class TiledVaryingFlowTest {
  private static double[] moved(Dynamics dynamics, Field start, Basis basis, List<Sensor> points) {
    return Method.tiled(basis, List.of(4), List.of(1))
        .start(model(SQUARE, dynamics).priorMean(start).build())
        .predict(1)
        .estimate()
        .means(points);
  }

  @ParameterizedTest
  @CsvSource({
    "BINS, OPEN, 2.3",
    "BINS, PERIODIC, 17.6",
    "BINS, DIRICHLET, 0",
    "BINS, NEUMANN, 0",
    "HAT, OPEN, 2.3",
    "HAT, DIRICHLET, 0",
    "HAT, PERIODIC, 59.3",
    "HAT, NEUMANN, 0"
  })
  void tracingAUniformFlowGivesItsProjection(BasisType type, Boundary boundary, double speed) {
    Basis basis = type.on(SQUARE, SIZE);
    Field start = x -> Math.cos(0.4 * x[0]) + Math.cos(0.2 * (x[1] - x[0]));
    List<Sensor> points = SQUARE.grid(17).stream().map(Sensor::at).toList();
    Dynamics traced =
        VaryingFlow.of(Field.constant(0.4))
            .withVelocity(x -> speed, x -> -speed / 2)
            .withDecay(x -> 0.1)
            .withBoundary(boundary);
    Dynamics projected =
        AdvectionDiffusion.of(0.4)
            .withVelocity(speed, -speed / 2)
            .withDecay(0.1)
            .withBoundary(boundary);

    assertThat(moved(traced, start, basis, points))
        .containsExactly(moved(projected, start, basis, points), within(2e-4));
  }

  @Test
  void aConservativeSpiralTurnsAndThinsABump() {
    Basis basis = BasisType.HAT.on(SQUARE, 61);
    Field bump = x -> Math.exp(-(Math.pow(x[0] - 20, 2) + Math.pow(x[1] - 15, 2)) / 8);
    Dynamics spiral =
        VaryingFlow.of(Field.constant(0))
            .withVelocity(
                x -> 0.1 * (x[0] - 15) - 0.4 * (x[1] - 15),
                x -> 0.4 * (x[0] - 15) + 0.1 * (x[1] - 15))
            .conservative();
    List<double[]> points = SQUARE.grid(31);
    double cos = Math.exp(-0.1) * Math.cos(0.4);
    double sin = Math.exp(-0.1) * Math.sin(0.4);

    assertThat(moved(spiral, bump, basis, points.stream().map(Sensor::at).toList()))
        .containsExactly(
            points.stream()
                .mapToDouble(
                    x ->
                        Math.exp(-0.2)
                            * bump.value(
                                new double[] {
                                  15 + cos * (x[0] - 15) + sin * (x[1] - 15),
                                  15 - sin * (x[0] - 15) + cos * (x[1] - 15)
                                }))
                .toArray(),
            within(0.015));
  }

  @Test
  void tilesThatDriftApartLeaveNoGap() {
    Basis basis = BasisType.BINS.on(SQUARE, SIZE);
    Dynamics wild =
        VaryingFlow.of(Field.constant(0.1))
            .withVelocity(
                x -> 5 * Math.sin(0.3 * x[0] + 0.2 * x[1]), x -> 4 * Math.cos(0.4 * x[0]));
    Estimator filter =
        Method.tiled(basis, List.of(7), List.of(2)).start(model(SQUARE, wild).build());
    List<Sensor> cells = SQUARE.centres(SIZE).stream().map(Sensor::at).toList();

    for (int step = 0; step < 12; step++) {
      assertThat(Arrays.stream(filter.predict(1).estimate().variances(cells)).min().orElseThrow())
          .isGreaterThan(0.15);
    }
  }
}
