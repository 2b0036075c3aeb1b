package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dynamicgp.kernels.Fields.anonymous;
import static org.dynamicgp.kernels.Fields.assertFollows;
import static org.dynamicgp.kernels.Fields.assertSame;
import static org.dynamicgp.kernels.Fields.evolve;
import static org.dynamicgp.kernels.Fields.matrix;
import static org.dynamicgp.kernels.Fields.project;

import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Estimate;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WaveTest {
  private static final Box LINE = Domain.interval(-10, 10);

  private static double pulse(double x) {
    return Math.exp(-0.5 * x * x);
  }

  @ParameterizedTest
  @CsvSource({
    "OPEN,FOURIER",
    "OPEN,COSINE",
    "PERIODIC,FOURIER",
    "DIRICHLET,SINE",
    "NEUMANN,COSINE"
  })
  void aPulseTravelsRightAtItsSpeed(Boundary boundary, BasisType type) {
    Estimate end =
        evolve(
            Wave.of(2).withBoundary(boundary),
            0.3,
            5,
            type.on(LINE, 51),
            x -> pulse(x[0] + 1),
            x -> 2 * (x[0] + 1) * pulse(x[0] + 1));

    assertFollows(end, 0, LINE.grid(41), x -> pulse(x[0] - 2), 1e-8);
    assertFollows(end, 1, LINE.grid(41), x -> 2 * (x[0] - 2) * pulse(x[0] - 2), 1e-8);
  }

  @ParameterizedTest
  @CsvSource({"DIRICHLET,-1", "NEUMANN,1"})
  void aWallReflectsAPulse(Boundary boundary, int sign) {
    Basis basis = boundary.eigenbasis().orElseThrow().on(LINE, 51);

    Estimate end =
        evolve(
            Wave.of(2).withBoundary(boundary),
            1,
            9,
            basis,
            x -> pulse(x[0]),
            x -> 2 * x[0] * pulse(x[0]));

    assertFollows(end, 0, LINE.grid(41), x -> sign * pulse(x[0] - 2), 1e-8);
  }

  @ParameterizedTest
  @CsvSource({
    "PERIODIC,0,0.2",
    "PERIODIC,0.3,0.2",
    "DIRICHLET,0,23",
    "DIRICHLET,0.08,0.2",
    "NEUMANN,0,5",
    "NEUMANN,1e-4,0.7",
    "NEUMANN,30,0.1"
  })
  void closedFormsEqualQuadrature(Boundary boundary, double smoothing, double dt) {
    Wave wave = Wave.of(2).withSmoothing(smoothing).withBoundary(boundary);
    Basis basis = boundary.eigenbasis().orElseThrow().on(LINE, 13);

    assertSame(matrix(wave, dt, basis), matrix(wave, dt, anonymous(basis)), 1e-9);
  }

  @ParameterizedTest
  @EnumSource(BasisType.class)
  void theExactOpenWaveIsTheLimitOfTheSmoothedOne(BasisType type) {
    Basis basis = type.on(LINE, 15);

    assertSame(
        matrix(Wave.of(2), 0.2, basis), matrix(Wave.of(2).withSmoothing(1e-5), 0.2, basis), 1e-7);
  }

  @Test
  void aProjectionThatAmplifiesIsReported() {
    ProjectedModel model =
        project(
            Wave.of(2).withBoundary(Boundary.DIRICHLET),
            0.173,
            BasisType.BINS.on(LINE, 129),
            Field.constant(0));

    assertThat(model.warnings())
        .singleElement()
        .asString()
        .contains("dynamics:", "grow by 1.3% a step", "sine basis");
  }
}
