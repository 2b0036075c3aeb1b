package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dynamicgp.kernels.Fields.assertFollows;
import static org.dynamicgp.kernels.Fields.assertSame;
import static org.dynamicgp.kernels.Fields.evolve;
import static org.dynamicgp.kernels.Fields.matrix;

import java.util.List;
import java.util.function.UnaryOperator;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Estimate;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class VibrationTest {
  private static final Box LINE = Domain.interval(1, 3);
  private static final Box SHEET = Domain.box(new Axis("x", 1, 3), new Axis("y", 0, 1));
  private static final Field ZERO = Field.constant(0);

  /** Returns y(t) for y″ = −ω² y − γ y′ from rest at 1, by the classical Runge-Kutta method. */
  private static double released(double omega, double damping, double time) {
    UnaryOperator<double[]> rate = y -> new double[] {y[1], -omega * omega * y[0] - damping * y[1]};
    double[] y = {1, 0};
    double h = time / 5000;
    for (int step = 0; step < 5000; step++) {
      double[] stage = y;
      for (int order = 4; order >= 1; order--) {
        double[] slope = rate.apply(stage);
        stage = new double[] {y[0] + h / order * slope[0], y[1] + h / order * slope[1]};
      }
      y = stage;
    }
    return y[0];
  }

  @ParameterizedTest
  @CsvSource({
    "SINE, 0.7, 1e-10",
    "SINE, 12.566370614359172, 1e-10",
    "SINE, 40, 1e-10",
    "HAT, 0.7, 5e-3"
  })
  void aDampedStringRingsDown(BasisType type, double damping, double tolerance) {
    Field shape = x -> Math.sin(Math.PI * (x[0] - 1));
    Wave wave = Wave.of(2).withDamping(damping).withBoundary(Boundary.DIRICHLET);

    Estimate end = evolve(wave, 0.1, 7, type.on(LINE, 41), shape, ZERO);

    double share = released(2 * Math.PI, damping, 0.7);
    assertFollows(end, 0, LINE.grid(13), x -> share * shape.value(x), tolerance);
  }

  @Test
  void aLightlyDampedPulseTravelsAtTheWaveSpeedAndFades() {
    Field pulse = x -> Math.exp(-200 * Math.pow(x[0] - 1.5, 2));
    Field rightwards = x -> (2 * 400 * (x[0] - 1.5) - 0.1) * pulse.value(x);

    Estimate end =
        evolve(
            Wave.of(2).withDamping(0.2), 0.5, 1, BasisType.COSINE.on(LINE, 80), pulse, rightwards);

    assertFollows(
        end, 0, LINE.grid(81), x -> Math.exp(-0.05) * pulse.value(new double[] {x[0] - 1}), 3e-4);
  }

  @ParameterizedTest
  @EnumSource(Boundary.class)
  void faintDampingLeavesTheSmoothedWave(Boundary boundary) {
    Wave wave = Wave.of(2).withSmoothing(0.05).withBoundary(boundary);
    Basis basis = BasisType.HAT.on(LINE, 15);

    assertSame(matrix(wave.withDamping(1e-12), 0.4, basis), matrix(wave, 0.4, basis), 1e-8);
  }

  @ParameterizedTest
  @CsvSource({
    "DIRICHLET, SINE, 5",
    "NEUMANN, COSINE, 5",
    "PERIODIC, FOURIER, 5",
    "DIRICHLET, HAT, 21",
    "NEUMANN, RBF, 21"
  })
  void aMembraneAndAPlateVibrateAtTheirFrequencies(Boundary boundary, BasisType type, int size) {
    double phase = boundary == Boundary.DIRICHLET ? Math.PI / 2 : 0;
    Field shape =
        x -> Math.cos(Math.PI * (x[0] - 1) - phase) * Math.cos(2 * Math.PI * x[1] - phase);
    double k = Math.PI * Math.sqrt(5);
    Basis basis = type.on(SHEET, size);

    Estimate membrane =
        evolve(Wave.of(0.5).withDamping(0.3).withBoundary(boundary), 0.2, 4, basis, shape, ZERO);
    Estimate plate =
        evolve(Beam.of(0.01).withDamping(0.3).withBoundary(boundary), 0.2, 4, basis, shape, ZERO);

    Estimate start = evolve(new Identity(0), 1, 0, basis, shape);
    // The steps may add no more error than the basis has in the shape itself.
    double tolerance =
        1e-10
            + 2
                * SHEET.grid(7).stream()
                    .mapToDouble(x -> Math.abs(start.mean(x) - shape.value(x)))
                    .max()
                    .orElseThrow();
    double stretched = released(0.5 * k, 0.3, 0.8);
    double bent = released(0.1 * k * k, 0.3, 0.8);
    assertFollows(membrane, 0, SHEET.grid(7), x -> stretched * shape.value(x), tolerance);
    assertFollows(plate, 0, SHEET.grid(7), x -> bent * shape.value(x), tolerance);
  }

  @ParameterizedTest
  @EnumSource(BasisType.class)
  void aBeamNeitherGainsNorLosesOnAnyBasis(BasisType type) {
    // Every frequency is a whole multiple of the lowest, so the beam repeats after its period.
    double period = 2 * Math.PI / (0.1 * Math.pow(Math.PI / 2, 2));
    Field shape = x -> Math.pow(Math.sin(Math.PI * (x[0] - 1) / 2), 5);
    Basis basis = type.on(LINE, 41);
    List<double[]> inside = Domain.interval(1.1, 2.9).grid(9);

    Estimate first = evolve(Beam.of(0.01), period / 7, 7, basis, shape, ZERO);
    Estimate later = evolve(Beam.of(0.01), period / 7, 700, basis, shape, ZERO);

    assertFollows(first, 0, inside, shape, type == BasisType.BINS ? 0.06 : 5e-3);
    assertFollows(later, 0, inside, first::mean, 1e-8);
  }

  @Test
  void whatCannotBeOpenSaysWhy() {
    assertThatThrownBy(() -> Beam.of(1).withBoundary(Boundary.OPEN))
        .hasMessageContaining("infinite energy");
    assertThatThrownBy(() -> Wave.of(1).step(SHEET, 0.1)).hasMessageContaining("infinite energy");
  }
}
