package org.dynamicgp.analysis.place;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.dynamicgp.analysis.steady.Lyapunov;
import org.dynamicgp.analysis.steady.Riccati;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.PointSet;
import org.dynamicgp.kernels.AdvectionDiffusion;
import org.dynamicgp.kernels.Heat;
import org.dynamicgp.kernels.Identity;
import org.dynamicgp.kernels.SquaredExponential;
import org.dynamicgp.kernels.Wave;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SensorPlacementTest {
  private static final Box LINE = Domain.interval(0, 1);
  private static final Basis COSINES = BasisType.COSINE.on(LINE, 10);

  private static Model.Builder on(Domain domain, Dynamics dynamics) {
    return Model.on(domain)
        .dynamics(dynamics)
        .priorCovariance(SquaredExponential.of(1, 0.2))
        .disturbance(SquaredExponential.of(0.05, 0.2))
        .noise(Noise.white(0.02));
  }

  private static Model.Builder flow() {
    return on(LINE, AdvectionDiffusion.of(5e-4).withVelocity(0.1));
  }

  private static List<Sensor> grid(Box box, int count) {
    return box.grid(count).stream().map(Sensor::at).toList();
  }

  private static double[] positions(Layout layout) {
    return layout.sensors().stream().mapToDouble(sensor -> sensor.position()[0]).toArray();
  }

  /** The reported error is the textbook's, and within 0.5% of the best of all subsets. */
  private static void assertBest(
      Layout layout, List<Sensor> grid, ToDoubleFunction<List<Sensor>> error) {
    double found = error.applyAsDouble(layout.sensors());
    assertThat(layout.error()).isCloseTo(found, withinPercentage(1e-3));
    assertThat(found).isLessThan(1.005 * PlainError.least(grid, layout.sensors().size(), error));
  }

  static Stream<Arguments> steadyModels() {
    Covariance shared = (x, y) -> 0.2 * Math.exp(-Math.abs(x[0] - y[0]) / 0.5);
    return Stream.of(
        Arguments.of("flow", flow().build(), COSINES, 3, 14),
        Arguments.of("flow on Gaussians", flow().build(), BasisType.RBF.on(LINE, 10), 2, 21),
        Arguments.of("flow on hats", flow().build(), BasisType.HAT.on(LINE, 10), 2, 21),
        Arguments.of(
            "correlated noise", flow().noise(Noise.correlated(shared)).build(), COSINES, 2, 21),
        Arguments.of(
            "insulated rod",
            on(LINE, Heat.of(0.01).withBoundary(Boundary.NEUMANN)).build(),
            COSINES,
            2,
            21));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("steadyModels")
  void theSteadyErrorIsThatOfAnExhaustiveSearch(
      String name, Model model, Basis basis, int count, int points) {
    Layout layout = SensorPlacement.of(model, basis).keepingBasis().choose(count);

    assertThat(layout.horizon()).isEmpty();
    assertBest(layout, grid(LINE, points), new PlainError(model, basis)::steady);
  }

  @Test
  void aFlowInAPlaneIsWatchedAsWellAsByAnyPairOnAGrid() {
    Box square = Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 1));
    Model model = on(square, AdvectionDiffusion.of(2e-3).withVelocity(0.2, 0.1)).build();
    Basis basis = BasisType.COSINE.on(square, 4);
    Layout layout = SensorPlacement.of(model, basis).keepingBasis().choose(2);

    assertBest(layout, grid(square, 6), new PlainError(model, basis)::steady);
    assertThat(layout.error()).isLessThan(layout.errorOf(layout.evenlySpaced()));
  }

  @Test
  void candidatesAreTakenOnceAndBesideInstalledSensorsWhenTooManyToTryAll() {
    Model model = flow().build();
    List<Sensor> candidates = grid(LINE, 14);
    Sensor installed = Sensor.at(0.3);
    PlainError plain = new PlainError(model, COSINES);
    // This effort allows 150 runs of the filter, and there are 364 subsets.
    Layout layout =
        SensorPlacement.of(model, COSINES)
            .keepingBasis()
            .among(candidates)
            .beside(List.of(installed))
            .effort(0.05)
            .choose(3);

    assertThat(layout.sensors()).doesNotHaveDuplicates().isSubsetOf(candidates);
    assertBest(
        layout,
        candidates,
        added -> plain.steady(Stream.concat(Stream.of(installed), added.stream()).toList()));
  }

  @Test
  void anUndisturbedWaveIsJudgedOverAHorizonOnBothComponentsOrOnOne() {
    Model model =
        on(LINE, Wave.of(0.07).withBoundary(Boundary.DIRICHLET))
            .disturbance(Covariance.zero())
            .build();
    Basis basis = BasisType.SINE.on(LINE, 5);
    PlainError plain = new PlainError(model, basis);
    SensorPlacement placement = SensorPlacement.of(model, basis).keepingBasis();

    Layout both = placement.choose(1);
    assertThat(both.horizon()).hasValue(50);
    assertBest(both, grid(LINE, 41), sensors -> plain.mean(sensors, 50));

    plain.components = 1;
    assertBest(
        placement.target(0).over(8).choose(2), grid(LINE, 21), sensors -> plain.mean(sensors, 8));
  }

  @Test
  void aRandomWalkHasNoSteadyStateWithFewSensors() {
    Model model = on(LINE, new Identity(0)).build();
    Layout layout = SensorPlacement.of(model, COSINES).keepingBasis().choose(1);

    assertThat(layout.horizon()).hasValue(50);
    assertBest(layout, grid(LINE, 41), sensors -> new PlainError(model, COSINES).mean(sensors, 50));
  }

  @Test
  void aStringIsNotReadAtANodeWhereEvenSpacingHasNoSteadyState() {
    Model model = on(LINE, Wave.of(0.07).withBoundary(Boundary.DIRICHLET)).build();
    Layout layout =
        SensorPlacement.of(model, BasisType.SINE.on(LINE, 4)).keepingBasis().effort(0.2).choose(1);

    assertThat(layout.horizon()).isEmpty();
    assertThat(layout.byCount())
        .containsExactly(
            new Layout.Comparison(0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY),
            new Layout.Comparison(1, layout.error(), Double.POSITIVE_INFINITY));
  }

  @Test
  void theNextReadingsGoWhereTheyRemoveMostOfThePredictedError() {
    Model model = flow().build();
    List<Reading> first = List.of(Sensor.at(0.1).reads(1), Sensor.at(0.3).reads(0));
    List<Reading> third = List.of(Sensor.at(0.6).reads(2));
    Series series = Series.of(0, List.of(new Frame(0, first), new Frame(2, third)));
    Filter filter =
        new Filter(model.project(COSINES)).update(first).predict().predict().update(third);
    PlainError plain = new PlainError(model, COSINES);
    plain.start = PlainError.convert(filter.predict().estimate().coefficientCovariance());

    Layout layout = SensorPlacement.of(model, COSINES).keepingBasis().after(series).choose(2);

    assertBest(layout, grid(LINE, 41), sensors -> plain.mean(sensors, 1));
  }

  @Test
  void aSmallBasisIsRefinedBecauseItsOwnCovarianceMisleads() {
    Model model = flow().build();
    Basis small = BasisType.COSINE.on(LINE, 3);
    PlainError truth = new PlainError(model, BasisType.COSINE.on(LINE, 48));
    Layout refined = SensorPlacement.of(model, small).effort(0.2).choose(3);
    Layout misled = SensorPlacement.of(model, small).keepingBasis().effort(0.2).choose(3);

    assertThat(refined.error()).isCloseTo(truth.steady(refined.sensors()), withinPercentage(5));
    assertThat(refined.warnings()).isEmpty();
    assertThat(truth.steady(misled.sensors())).isGreaterThan(1.1 * truth.steady(refined.sensors()));
    assertThat(misled.warnings()).singleElement().asString().contains("raise basis.size");
  }

  @Test
  void aWhiteDisturbanceStaysOnTheGivenBasis() {
    Layout layout =
        SensorPlacement.of(flow().disturbance(Covariance.white(0.01)).build(), COSINES)
            .effort(0.01)
            .choose(1);

    assertThat(layout.basis()).isEqualTo(COSINES);
    assertThat(layout.warnings()).isEmpty();
  }

  @Test
  void unitsAndOriginDoNotMatter() {
    Box far = Domain.interval(5e6, 6e6);
    Model scaled =
        Model.on(far)
            .dynamics(AdvectionDiffusion.of(5e8).withVelocity(1e5))
            .priorCovariance(SquaredExponential.of(1e-20, 2e5))
            .disturbance(SquaredExponential.of(0.05e-20, 2e5))
            .noise(Noise.white(0.02e-20))
            .build();
    Layout plain = SensorPlacement.of(flow().build(), COSINES).effort(0.1).choose(2);
    Layout layout = SensorPlacement.of(scaled, BasisType.COSINE.on(far, 10)).effort(0.1).choose(2);

    assertThat(Arrays.stream(positions(layout)).map(x -> x / 1e6 - 5).toArray())
        .containsExactly(positions(plain), within(1e-3));
    assertThat(layout.error()).isCloseTo(1e-14 * plain.error(), withinPercentage(1e-3));
  }

  @Test
  void exactSensorsAreTheLimitOfQuietOnes() {
    Layout exact =
        SensorPlacement.of(flow().noise(Noise.white(0)).build(), COSINES)
            .keepingBasis()
            .effort(0.1)
            .choose(2);

    assertBest(
        exact,
        grid(LINE, 15),
        new PlainError(flow().noise(Noise.white(1e-10)).build(), COSINES)::steady);
  }

  @Test
  void aFiniteDomainOffersItsOwnPoints() {
    PointSet points = Domain.points(LINE.grid(9));
    Model model = on(points, new Identity(0.3)).build();
    Basis basis = Basis.indicators(points);

    assertBest(
        SensorPlacement.of(model, basis).choose(2),
        grid(LINE, 9),
        new PlainError(model, basis)::steady);
  }

  @Test
  void theGradientIsThatOfFiniteDifferences() {
    Covariance shared = (x, y) -> (0.1 + x[0]) * (0.1 + y[0]) * Math.exp(-Math.abs(x[0] - y[0]));
    Model model = flow().noise(Noise.correlated(shared)).build();
    PlacementSystem system =
        new PlacementSystem(model.project(BasisType.RBF.on(LINE, 8)), List.of(0));
    List<Sensor> installed = List.of(Sensor.at(0.5), Sensor.at(0.8).withSd(0.3));
    List<Sensor> added = List.of(Sensor.at(0.2), Sensor.at(0.7));
    for (DesignCriterion criterion :
        List.of(
            new SteadyCriterion(system, installed),
            new HorizonCriterion(system, installed, system.projected.priorCovariance(), 6))) {
      DoubleUnaryOperator error = x -> criterion.error(List.of(added.get(0), Sensor.at(x)));
      double expected = (error.applyAsDouble(0.7001) - error.applyAsDouble(0.6999)) / 2e-4;

      assertThat(
              CriterionGradient.of(criterion, LINE, added, criterion.solve(added).orElseThrow())[1])
          .isCloseTo(expected, withinPercentage(0.05));
    }
  }

  @Test
  void aLargeBasisHasTheErrorAndTheGradientOfTheGeneralSolver() {
    PlacementSystem system =
        new PlacementSystem(flow().build().project(BasisType.HAT.on(LINE, 160)), List.of(0));
    DesignCriterion criterion = new SteadyCriterion(system, List.of());
    List<Sensor> sensors = List.of(Sensor.at(0.2), Sensor.at(0.7));
    Riccati.Solution plain =
        Riccati.solve(
                system.transition.toMatrix(),
                system.rows(sensors),
                system.disturbance,
                criterion.noise(sensors))
            .orElseThrow();
    DMatrixRMaj discounted = Algebra.scaled(1 - 1e-5, Algebra.transposed(plain.closedLoop()));
    DMatrixRMaj weight = Lyapunov.solve(discounted, system.weight).orElseThrow();
    DMatrixRMaj byRows =
        Algebra.transposedTimes(plain.gain(), Algebra.times(weight, plain.filtered()));

    DesignCriterion.Outcome outcome = criterion.solve(sensors).orElseThrow();
    assertThat(outcome.error()).isCloseTo(system.error(plain.filtered()), withinPercentage(1e-7));
    assertThat(Algebra.largest(Algebra.minus(outcome.sensitivity().byRows(), byRows)))
        .isLessThan(1e-8 * Algebra.largest(byRows));
  }

  @Test
  void impossibleRequestsAreRefusedWithTheReason() {
    SensorPlacement placement = SensorPlacement.of(flow().build(), COSINES);
    assertThatThrownBy(() -> placement.choose(0)).hasMessageContaining("number of sensors is 0");
    assertThatThrownBy(() -> placement.target(1)).hasMessageContaining("no component 1");
    assertThatThrownBy(() -> placement.over(Integer.MAX_VALUE).choose(1))
        .hasMessageContaining("does not fit in memory");
    assertThatThrownBy(
            () ->
                placement
                    .among(List.of(Sensor.at(0.1), Sensor.at(0.1), Sensor.at(0.2)))
                    .beside(List.of(Sensor.at(0.2)))
                    .choose(2))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cannot place 2 sensors on 1 distinct");
    assertThatThrownBy(
            () -> SensorPlacement.of(on(LINE, new Identity(-30)).build(), COSINES).choose(1))
        .hasMessageContaining("grows faster");
  }
}
