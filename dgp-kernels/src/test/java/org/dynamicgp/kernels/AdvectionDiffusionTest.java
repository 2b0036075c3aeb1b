package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.kernels.Fields.anonymous;
import static org.dynamicgp.kernels.Fields.assertFollows;
import static org.dynamicgp.kernels.Fields.assertSame;
import static org.dynamicgp.kernels.Fields.evolve;
import static org.dynamicgp.kernels.Fields.matrix;
import static org.dynamicgp.kernels.Fields.project;

import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Estimate;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdvectionDiffusionTest {
  private static final Box LINE = Domain.interval(1, 2);

  /** A Gaussian of height 1 and some variance, after it has spread by a further variance. */
  private static double pulse(double distance, double variance, double spread) {
    return Math.sqrt(variance / (variance + spread))
        * Math.exp(-0.5 * distance * distance / (variance + spread));
  }

  @Test
  void aPulseDriftsSpreadsAndDecaysInThreeDimensions() {
    Box box = Domain.box(new Axis("x", -8, 8), new Axis("y", -8, 8), new Axis("z", 0, 1));
    Dynamics flow =
        AdvectionDiffusion.of(0.1, 0.2, 0.3)
            .withVelocity(1, -0.5, 2)
            .withDecay(0.3)
            .withBoundary(Boundary.PERIODIC);

    Estimate end =
        evolve(
            flow,
            0.5,
            2,
            BasisType.FOURIER.on(box, 21, 21, 1),
            x -> pulse(x[0], 2, 0) * pulse(x[1], 2, 0));

    assertFollows(
        end,
        0,
        box.grid(6),
        x -> Math.exp(-0.3) * pulse(x[0] - 1, 2, 0.2) * pulse(x[1] + 0.5, 2, 0.4),
        1e-4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-20, 1e-8, 1e-3})
  void anOpenPulseMovesAlongTheVelocityAtAnyDiffusivity(double diffusivity) {
    Estimate end =
        evolve(
            AdvectionDiffusion.of(diffusivity).withVelocity(0.2),
            0.25,
            4,
            BasisType.COSINE.on(LINE, 64),
            x -> pulse(x[0] - 1.4, 0.0016, 0));

    assertFollows(end, 0, LINE.grid(51), x -> pulse(x[0] - 1.6, 0.0016, 2 * diffusivity), 1e-8);
  }

  @ParameterizedTest
  @CsvSource({
    "PERIODIC,0.01,0.7",
    "PERIODIC,0,-33.3",
    "DIRICHLET,0.01,0",
    "NEUMANN,0.01,0",
    "NEUMANN,5,0",
    "NEUMANN,1e12,0",
    "DIRICHLET,1e-9,0"
  })
  void closedFormsEqualQuadrature(Boundary boundary, double diffusivity, double velocity) {
    Dynamics flow =
        AdvectionDiffusion.of(diffusivity).withVelocity(velocity).withBoundary(boundary);
    Basis basis = boundary.eigenbasis().orElseThrow().on(LINE, 12);

    assertSame(matrix(flow, 0.1, basis), matrix(flow, 0.1, anonymous(basis)), 1e-11);
    assertThat(project(flow, 0.1, basis, Field.constant(0)).transition().structure())
        .isEqualTo(
            velocity == 0 ? Transition.Structure.DIAGONAL : Transition.Structure.BLOCK_DIAGONAL);
  }

  @ParameterizedTest
  @CsvSource({
    "0.05,0.6,0.3",
    "0.05,-0.6,0.3",
    "2,1,0.4",
    "2.9,0.003,1",
    "0.12,0.5,1",
    "0.13,0.5,1",
    "0.02,1,0.05"
  })
  void aFlowBetweenWallsFollowsItsEigenfunctions(double alpha, double v, double dt) {
    double h = v / (2 * alpha);
    double k = 2 * Math.PI;
    double factor = Math.exp(-alpha * (k * k + h * h) * dt);
    double peak = v > 0 ? 2 : 1;
    Field absorbed = x -> Math.exp(h * (x[0] - peak)) * Math.sin(k * x[0]);
    Field stationary = x -> Math.exp(2 * h * (x[0] - peak));
    Field reflected =
        x -> Math.exp(h * (x[0] - peak)) * (Math.cos(k * x[0]) + h / k * Math.sin(k * x[0]));
    AdvectionDiffusion flow = AdvectionDiffusion.of(alpha).withVelocity(v);
    Basis basis = Basis.product(new Polynomials(LINE.axis(0), 48));

    Estimate dirichlet = evolve(flow.withBoundary(Boundary.DIRICHLET), dt, 1, basis, absorbed);
    Estimate neumann =
        evolve(
            flow.withBoundary(Boundary.NEUMANN),
            dt,
            1,
            basis,
            x -> stationary.value(x) + reflected.value(x));

    assertFollows(dirichlet, 0, LINE.grid(21), x -> factor * absorbed.value(x), 1e-8);
    assertFollows(
        neumann, 0, LINE.grid(21), x -> stationary.value(x) + factor * reflected.value(x), 1e-8);
  }

  /** Chebyshev polynomials, which converge fast at walls too. */
  private record Polynomials(Axis axis, int size) implements AxisBasis {
    @Override
    public void evaluate(double x, double[] values) {
      double t = 2 * (x - axis.lower()) / axis.length() - 1;
      for (int i = 0; i < size; i++) {
        values[i] = i < 2 ? Math.pow(t, i) : 2 * t * values[i - 1] - values[i - 2];
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0.01,0.5", "1e-4,-1", "1e-7,0.37", "0.5,30", "6e-6,40", "1000,1", "0.01,1e-9"})
  void wallsWithoutFluxConserveMassAtAnyPecletNumber(double alpha, double v) {
    DMatrixRMaj a =
        matrix(
            AdvectionDiffusion.of(alpha).withVelocity(v).withBoundary(Boundary.NEUMANN),
            0.2,
            BasisType.BINS.on(LINE, 10));

    assertThat(CommonOps_DDRM.sumCols(a, null).data)
        .containsExactly(DoubleStream.generate(() -> 1).limit(10).toArray(), within(1e-7));
    assertThat(CommonOps_DDRM.elementMin(a)).isGreaterThan(-1e-9);
  }

  @Test
  void absorbingWallsTendToPureTransport() {
    Basis basis = BasisType.HAT.on(LINE, 9);
    Function<Double, DMatrixRMaj> at =
        alpha ->
            matrix(
                AdvectionDiffusion.of(alpha).withVelocity(1).withBoundary(Boundary.DIRICHLET),
                0.3,
                basis);

    assertSame(at.apply(1e-8), at.apply(0.0), 1e-5);
  }

  @Test
  void meaninglessCombinationsAreRefusedWithTheReason() {
    Dynamics pile = AdvectionDiffusion.of(0).withVelocity(1).withBoundary(Boundary.NEUMANN);

    assertThatThrownBy(() -> pile.step(LINE, 1)).hasMessageContaining("piles up");
    assertThatThrownBy(() -> Heat.of(-1))
        .hasMessage("diffusivity is -1, but must be zero or a positive number");
    assertThatThrownBy(() -> Heat.of(1, 2).step(LINE, 1))
        .hasMessageContaining("diffusivity has 2 values");
  }
}
