package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.apache.commons.numbers.gamma.Erfc;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.End;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the mean of nonlinear equations to their solutions in closed form. */
class NonlinearSolutionsTest {
  private static final String BURGERS = "u_t = 0.2*u_xx - u*u_x";
  private static final Box RING = Domain.interval(0, 2 * Math.PI);
  private static final Box HALF = Domain.interval(0, Math.PI);

  /** u = −2ν φₓ / φ, where φ solves the heat equation. */
  private static final ExactSolution COLE_HOPF =
      (x, t) ->
          0.4 * Math.exp(-0.2 * t) * Math.sin(x[0]) / (1.1 + Math.exp(-0.2 * t) * Math.cos(x[0]));

  private static double sech(double x) {
    return 1 / Math.cosh(x);
  }

  @ParameterizedTest
  @CsvSource({
    "PERIODIC, FOURIER, 81, 2e-7",
    "PERIODIC, FOURIER, 80, 2e-7",
    "PERIODIC, HAT, 129, 2e-3",
    "PERIODIC, BINS, 128, 2e-3",
    "PERIODIC, RBF, 64, 1e-3",
    "DIRICHLET, SINE, 40, 2e-7",
    "DIRICHLET, HAT, 65, 2e-3",
    "DIRICHLET, BINS, 64, 2e-3"
  })
  void burgersFollowsTheColeHopfSolution(
      Boundary boundary, BasisType type, int size, double tolerance) {
    Box box = boundary == Boundary.PERIODIC ? RING : HALF;
    Model.Builder model = COLE_HOPF.start(Pde.of(BURGERS, box).withBoundary(boundary), box, 0.5);

    assertThat(COLE_HOPF.error(model, type, size, 3)).isLessThan(tolerance);
  }

  @ParameterizedTest
  @CsvSource({"COSINE, 64, 1e-5", "HAT, 121, 2e-3"})
  void aHumpOfBurgersMovesInFreeSpace(BasisType type, int size, double tolerance) {
    Box box = Domain.interval(-5, 7);
    ExactSolution hump =
        (x, t) -> {
          double width = Math.sqrt(0.8 * (t + 1));
          return 0.4
              * 5
              * Math.exp(-Math.pow(x[0] / width, 2))
              / (Math.sqrt(Math.PI) * width)
              / (1 + 2.5 * Erfc.value(x[0] / width));
        };

    assertThat(hump.error(hump.start(Pde.of(BURGERS, box), box, 0.5), type, size, 2))
        .isLessThan(tolerance);
  }

  @ParameterizedTest
  @CsvSource({
    "value, HAT, 81",
    "flux, HAT, 81",
    "exchange, HAT, 81",
    "value, SINE, 24",
    "flux, COSINE, 64"
  })
  void burgersFollowsItsEnds(String kind, BasisType type, int size) {
    Box box = Domain.interval(0.5, 2.2);
    IntFunction<End> end =
        normal -> {
          ExactSolution flux = COLE_HOPF.slope(0, 0.2 * normal);
          return switch (kind) {
            case "value" -> End.value(COLE_HOPF.value());
            case "flux" -> End.flux(flux.value());
            default -> End.exchange(3, (x, t, signals) -> COLE_HOPF.at(x, t) + flux.at(x, t) / 3);
          };
        };
    Model.Builder model =
        COLE_HOPF.start(Pde.of(BURGERS, box), box, 0.05).ends("x", end.apply(-1), end.apply(1));

    assertThat(COLE_HOPF.error(model, type, size, 20)).isLessThan(3e-4);
  }

  @Test
  void burgersOnTwoAxesMovesAlongTheDiagonal() {
    String equation = "u_t = 0.1*laplacian(u) - 0.5*u*(u_x + u_y)";
    ExactSolution diagonal = (x, t) -> COLE_HOPF.at(new double[] {x[0] + x[1]}, t + 5);
    Box torus = Domain.box(new Axis("x", 0, 2 * Math.PI), new Axis("y", 0, 2 * Math.PI));
    Box plate = Domain.box(new Axis("x", 0, 1), new Axis("y", 0.5, 1.7));
    End held = End.value(diagonal.value());

    assertThat(
            diagonal.error(
                diagonal.start(Pde.of(equation, torus).withBoundary(Boundary.PERIODIC), torus, 1),
                BasisType.FOURIER,
                17,
                1))
        .isLessThan(1e-6);
    assertThat(
            diagonal.error(
                diagonal
                    .start(Pde.of(equation, plate), plate, 0.2)
                    .ends("x", held, held)
                    .ends("y", held, End.flux(diagonal.slope(1, 0.1).value())),
                BasisType.HAT,
                13,
                4))
        .isLessThan(2e-4);
  }

  @Test
  void fishersEquationCarriesTheWaveOfAblowitzAndZeppetella() {
    Box box = Domain.interval(-50, 40);
    ExactSolution wave = (x, t) -> Math.pow(1 + Math.exp(x[0] / Math.sqrt(6) - 5 * t / 6), -2);
    Pde fisher = Pde.of("u_t = u_xx + u*(1 - u)", box).withBoundary(Boundary.NEUMANN);

    assertThat(wave.error(wave.start(fisher, box, 1), BasisType.COSINE, 128, 4)).isLessThan(1e-6);
  }

  @Test
  void aSteepFisherFrontReachesTheSpeedOfKolmogorovPetrovskyAndPiskunov() {
    Box box = Domain.interval(0, 30);
    ExactSolution steep = (x, t) -> Math.exp(-x[0] * x[0]);
    Pde fisher = Pde.of("u_t = 0.5*u_xx + 2*u*(1 - u)", box).withBoundary(Boundary.NEUMANN);
    Filter filter =
        new Filter(steep.start(fisher, box, 1).build().project(BasisType.COSINE.on(box, 128)));
    double[] covered = new double[13];
    for (int t = 1; t < covered.length; t++) {
      covered[t] = filter.predict().estimate().mean(Sensor.integral(box));
    }

    // The speed is 2 √(Dr) = 2. Bramson's delay and that of Ebert and van Saarloos follow, in τ = r
    // t.
    DoubleUnaryOperator position = tau -> 0.5 * (2 * tau - 1.5 * Math.log(tau));
    assertThat(covered[12] - covered[10])
        .isCloseTo(position.applyAsDouble(24) - position.applyAsDouble(20), withinPercentage(0.5));
  }

  @Test
  void aSolitonOfKortewegAndDeVriesKeepsItsShape() {
    Box box = Domain.interval(-20, 20);
    ExactSolution soliton = (x, t) -> 0.5 * Math.pow(sech(0.5 * (x[0] - t)), 2);
    Pde equation = Pde.of("u_t + u_xxx + (3*u^2)_x = 0", box).withBoundary(Boundary.PERIODIC);

    assertThat(soliton.error(soliton.start(equation, box, 1), BasisType.FOURIER, 91, 2))
        .isLessThan(2e-6);
  }

  @ParameterizedTest
  @CsvSource({"FOURIER, 91, 1e-6", "HAT, 161, 5e-3"})
  void aMixedTimeDerivativeActsOnTheNonlinearTermToo(BasisType type, int size, double tolerance) {
    Box box = Domain.interval(-30, 34);
    ExactSolution solitary = (x, t) -> Math.pow(sech(0.25 * (x[0] - 4 * t / 3)), 2);
    Pde benjaminBonaMahony =
        Pde.of("2*u_t + 2*u_x + 2*u*u_x - 2*u_xxt = 0", box).withBoundary(Boundary.PERIODIC);

    assertThat(solitary.error(solitary.start(benjaminBonaMahony, box, 1), type, size, 2))
        .isLessThan(tolerance);
  }

  @Test
  void aBreatherOfTheSineGordonEquationOscillates() {
    Box box = Domain.interval(0, 25);
    ExactSolution breather = (x, t) -> 4 * Math.atan(0.75 * Math.cos(0.8 * t) * sech(0.6 * x[0]));
    Pde equation = Pde.of("u_tt = u_xx - sin(u)", box).withBoundary(Boundary.NEUMANN);
    Model.Builder model =
        breather.start(equation, box, 1.5).priorMean(x -> breather.at(x, 0), Field.constant(0));

    assertThat(breather.error(model, BasisType.COSINE, 64, 2)).isLessThan(1e-5);
  }

  @Test
  void aTermMayUseThePositionAndSecondDerivatives() {
    // The last two terms cancel the first for u = 2 + cos x, so that field stays as it is.
    ExactSolution steady = (x, t) -> 2 + Math.cos(x[0]);
    Pde equation =
        Pde.of("u_t = 0.1*(laplacian(u^2) + 4*cos(x) + 2*cos(2*x))", HALF)
            .withBoundary(Boundary.NEUMANN);

    assertThat(steady.error(steady.start(equation, HALF, 1), BasisType.COSINE, 8, 2))
        .isLessThan(1e-7);
  }

  @ParameterizedTest
  @CsvSource({"BINS, 20, 1e-3", "HAT, 20, 1e-3", "RBF, 20, 2e-2", "COSINE, 20, 1e-7"})
  void logisticGrowthNeedsNoBoundary(BasisType type, int size, double tolerance) {
    ExactSolution logistic = (x, t) -> 1 / (1 + Math.exp(Math.cos(x[0]) - t));

    assertThat(
            logistic.error(logistic.start(Pde.of("u_t = u*(1 - u)", HALF), HALF, 1), type, size, 2))
        .isLessThan(tolerance);
  }

  @ParameterizedTest
  @CsvSource({"PERIODIC, FOURIER", "NEUMANN, COSINE"})
  void theCubeOfTheShortestWaveDoesNotAlias(Boundary boundary, BasisType type) {
    // Of cos³ = (3 cos + cos 3·) / 4 the basis holds the first part alone, so a′ = −3a³/4.
    int waves = type == BasisType.FOURIER ? 5 : 10;
    Box box = type == BasisType.FOURIER ? RING : HALF;
    ExactSolution galerkin = (x, t) -> Math.cos(waves * x[0]) / Math.sqrt(1 + 1.5 * t);

    for (Pde equation :
        List.of(
            Pde.of("u_t = -u^3", box),
            Pde.of("u_t = -u*u*u", box),
            Pde.of("u_t = 0", box).plus(u -> -Math.pow(u.value(), 3)))) {
      assertThat(
              galerkin.error(galerkin.start(equation.withBoundary(boundary), box, 1), type, 11, 1))
          .isLessThan(2e-7);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e9})
  void theResultDoesNotDependOnTheUnits(double unit) {
    Box box = Domain.interval(0, 2 * Math.PI * unit);
    ExactSolution scaled =
        (x, t) -> unit * unit * COLE_HOPF.at(new double[] {x[0] / unit}, t * unit);
    Pde equation =
        Pde.of("u_t = nu*u_xx - u*u_x", box, Map.of("nu", 0.2 * unit * unit * unit))
            .withBoundary(Boundary.PERIODIC);

    assertThat(scaled.error(scaled.start(equation, box, 0.5 / unit), BasisType.FOURIER, 81, 3))
        .isLessThan(2e-7 * unit * unit);
  }
}
