package org.dynamicgp.analysis.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dynamicgp.analysis.budget.Examples.ROD;
import static org.dynamicgp.analysis.budget.Examples.THREE;
import static org.dynamicgp.analysis.budget.Examples.rod;
import static org.dynamicgp.analysis.budget.Examples.sensors;
import static org.dynamicgp.analysis.budget.Examples.terms;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.dynamicgp.analysis.internal.matrix.Eigenvalues;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.kernels.AdvectionDiffusion;
import org.dynamicgp.kernels.Heat;
import org.dynamicgp.kernels.Identity;
import org.dynamicgp.kernels.Matern;
import org.dynamicgp.kernels.SquaredExponential;
import org.dynamicgp.kernels.Wave;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Figures given as numbers come from separate NumPy programs that sample the field on Gauss nodes.
 */
class SteadyAnalysisTest {
  private static final Box PAPER = Domain.interval(-1, 1);
  private static final SteadyAnalysis HEAT =
      SteadyAnalysis.of(
          Model.on(PAPER)
              .dynamics(Heat.of(0.00245))
              .priorCovariance(SquaredExponential.of(0.1, 0.3))
              .disturbance(SquaredExponential.of(0.1, Math.sqrt(0.1)))
              .noise(Noise.white(0.1))
              .build(),
          sensors(-0.8, -0.4, 0.05, 0.35, 0.75));
  private static final Covariance ROUGH = Matern.of(0.5, 0.01, 0.15);

  @ParameterizedTest
  @CsvSource({
    "3, 0.07819, 0.01227, 0.28988, 0.38033, 0.39861, 0.23282",
    "9, 0.12034, 0.00568, 0.01440, 0.14043, 0.82955, 0.30054",
    "31, 0.12579, 0.00098, 0.00286, 0.12962, 0.83047, 0.30772",
    "101, 0.12709, 0.00012, 0.00087, 0.12808, 0.83128, 0.30956"
  })
  void thePapersHeatModelHasTheReferenceFigures(
      int size,
      double noise,
      double gap,
      double outside,
      double total,
      double radius,
      double printed) {
    Basis basis = BasisType.FOURIER.on(PAPER, size);
    SteadyBudget budget = HEAT.budget(basis);
    assertThat(terms(budget.split()))
        .containsExactly(new double[] {noise, gap, outside, 0.12749}, within(5e-6));
    assertThat(budget.split().total()).hasValueCloseTo(total, within(5e-6));
    assertThat(budget.filter().closedLoopRadius()).hasValueCloseTo(radius, within(5e-6));
    assertThat(HEAT.asPrinted(basis).orElseThrow().split().noiseLimited())
        .hasValueCloseTo(printed, within(5e-6));
    assertThat(budget.accuracy().converged()).isTrue();
    assertThat(budget.notes()).isEmpty();
  }

  @Test
  void thePrintedBoundIsNegativeAndTheGapIndefinite() {
    Basis basis = BasisType.FOURIER.on(PAPER, 31);
    PrintedEquations printed = HEAT.asPrinted(basis).orElseThrow();
    double[] spectrum =
        Eigenvalues.ofSymmetric(HEAT.budget(basis).overconfidence().orElseThrow().moments().gap());
    assertThat(printed.closedLoopNorm()).isCloseTo(1.70, within(0.005));
    assertThat(printed.bound().orElseThrow()).isNegative();
    assertThat(spectrum[0] / spectrum[30]).isLessThan(-0.01);
  }

  @Test
  void thePrintedLoopCanBeUnstableWhileTheFilterIsStable() {
    Basis point = Basis.indicators(Domain.points(List.of(new double[] {0})));
    Model model =
        Model.on(point.domain())
            .dynamics(Dynamics.of((x, s) -> -0.5))
            .priorCovariance((Covariance) (x, y) -> 1)
            .disturbance((Covariance) (x, y) -> 1)
            .noise(Noise.white(0.1))
            .build();
    SteadyAnalysis analysis = SteadyAnalysis.of(model, sensors(0));
    assertThat(analysis.budget(point).filter().closedLoopRadius())
        .hasValueCloseTo(0.045, within(5e-4));
    assertThat(analysis.asPrinted(point).orElseThrow().closedLoopRadius())
        .isCloseTo(1.41, within(0.005));
    assertThat(analysis.asPrinted(point).orElseThrow().split().total()).isEmpty();
  }

  @Test
  void aRoughDisturbanceConvergesOnBins() {
    assertFigures(
        rod(Heat.of(0.01)).disturbance(ROUGH),
        BasisType.BINS.on(ROD, 16),
        0.012255,
        0.002299,
        0.002282,
        0.015493,
        0.001629,
        0.003800);
  }

  @Test
  void aRoughDisturbanceConvergesWhereNothingSmoothsIt() {
    assertFigures(
        rod(new Identity(1)).disturbance(ROUGH),
        BasisType.HAT.on(ROD, 5),
        0.012581,
        0.009200,
        0.015890,
        0.034589,
        0.004345,
        0.022200);
  }

  private static void assertFigures(Model.Builder model, Basis basis, double... expected) {
    SteadyBudget budget = SteadyAnalysis.of(model.build(), THREE).budget(basis);
    Overconfidence gap = budget.overconfidence().orElseThrow();
    assertThat(
            DoubleStream.concat(
                    Arrays.stream(terms(budget.split())), DoubleStream.of(gap.norm(), gap.bound()))
                .toArray())
        .containsExactly(expected, within(1.5e-6));
    assertThat(budget.accuracy().converged()).isTrue();
  }

  @Test
  void anExactDampedWaveHasTheSumOverItsModes() {
    // A disturbance of the velocity that is the same everywhere has the variance 8 / (kπ)² on odd
    // sines.
    Model model =
        rod(Wave.of(1.3).withDamping(2).withBoundary(Boundary.DIRICHLET))
            .disturbance(Covariance.zero(), (x, y) -> 1)
            .build();
    double expected = 0;
    for (int k = 5; k < 100_000; k += 2) {
      double frequency = Math.sqrt(Math.pow(1.3 * Math.PI * k, 2) - 1);
      for (int step = 0; step < 100; step++) {
        double t = 0.1 * step;
        double position = Math.exp(-t) * Math.sin(frequency * t) / frequency;
        double velocity = Math.exp(-t) * Math.cos(frequency * t) - position;
        expected += 8 / Math.pow(k * Math.PI, 2) * (position * position + velocity * velocity);
      }
    }
    SteadyBudget budget =
        SteadyAnalysis.of(model, sensors(0.23))
            .withLargestGrid(640)
            .budget(BasisType.SINE.on(ROD, 4));
    assertThat(budget.split().outOfSubspace()).hasValueCloseTo(expected, withinPercentage(0.1));
  }

  @Test
  void aGridThatIsTooCoarseSaysSoAndKnowsItsError() {
    Model model = rod(Heat.of(0.01)).disturbance(ROUGH).build();
    SteadyBudget budget =
        SteadyAnalysis.of(model, THREE).withLargestGrid(64).budget(BasisType.BINS.on(ROD, 16));
    assertThat(budget.accuracy().converged()).isFalse();
    assertThat(budget.notes().get(0)).startsWith("Unconverged");
    assertThat(budget.split().outOfSubspace())
        .hasValueCloseTo(0.002282, within(0.016836 * budget.accuracy().uncertainty()));
  }

  @Test
  void aPlateThatVariesAlongOneAxisHasTheErrorOfARod() {
    Box plate = Domain.box(new Axis("x", 0, 1), new Axis("y", 5, 8));
    Dynamics heat = AdvectionDiffusion.of(0.05).withDecay(0.5).withBoundary(Boundary.NEUMANN);
    Covariance stripes = SquaredExponential.of(0.01, 0.3, 1e6);
    Model model =
        Model.on(plate)
            .dt(0.1)
            .dynamics(heat)
            .priorCovariance(stripes)
            .disturbance(stripes)
            .noise(Noise.white(0.01))
            .build();
    List<Sensor> sensors = List.of(Sensor.at(0.2, 5.5), Sensor.at(0.5, 8), Sensor.at(0.8, 6));
    Model line = rod(heat).disturbance(SquaredExponential.of(0.01, 0.3)).build();

    double[] found =
        terms(SteadyAnalysis.of(model, sensors).budget(BasisType.HAT.on(plate, 3, 2)).split());

    double[] expected =
        terms(SteadyAnalysis.of(line, THREE).budget(BasisType.HAT.on(ROD, 3)).split());
    assertThat(found)
        .containsExactly(
            Arrays.stream(expected).map(term -> 3 * term).toArray(), within(1e-5 * found[0]));
  }

  @ParameterizedTest
  @CsvSource({"1e-6, 0, 1e9, 1e-30", "1e7, -3e9, 1e-8, 1e40"})
  void unitsAndOriginsChangeNothing(double metre, double origin, double second, double value) {
    List<Split> expected = dampedRing(1, 0, 1, 1);
    List<Split> found = dampedRing(metre, origin, second, value);
    for (int c = 0; c < 2; c++) {
      double unit = metre * Math.pow(value / Math.pow(second, c), 2);
      assertThat(Arrays.stream(terms(found.get(c))).map(term -> term / unit).toArray())
          .containsExactly(
              terms(expected.get(c)), within(1e-6 * expected.get(c).total().orElseThrow()));
    }
  }

  /** Its mean position does not decay, and the basis holds that mode. */
  private static List<Split> dampedRing(double metre, double origin, double second, double value) {
    Box ring = Domain.interval(origin, origin + metre);
    Covariance[] fields = {
      SquaredExponential.of(0.01 * value * value, 0.2 * metre),
      SquaredExponential.of(Math.pow(value / second, 2), 0.2 * metre)
    };
    Model model =
        Model.on(ring)
            .dt(0.1 * second)
            .dynamics(
                Wave.of(1.3 * metre / second)
                    .withDamping(2 / second)
                    .withSmoothing(0.05 * metre)
                    .withBoundary(Boundary.PERIODIC))
            .priorCovariance(fields)
            .disturbance(fields)
            .noise(Noise.white(0.01 * value * value))
            .build();
    return SteadyAnalysis.of(model, sensors(origin + 0.2 * metre, origin + 0.57 * metre))
        .budget(BasisType.FOURIER.on(ring, 5))
        .components();
  }

  @Test
  void theSearchFindsTheFirstSizeThatPassesEvenBelowOnesThatFail() {
    assertThat(SizeSearch.smallest(1, 20, 500, size -> size == 7 || size > 30)).hasValue(7);
    assertThat(SizeSearch.smallest(2, 20, 500, size -> size == 131 || size >= 134)).hasValue(131);
    assertThat(SizeSearch.smallest(1, 20, 500, size -> size > 500)).isEmpty();
    assertThat(SizeSearch.smallest(1, 20, 500, size -> size == 500)).hasValue(500);
  }
}
