package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.kernels.Fields.assertFollows;
import static org.dynamicgp.kernels.Fields.assertSame;
import static org.dynamicgp.kernels.Fields.evolve;
import static org.dynamicgp.kernels.Fields.matrix;

import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Estimate;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class VaryingFlowTest {
  private static final Box LINE = Domain.interval(-1, 1);
  private static final Box SHEET = Domain.box(new Axis("x", -1, 1), new Axis("y", -1, 1));

  @ParameterizedTest
  @EnumSource(Boundary.class)
  void constantCoefficientsGiveTheClosedForm(Boundary boundary) {
    Dynamics varying =
        VaryingFlow.of(x -> 0.01)
            .withVelocity(x -> -0.4)
            .withDecay(x -> 0.3)
            .withBoundary(boundary);
    Dynamics exact =
        AdvectionDiffusion.of(0.01).withVelocity(-0.4).withDecay(0.3).withBoundary(boundary);

    for (BasisType type : List.of(BasisType.COSINE, BasisType.BINS, BasisType.HAT, BasisType.RBF)) {
      Basis basis = type.on(LINE, 14);
      assertSame(matrix(varying, 0.3, basis), matrix(exact, 0.3, basis), 1e-7);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "OPEN, 1e-3, 0",
    "DIRICHLET, 1e-3, 0",
    "NEUMANN, 1e-3, 0.01",
    "OPEN, 0, 0.3",
    "PERIODIC, 0, 0.3",
    "OPEN, 0, 0",
    "OPEN, 20, 0"
  })
  void aKernelOfAnyWidthIsProjected(Boundary boundary, double sd, double shift) {
    Basis basis = BasisType.COSINE.on(LINE, 16);

    assertSame(
        matrix(
            VaryingFlow.of(x -> sd * sd / 2).withVelocity(x -> shift).withBoundary(boundary),
            1,
            basis),
        matrix(
            AdvectionDiffusion.of(sd * sd / 2).withVelocity(shift).withBoundary(boundary),
            1,
            basis),
        1e-7);
  }

  @Test
  void aLegendrePolynomialDecaysAtItsRate() {
    // ((1 − x²) P₃′)′ = −12 P₃.
    Dynamics flow = VaryingFlow.of(x -> 0.1 * (1 - x[0] * x[0])).withBoundary(Boundary.NEUMANN);
    Field shape = x -> 2.5 * Math.pow(x[0], 3) - 1.5 * x[0];
    Basis powers = Basis.product(new Powers(LINE.axis(0), 5, x -> x[0]));

    assertFollows(
        evolve(flow, 0.25, 2, powers, shape),
        0,
        LINE.grid(9),
        x -> Math.exp(-0.6) * shape.value(x),
        1e-9);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSpreadingFlowStretchesAPulseAndThinsADensity(boolean conservative) {
    VaryingFlow flow = VaryingFlow.of(x -> 0).withVelocity(x -> 0.5 * x[0]);
    Field pulse = x -> Math.exp(-100 * Math.pow(x[0] - 0.15, 2));
    double shrink = Math.exp(-0.4);

    Estimate end =
        evolve(
            conservative ? flow.conservative() : flow,
            0.4,
            2,
            BasisType.COSINE.on(LINE, 60),
            pulse);

    assertFollows(
        end,
        0,
        LINE.grid(41),
        x -> (conservative ? shrink : 1) * pulse.value(new double[] {shrink * x[0]}),
        1e-6);
  }

  @Test
  void twoLayersShareTheirSlowestMode() {
    // With α = 1 and 4 on lengths 2/3 and 4/3, cos(3π(x + 1)/4) goes on as a sine of half the
    // frequency.
    Dynamics layers = VaryingFlow.of(x -> x[0] < -1.0 / 3 ? 1 : 4).withBoundary(Boundary.NEUMANN);
    double k = 0.75 * Math.PI;
    Field mode =
        x ->
            x[0] < -1.0 / 3
                ? Math.cos(k * (x[0] + 1))
                : -0.5 * Math.sin(0.5 * k * (x[0] + 1.0 / 3));
    Basis basis = Basis.product(new Powers(LINE.axis(0), 2, mode));

    assertFollows(
        evolve(layers, 0.1, 1, basis, mode),
        0,
        LINE.grid(9),
        x -> Math.exp(-0.1 * k * k) * mode.value(x),
        1e-9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.002, 0})
  void aVortexCarriesABumpAround(double diffusivity) {
    Dynamics vortex = VaryingFlow.of(x -> diffusivity).withVelocity(x -> -x[1], x -> x[0]);
    double variance = 0.0225 + 2 * diffusivity;

    Estimate end =
        evolve(
            vortex,
            0.5,
            2,
            BasisType.COSINE.on(SHEET, 20),
            x -> Math.exp(-(Math.pow(x[0] - 0.25, 2) + x[1] * x[1]) / 0.045));

    Field turned =
        x ->
            0.0225
                / variance
                * Math.exp(
                    -0.5
                        * (Math.pow(x[0] - 0.25 * Math.cos(1), 2)
                            + Math.pow(x[1] - 0.25 * Math.sin(1), 2))
                        / variance);
    assertFollows(end, 0, SHEET.grid(17), turned, 1e-4);
  }

  @Test
  void threeAxesGiveTheClosedForm() {
    Box cube = Domain.box(SHEET.axis(0), SHEET.axis(1), new Axis("z", 0, 3));
    Basis basis = BasisType.COSINE.on(cube, 3, 2, 3);

    assertSame(
        matrix(
            VaryingFlow.of(x -> 0.02, x -> 0.05, x -> 0.1)
                .withVelocity(x -> 0.1, x -> 0, x -> -0.2),
            0.5,
            basis),
        matrix(AdvectionDiffusion.of(0.02, 0.05, 0.1).withVelocity(0.1, 0, -0.2), 0.5, basis),
        1e-4);
  }

  @Test
  void massGathersAtAWallEvenWithoutDiffusion() {
    Dynamics flow =
        VaryingFlow.of(x -> 0)
            .withVelocity(x -> 2 + x[0])
            .conservative()
            .withBoundary(Boundary.NEUMANN);

    double[] bins =
        evolve(flow, 0.5, 20, BasisType.BINS.on(LINE, 10), Field.constant(1)).coefficients();

    assertThat(bins).containsExactly(new double[] {0, 0, 0, 0, 0, 0, 0, 0, 0, 10}, within(1e-6));
  }

  @Test
  void aBadCoefficientIsNamedWithItsPlace() {
    Basis basis = BasisType.HAT.on(LINE, 5);

    assertThatThrownBy(() -> matrix(VaryingFlow.of(x -> x[0]), 1, basis))
        .hasMessageContaining("the diffusivity is -0.99");
    assertThatThrownBy(
            () -> matrix(VaryingFlow.of(x -> 1).withVelocity(x -> Math.log(x[0])), 1, basis))
        .hasMessageContaining("the velocity has no finite value at -0.99");
  }

  private record Powers(Axis axis, int size, Field base) implements AxisBasis {
    @Override
    public double[] breakpoints() {
      return new double[] {-1.0 / 3};
    }

    @Override
    public void evaluate(double x, double[] values) {
      Arrays.setAll(values, i -> Math.pow(base.value(new double[] {x}), i));
    }
  }
}
