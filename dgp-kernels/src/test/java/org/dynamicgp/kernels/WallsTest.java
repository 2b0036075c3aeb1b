package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.kernels.DrivenField.CLOSED;
import static org.dynamicgp.kernels.DrivenField.FLUX;
import static org.dynamicgp.kernels.DrivenField.OPEN;
import static org.dynamicgp.kernels.DrivenField.VALUE;
import static org.dynamicgp.kernels.DrivenField.exchange;
import static org.dynamicgp.kernels.DrivenField.flat;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.Geometry;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Textbook solutions on one axis between walls. */
class WallsTest {
  private static final Box UNIT = Domain.interval(0, 1);
  private static final Basis HATS = BasisType.HAT.on(UNIT, 41);
  private static final Field ZERO = Field.constant(0);

  @Test
  void theDailyWaveIsDampedAndDelayedInAHalfSpace() {
    double alpha = 5e-7;
    double omega = 2 * Math.PI / 86_400;
    double depth = Math.sqrt(2 * alpha / omega);
    DoubleFunction<Field> wave =
        t -> x -> 10 * Math.exp(-x[0] / depth) * Math.cos(omega * t - x[0] / depth);
    Basis soil = BasisType.HAT.on(Domain.interval(0, 1.2), 101);
    Dynamics ground = Heat.of(alpha).within(flat(VALUE, FLUX));
    DrivenField projected = new DrivenField(ground, 300, soil, wave.apply(500 * 300));
    new DrivenField(ground, 300, soil, wave.apply(0))
        .drive(0, t -> 10 * Math.cos(omega * t))
        .advance(500)
        .assertIs(0, x -> projected.value(0, x), 2e-3);
  }

  /** Returns the root of an increasing function. */
  private static double root(DoubleUnaryOperator f, double low, double high) {
    for (int k = 0; k < 60; k++) {
      double middle = (low + high) / 2;
      low = f.applyAsDouble(middle) < 0 ? middle : low;
      high = f.applyAsDouble(middle) < 0 ? high : middle;
    }
    return low;
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1, 1e5})
  void aSphereCoolsByExchangeInAnyUnits(double radius) {
    double biot = 4;
    double second = 1e3 / radius;
    double alpha = radius * radius / second;
    Field series =
        x -> {
          double sum = -2;
          for (int n = 0; n < 8; n++) {
            double k = root(z -> 1 - z / Math.tan(z) - biot, n * Math.PI, (n + 1) * Math.PI);
            double weight = 4 * (Math.sin(k) - k * Math.cos(k)) / (2 * k - Math.sin(2 * k));
            double phase = k * x[0] / radius;
            sum +=
                12 * weight * Math.exp(-0.1 * k * k) * (phase == 0 ? 1 : Math.sin(phase) / phase);
          }
          return sum;
        };
    Walls walls = new Walls(Geometry.SPHERICAL, List.of(FLUX, exchange(biot * alpha / radius)));
    new DrivenField(
            Heat.of(alpha).within(walls),
            0.02 * second,
            BasisType.HAT.on(Domain.interval(0, radius), 51),
            Field.constant(10))
        .drive(1, t -> -2)
        .advance(5)
        .assertIs(0, series, 3e-3);
  }

  /** Returns J₀ by Bessel's integral. */
  static double bessel(double x) {
    return IntStream.range(0, 32).mapToDouble(k -> Math.cos(x * Math.sin(Math.PI * k / 32))).sum()
        / 32;
  }

  @Test
  void theFirstModeOfACylinderDecaysToItsSurfaceValue() {
    double k = root(z -> -bessel(z), 2, 3);
    Dynamics rod = Heat.of(0.02).within(new Walls(Geometry.CYLINDRICAL, List.of(FLUX, VALUE)));
    new DrivenField(rod, 1, HATS, x -> 3 + bessel(k * x[0]))
        .drive(1, t -> 3)
        .advance(6)
        .assertIs(0, x -> 3 + Math.exp(-0.12 * k * k) * bessel(k * x[0]), 2e-4);
  }

  @Test
  void aHeatedPipeSettlesOnALogarithm() {
    Dynamics pipe =
        Heat.of(0.5).within(new Walls(Geometry.CYLINDRICAL, List.of(FLUX, exchange(2))));
    new DrivenField(pipe, 100, BasisType.HAT.on(Domain.interval(1, 2), 41), ZERO)
        .drive(0, t -> 3)
        .drive(1, t -> 7)
        .advance(1)
        .assertIs(0, x -> 7 + 3.0 / 4 + 6 * Math.log(2 / x[0]), 4e-4);
  }

  @Test
  void aPointSourceSpreadsThroughTheOpenEndsOfAShell() {
    Dynamics shell = Heat.of(1).within(new Walls(Geometry.SPHERICAL, List.of(OPEN, OPEN)));
    // The product r u spreads as on a line, with a negative image beyond the centre.
    Field exact =
        x ->
            IntStream.range(0, 2000)
                    .mapToDouble(i -> 0.2 + (i + 0.5) / 2000)
                    .map(
                        s ->
                            s
                                * (Math.exp(-Math.pow(x[0] - s, 2) / 0.2)
                                    - Math.exp(-Math.pow(x[0] + s, 2) / 0.2)))
                    .sum()
                / 2000
                / Math.sqrt(0.2 * Math.PI)
                / x[0];
    new DrivenField(shell, 0.05, BasisType.HAT.on(Domain.interval(0.2, 1.2), 41), Field.constant(1))
        .advance(1)
        .assertIs(0, exact, 2e-4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.001})
  void aSteadyFluxCrossesALayeredWall(double poor) {
    Dynamics wall = VaryingFlow.of(x -> x[0] < 0.3 ? 2 : poor).within(flat(FLUX, exchange(0.25)));
    new DrivenField(wall, 1e5, HATS, ZERO)
        .drive(0, t -> poor)
        .drive(1, t -> -5)
        .advance(2)
        .assertIs(
            0,
            x -> -5 + 4 * poor + Math.min(0.7, 1 - x[0]) + Math.max(0, 0.3 - x[0]) * poor / 2,
            1e-6);
  }

  @Test
  void noValueGetsPastAnInsulatingLayer() {
    Dynamics wall =
        VaryingFlow.of(x -> Math.abs(x[0] - 0.55) < 0.1 ? 0 : 1).within(flat(VALUE, exchange(1)));
    new DrivenField(wall, 50, BasisType.BINS.on(UNIT, 20), ZERO)
        .drive(0, t -> 4)
        .drive(1, t -> 9)
        .advance(1)
        .assertIs(0, x -> x[0] < 0.45 ? 4 : x[0] < 0.65 ? 0 : 9, 1e-7);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-6, 1e-3, 1, 1e3})
  void dataThatRiseInTimeAreFollowedOverAnyStep(double dt) {
    // u = 1 + x + x²/2 + αt solves the equation, and each datum is linear in time.
    double alpha = 0.02;
    DoubleFunction<Field> exact = t -> x -> 1 + x[0] + x[0] * x[0] / 2 + alpha * t;
    DrivenField rod =
        new DrivenField(
                Heat.of(alpha).within(flat(VALUE, exchange(0.05))), dt, HATS, exact.apply(0))
            .drive(0, t -> 1 + alpha * t)
            .drive(1, t -> 2.5 + alpha * t + 2 * alpha / 0.05);
    // The projection of x²/2 on hats lies h²/12 below it at each node.
    rod.advance(1).assertIs(0, x -> exact.apply(dt).value(x) - 1 / 19_200.0, 2e-5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-7, 1e-5, 1e-3})
  void aSuddenValueLetsInWhatAHalfSpaceTakes(double dt) {
    DrivenField rod =
        new DrivenField(
                Heat.of(1).within(flat(VALUE, FLUX)), dt, BasisType.COSINE.on(UNIT, 1), ZERO)
            .drive(0, t -> 1 + t / dt);
    assertThat(rod.advance(1).value(0, 0.5) / (2 * Math.sqrt(dt / Math.PI)))
        .isCloseTo(5.0 / 3, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-4, 1})
  void aLevelBetweenTwoEqualValuesStays(double dt) {
    new DrivenField(Heat.of(0.02).within(flat(VALUE, VALUE)), dt, HATS, Field.constant(300))
        .drive(0, t -> 300)
        .drive(1, t -> 300)
        .advance(10)
        .assertIs(0, Field.constant(300), 1e-7);
  }

  @Test
  void aFlowCarriesAProfileThroughAnInsulatedEnd() {
    // The steady state of u″ − 2u′ − 3u = 0 with u(0) = 1 and u′(1) = 0.
    Dynamics river =
        AdvectionDiffusion.of(1).withVelocity(2).withDecay(3).within(flat(VALUE, FLUX));
    new DrivenField(river, 10, HATS, ZERO)
        .drive(0, t -> 1)
        .advance(1)
        .assertIs(
            0, x -> (3 * Math.exp(4 - x[0]) + Math.exp(3 * x[0])) / (3 * Math.exp(4) + 1), 1e-4);
  }

  @Test
  void withoutDiffusionAFlowCarriesInItsValueOrWhatIsAtTheWall() {
    AdvectionDiffusion flow = AdvectionDiffusion.of(0).withVelocity(1);
    new DrivenField(flow.within(flat(VALUE, FLUX)), 0.25, HATS, x -> -x[0])
        .drive(0, t -> t)
        .advance(6)
        .assertIs(0, x -> 1.5 - x[0], 1e-9);
    new DrivenField(flow.within(flat(FLUX, FLUX)), 0.25, HATS, x -> 2 + x[0])
        .advance(3)
        .assertIs(0, x -> 2 + Math.max(0, x[0] - 0.75), 1e-4);
  }

  @Test
  void aUniformFieldStaysUniformBetweenInsulatedEnds() {
    Basis ring = BasisType.COSINE.on(Domain.interval(0.002, 0.009), 24);
    for (Dynamics cylinder :
        List.of(
            VaryingFlow.of(Field.constant(2e-7))
                .withVelocity(x -> -2e-7 / x[0])
                .within(flat(FLUX, FLUX)),
            Heat.of(2e-7).within(new Walls(Geometry.CYLINDRICAL, List.of(FLUX, FLUX))))) {
      new DrivenField(cylinder, 10, ring, Field.constant(25))
          .advance(100)
          .assertIs(0, Field.constant(25), 1e-7);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BINS", "HAT", "COSINE"})
  void aClosedSphereKeepsItsHeatOnEveryBasis(BasisType type) {
    Dynamics ball =
        VaryingFlow.of(x -> 1 + x[0])
            .withVelocity(x -> x[0])
            .conservative()
            .within(new Walls(Geometry.SPHERICAL, List.of(FLUX, CLOSED)));
    Basis basis = type.on(UNIT, 8);
    Projector projector = new Projector(basis, warning -> {});
    DMatrixRMaj heat =
        CommonOps_DDRM.multTransA(
            new DMatrixRMaj(projector.coefficients(x -> x[0] * x[0])), projector.gram(), null);
    Fields.assertSame(
        CommonOps_DDRM.mult(heat, ball.step(UNIT, 0.01).project(projector).toMatrix(), null),
        heat,
        1e-10);
  }

  @Test
  void aReactingPairWithUnequalDiffusivitiesSettles() {
    // The first decays into the second, so u = cosh(2(1 − x)) / cosh 2, and u + 4v is straight.
    Dynamics pair =
        ReactionDiffusion.of(
                List.of("u", "v"), new double[] {1, 4}, new double[][] {{-4, 0}, {4, 0}})
            .within(flat(VALUE, FLUX));
    Field first = x -> Math.cosh(2 * (1 - x[0])) / Math.cosh(2);
    DrivenField field =
        new DrivenField(pair, 5, HATS, ZERO, ZERO)
            .drive(0, t -> 1)
            .drive(0, 1, Field.constant(1), t -> 2)
            .drive(1, 1, Field.constant(1), t -> 3)
            .advance(2);
    field.assertIs(0, first, 3e-4);
    field.assertIs(1, x -> (9 + 3 * x[0] - first.value(x)) / 4, 1e-4);
  }
}
