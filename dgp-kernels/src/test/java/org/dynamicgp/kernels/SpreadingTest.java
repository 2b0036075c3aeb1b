package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.kernels.Fields.assertFollows;
import static org.dynamicgp.kernels.Fields.assertSame;
import static org.dynamicgp.kernels.Fields.evolve;
import static org.dynamicgp.kernels.Fields.matrix;

import java.util.List;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Estimate;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Kernel;
import org.dynamicgp.core.operator.Multiplier;
import org.dynamicgp.core.operator.Symbol;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.kernels.internal.EuclideanNorm;
import org.dynamicgp.kernels.internal.propagator.GaussianKernel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Smoothing, dispersal and reaction-diffusion. */
class SpreadingTest {
  private static final Box LINE = Domain.interval(0, 1);
  private static final Box SHEET = Domain.box(new Axis("x", 0, 1), new Axis("y", -1, 1));
  private static final List<String> PAIR = List.of("free", "bound");
  private static final double[][] EXCHANGE = {{-2, 1}, {2, -1.5}};

  @Test
  void smoothingWidensMovesAndScalesAPulseAtEachStep() {
    Dynamics smoothing = Smoothing.of(0.02).withGain(0.9).withShift(0.05);

    Estimate end =
        evolve(
            smoothing,
            7,
            4,
            BasisType.COSINE.on(LINE, 70),
            x -> GaussianKernel.density(x[0] - 0.4, 0.03));

    assertThat(smoothing.continuousTime()).isFalse();
    assertFollows(
        end,
        0,
        LINE.grid(41),
        x -> Math.pow(0.9, 4) * GaussianKernel.density(x[0] - 0.6, 0.05),
        1e-7);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 5e-4})
  void dispersalBetweenBinsHasLaplaceTails(double scale) {
    double ratio = scale * 10;
    double stays = 1 + ratio * Math.expm1(-1 / ratio);
    double next = 0.5 * ratio * Math.pow(Math.expm1(-1 / ratio), 2);

    DMatrixRMaj step = matrix(Dispersal.of(scale).withGrowth(0.5), 2, BasisType.BINS.on(LINE, 10));

    for (int bin = 0; bin < 10; bin++) {
      double share = bin == 0 ? stays : next * Math.exp(-(bin - 1) / ratio);
      assertThat(step.get(bin, 0)).isCloseTo(Math.E * share, within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({"PERIODIC, 0.2, 0.13", "PERIODIC, 1e6, 0", "DIRICHLET, 0.2, 0", "NEUMANN, 5e-4, 0"})
  void theImagesOfDispersalSumToItsSpectrum(Boundary boundary, double scale, double shift) {
    Dynamics dispersal = Dispersal.of(scale).withShift(shift).withBoundary(boundary);
    Basis basis = boundary.eigenbasis().orElseThrow().on(LINE, 9);

    assertSame(matrix(dispersal, 1, Fields.anonymous(basis)), matrix(dispersal, 1, basis), 1e-10);
  }

  @Test
  void dispersalOnTwoAxesIsTheIsotropicDensity() {
    Kernel density =
        (x, s) -> Math.exp(-Math.hypot(x[0] - s[0], x[1] - s[1]) / 0.1) / (2 * Math.PI * 0.01);
    Basis basis = BasisType.COSINE.on(SHEET, 3);

    assertSame(matrix(Dispersal.of(0.1), 1, basis), matrix(Dynamics.of(density), 1, basis), 1e-7);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 5e-4, 0})
  void dispersalOnThreeAxesHasItsSpectrum(double scale) {
    Box cube = Domain.box(SHEET.axis(0), SHEET.axis(1), new Axis("z", 0, 3));
    Symbol spectrum = Symbol.real(k -> Math.pow(1 + scale * scale * EuclideanNorm.squared(k), -2));
    Basis basis = BasisType.SINE.on(cube, 4);

    assertSame(
        matrix(Dispersal.of(scale).withBoundary(Boundary.DIRICHLET), 1, basis),
        matrix((domain, dt) -> Multiplier.on(cube, Boundary.DIRICHLET, spectrum), 1, basis),
        2e-9);
  }

  @Test
  void aShiftBetweenWallsIsRefused() {
    assertThatThrownBy(() -> Smoothing.of(1).withBoundary(Boundary.NEUMANN).withShift(1))
        .hasMessageContaining("mirrors");
  }

  @Test
  void aDecayChainFollowsBatemansSolution() {
    Dynamics chain =
        ReactionDiffusion.of(
                List.of("parent", "daughter"),
                new double[] {0.01, 0.03},
                new double[][] {{-2, 0}, {2, -0.5}})
            .withBoundary(Boundary.NEUMANN);
    Field shape = x -> Math.cos(2 * Math.PI * x[0]);
    double parent = 2 + 0.01 * 4 * Math.PI * Math.PI;
    double daughter = 0.5 + 0.03 * 4 * Math.PI * Math.PI;
    double made = 2 * (Math.exp(-daughter) - Math.exp(-parent)) / (parent - daughter);
    Basis basis = BasisType.COSINE.on(LINE, 6);

    for (Basis any : List.of(basis, Fields.anonymous(basis))) {
      Estimate end = evolve(chain, 0.25, 4, any, shape, Field.constant(0));

      assertFollows(end, 0, LINE.grid(9), x -> Math.exp(-parent) * shape.value(x), 1e-9);
      assertFollows(end, 1, LINE.grid(9), x -> made * shape.value(x), 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "OPEN, HAT, 0.01, 0",
    "OPEN, BINS, 0.01, 1e-4",
    "DIRICHLET, COSINE, 1.25e-6, 2e-6",
    "PERIODIC, RBF, 0, 0",
    "NEUMANN, HAT, 0.02, 0.02"
  })
  void theSumOfHeatKernelsAgreesWithTheSumOverWaves(
      Boundary boundary, BasisType type, double first, double second) {
    Symbol rates =
        k ->
            new ZMatrixRMaj(
                2,
                2,
                true,
                -2 - first * k[0] * k[0],
                0,
                1,
                0,
                2,
                0,
                -1.5 - second * k[0] * k[0],
                0);
    Basis basis = type.on(LINE, 10);

    assertSame(
        matrix(
            ReactionDiffusion.of(PAIR, new double[] {first, second}, EXCHANGE)
                .withBoundary(boundary),
            0.1,
            basis),
        matrix(
            Dynamics.of(PAIR, Multiplier.on(LINE, boundary, rates.exponential(0.1))), 0.1, basis),
        2e-9);
  }

  @ParameterizedTest
  @CsvSource({"0.01, 0, 1", "1.25e-6, 0, 1", "0.02, 1e-3, 1000"})
  void theSumOfHeatKernelsHoldsOnTwoAxes(double first, double second, double haste) {
    double[][] coupling = {{-2 * haste, haste}, {2 * haste, -haste}};
    Dynamics system =
        ReactionDiffusion.of(PAIR, new double[] {first, second}, coupling)
            .withBoundary(Boundary.DIRICHLET);
    Basis basis = BasisType.SINE.on(SHEET, 4);
    Basis unnamed =
        Basis.product(
            basis.factors().stream().map(Fields.Anonymous::new).toArray(AxisBasis[]::new));

    assertSame(matrix(system, 0.1, unnamed), matrix(system, 0.1, basis), 2e-9);
  }

  @Test
  void aSystemThatDoesNotFitItsNamesIsRefused() {
    assertThatThrownBy(() -> ReactionDiffusion.of(PAIR, new double[3], EXCHANGE))
        .hasMessageContaining("2 components");
    assertThatThrownBy(() -> ReactionDiffusion.of(PAIR, new double[1], new double[1][1]))
        .hasMessageContaining("a row and a column");
    assertThatThrownBy(() -> ReactionDiffusion.of(List.of("a", "A"), new double[1], EXCHANGE))
        .hasMessageContaining("two components are named");
    assertThatThrownBy(() -> ReactionDiffusion.of(List.of("a", "=b"), new double[1], EXCHANGE))
        .hasMessageContaining("a letter first");
  }
}
