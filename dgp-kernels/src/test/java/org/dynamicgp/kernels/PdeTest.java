package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dynamicgp.kernels.Fields.assertFollows;
import static org.dynamicgp.kernels.Fields.assertSame;
import static org.dynamicgp.kernels.Fields.evolve;
import static org.dynamicgp.kernels.Fields.matrix;

import java.util.List;
import java.util.function.ToDoubleFunction;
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
import org.dynamicgp.kernels.internal.EuclideanNorm;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PdeTest {
  private static final Box LINE = Domain.interval(-1, 2);
  private static final Box SHEET = Domain.box(new Axis("east", 0, 2), new Axis("lat", 1, 2));

  /** The route that serves every equation, without the closed forms of flows and waves. */
  private static Dynamics bySymbol(String equation, Box box, Boundary boundary) {
    Pde pde = Pde.of(equation, box).withBoundary(boundary);
    return Dynamics.of(pde.components(), pde.bySymbol(box, 0.3));
  }

  @ParameterizedTest
  @EnumSource(Boundary.class)
  void theSymbolReproducesHeatOnEveryBasis(Boundary boundary) {
    for (BasisType type : BasisType.values()) {
      Basis basis = type.on(LINE, 12);
      DMatrixRMaj named = matrix(Heat.of(0.02).withBoundary(boundary), 0.3, basis);

      assertSame(matrix(bySymbol("u_t = 0.02*u_xx", LINE, boundary), 0.3, basis), named, 1e-9);
      assertSame(
          matrix(Pde.of("u_t = 0.02*u_xx", LINE).withBoundary(boundary), 0.3, basis), named, 1e-13);
    }
  }

  @ParameterizedTest
  @CsvSource({"PERIODIC, FOURIER", "PERIODIC, HAT", "OPEN, COSINE", "OPEN, BINS"})
  void theSymbolReproducesAdvectionOnTwoAxes(Boundary boundary, BasisType type) {
    String equation = "c_t + 0.5*c_east - 0.2*c_lat = 0.02*c_easteast + c_lat_lat/100 - 0.4*c";
    Dynamics named =
        AdvectionDiffusion.of(0.02, 0.01)
            .withVelocity(0.5, -0.2)
            .withDecay(0.4)
            .withBoundary(boundary);
    Basis basis = type.on(SHEET, 6, 5);

    assertSame(
        matrix(bySymbol(equation, SHEET, boundary), 0.3, basis), matrix(named, 0.3, basis), 1e-9);
    assertSame(
        matrix(Pde.of(equation, SHEET).withBoundary(boundary), 0.3, basis),
        matrix(named, 0.3, basis),
        1e-13);
  }

  @ParameterizedTest
  @EnumSource(names = {"PERIODIC", "DIRICHLET", "NEUMANN"})
  void theSymbolReproducesWavesAndBeams(Boundary boundary) {
    Basis basis = boundary.eigenbasis().orElseThrow().on(LINE, 16);
    Basis sheet = boundary.eigenbasis().orElseThrow().on(SHEET, 5, 4);
    Wave wave = Wave.of(2).withDamping(0.1).withBoundary(boundary);
    Beam beam = Beam.of(0.01).withDamping(0.2).withBoundary(boundary);

    assertSame(
        matrix(bySymbol("u_tt = 4*u_xx - 0.1*u_t", LINE, boundary), 0.3, basis),
        matrix(wave, 0.3, basis),
        1e-11);
    assertSame(
        matrix(bySymbol("u_tt + 0.1*u_t = 2^2*laplacian(u)", SHEET, boundary), 0.3, sheet),
        matrix(wave, 0.3, sheet),
        1e-11);
    for (Basis any : List.of(basis, BasisType.HAT.on(LINE, 16))) {
      assertSame(
          matrix(bySymbol("100*w_tt + 20*w_t + w_xxxx = 0", LINE, boundary), 0.3, any),
          matrix(beam, 0.3, any),
          1e-10);
    }
  }

  @ParameterizedTest
  @EnumSource(Boundary.class)
  void aTypedWaveIsTheNamedOneOnAnyBasis(Boundary boundary) {
    Basis basis = BasisType.HAT.on(LINE, 14);

    assertSame(
        matrix(Pde.of("u_tt = 4*u_xx - 0.1*u_t", LINE).withBoundary(boundary), 0.3, basis),
        matrix(Wave.of(2).withDamping(0.1).withBoundary(boundary), 0.3, basis),
        1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "u_tt = u_xx - 90*u",
        "u_tt = u_xx - 30*u_t + 2*u",
        "u_tt = u_xx + u_t",
        "u_tt = u_xx - 4000*u_t"
      })
  void theBesselKernelsHaveTheSpectrumOfTheirEquation(String equation) {
    Basis basis = BasisType.COSINE.on(LINE, 9);

    assertSame(
        matrix(Pde.of(equation, LINE).withBoundary(Boundary.NEUMANN), 0.3, Fields.anonymous(basis)),
        matrix(bySymbol(equation, LINE, Boundary.NEUMANN), 0.3, basis),
        1e-8);
  }

  @ParameterizedTest
  @CsvSource({"u_t = -0.1*u_xxx, -0.1, 0", "u_t - 0.5*u_xxt + u_x = 0, 0, 1"})
  void aDispersiveWaveTravelsAtItsPhaseSpeed(String equation, double cubic, double regularised) {
    double k = 2 * Math.PI * 2 / 3;
    double speed = cubic * k * k + regularised / (1 + 0.5 * k * k);
    Dynamics pde = Pde.of(equation, LINE).withBoundary(Boundary.PERIODIC);

    Estimate end = evolve(pde, 0.1, 5, BasisType.FOURIER.on(LINE, 9), x -> Math.sin(k * x[0]));

    assertFollows(end, 0, LINE.grid(11), x -> Math.sin(k * (x[0] - speed * 0.5)), 1e-10);
  }

  @Test
  void aThirdOrderEquationHasThreeComponents() {
    // (∂t + 1)(∂t² − ∂x²) u = 0 is solved by exp(−t) f(x) + g(x − t).
    Pde pde = Pde.of("u_ttt + u_tt - u_xxt - u_xx = 0", LINE).withBoundary(Boundary.PERIODIC);
    double k = 2 * Math.PI / 3;

    Estimate end =
        evolve(
            pde,
            0.35,
            2,
            BasisType.FOURIER.on(LINE, 7),
            x -> Math.cos(2 * k * x[0]) + Math.sin(k * x[0]),
            x -> -Math.cos(2 * k * x[0]) - k * Math.cos(k * x[0]),
            x -> Math.cos(2 * k * x[0]) - k * k * Math.sin(k * x[0]));

    assertThat(pde.components()).containsExactly("position", "velocity", "acceleration");
    assertFollows(
        end,
        0,
        LINE.grid(11),
        x -> Math.exp(-0.7) * Math.cos(2 * k * x[0]) + Math.sin(k * (x[0] - 0.7)),
        1e-10);
  }

  @Test
  void aMixedDerivativeTiltsASpreadingBump() {
    Box box = Domain.box(new Axis("x", -1, 1), new Axis("y", -1, 1));
    Dynamics pde = Pde.of("u_t = 0.004*u_xx + 0.006*u_xy + 0.003*u_yy - 0.1*u_y", box);
    // The covariance 0.01·I grows by 2Dt.
    double determinant = 0.018 * 0.016 - 0.006 * 0.006;
    Field expected =
        x -> {
          double y = x[1] - 0.1;
          return 0.01
              / Math.sqrt(determinant)
              * Math.exp(
                  -0.5 * (0.016 * x[0] * x[0] - 0.012 * x[0] * y + 0.018 * y * y) / determinant);
        };

    Estimate end =
        evolve(
            pde, 1, 1, BasisType.COSINE.on(box, 32), x -> Math.exp(-50 * EuclideanNorm.squared(x)));

    assertFollows(end, 0, box.grid(15), expected, 1e-6);
  }

  @Test
  void threeAxesKeepTheSignOfEveryOddTerm() {
    Box cube = Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 1), new Axis("z", 0, 1));
    Dynamics pde =
        Pde.of("u_t = 0.01*u_xyz + 0.002*u_xz + 0.002*laplacian(u) - 0.3*u_y", cube)
            .withBoundary(Boundary.PERIODIC);
    double k = 2 * Math.PI;
    ToDoubleFunction<double[]> phase = x -> k * (x[0] - x[1] + x[2]);
    Basis basis = BasisType.FOURIER.on(cube, 3);
    Basis unnamed =
        Basis.product(
            basis.factors().stream().map(Fields.Anonymous::new).toArray(AxisBasis[]::new));

    for (Basis any : List.of(basis, unnamed)) {
      Estimate end = evolve(pde, 0.2, 1, any, x -> Math.cos(phase.applyAsDouble(x)));

      double turn = 0.2 * (0.01 * k * k * k + 0.3 * k);
      assertFollows(
          end,
          0,
          cube.grid(4),
          x -> Math.exp(-0.2 * 0.008 * k * k) * Math.cos(phase.applyAsDouble(x) + turn),
          1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "OPEN, COSINE, 5e-4",
    "DIRICHLET, HAT, 5e-4",
    "PERIODIC, BINS, 5e-4",
    "OPEN, HAT, 0",
    "OPEN, HAT, 30"
  })
  void theSymbolCopesWithKernelsOfAnyWidth(Boundary boundary, BasisType type, double share) {
    double diffusivity = Math.pow(3 * share, 2) / (2 * 0.3);
    Basis basis = type.on(LINE, 16);

    assertSame(
        matrix(bySymbol("u_t = " + diffusivity + "*u_xx", LINE, boundary), 0.3, basis),
        matrix(Heat.of(diffusivity).withBoundary(boundary), 0.3, basis),
        1e-8);
  }

  @Test
  void resultsDoNotDependOnUnits() {
    Box micro = Domain.interval(-1e6, 2e6);
    Dynamics plain = Pde.of("u_tt = -0.01*u_xxxx + u_xx", LINE).withBoundary(Boundary.DIRICHLET);
    Dynamics scaled =
        Pde.of("u_tt = -0.01e12*u_xxxx + u_xx", micro).withBoundary(Boundary.DIRICHLET);

    DMatrixRMaj step = matrix(scaled, 0.3e6, BasisType.HAT.on(micro, 10));
    for (int e = 0; e < 400; e++) {
      step.data[e] *= Math.pow(1e6, e / 200 - e % 20 / 10);
    }

    assertSame(step, matrix(plain, 0.3, BasisType.HAT.on(LINE, 10)), 1e-10);
  }
}
