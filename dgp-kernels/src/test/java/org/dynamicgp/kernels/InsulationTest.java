package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.kernels.Fields.assertFollows;
import static org.dynamicgp.kernels.Fields.evolve;
import static org.dynamicgp.kernels.Fields.project;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Estimate;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.kernels.conformance.Claims;
import org.dynamicgp.kernels.conformance.Conformance;
import org.dynamicgp.kernels.conformance.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No heat enters a region that does not conduct. */
class InsulationTest {
  private static final Box ROD = Domain.interval(0, 1);
  private static final Box PLATE = Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 1));
  private static final Box CUBE = Domain.box(PLATE.axis(0), PLATE.axis(1), new Axis("z", 0, 1));

  private static boolean corner(double[] x) {
    return Arrays.stream(x).allMatch(c -> c > 0.5);
  }

  private static VaryingFlow around(Predicate<double[]> insulator) {
    return VaryingFlow.of(x -> insulator.test(x) ? 0 : 0.01).withBoundary(Boundary.NEUMANN);
  }

  private static Field outside(Predicate<double[]> insulator, double level) {
    return x -> insulator.test(x) ? 0 : level;
  }

  private static double[] after(int steps, ProjectedModel model) {
    double[] state = model.priorMean();
    for (int step = 0; step < steps; step++) {
      state = model.transition().apply(state);
    }
    return state;
  }

  @ParameterizedTest
  @CsvSource({"0, 1e-9", "1e-14, 1e-5"})
  void theHalvesOfARodKeepTheirTemperatures(double tiny, double tolerance) {
    Dynamics wall = VaryingFlow.of(x -> x[0] > 0.5 ? tiny : 0.01).withBoundary(Boundary.NEUMANN);
    Field start = outside(InsulationTest::corner, 10);

    Estimate end = evolve(wall, 1, 300, BasisType.BINS.on(ROD, 20), start);

    assertFollows(end, 0, List.of(new double[] {0.25}, new double[] {0.525}), start, tolerance);
  }

  @ParameterizedTest
  @EnumSource(Boundary.class)
  void theKitFindsNoLeakAtAnyBoundary(Boundary boundary) {
    Dynamics flow = around(x -> x[0] > 0.6137).withBoundary(boundary);

    assertThat(insulation(Conformance.check(flow, ROD, 0.1))).isEqualTo(Report.Outcome.PASSED);
  }

  @Test
  void theKitCatchesALeakThatConservesMass() {
    Dynamics leaking = Heat.of(1e-5).withBoundary(Boundary.NEUMANN);
    Claims claims = Claims.with(Boundary.NEUMANN).insulates(InsulationTest::corner);

    assertThat(insulation(Conformance.check(leaking, claims, ROD, 1)))
        .isEqualTo(Report.Outcome.FAILED);
    assertThat(insulation(Conformance.check(leaking, claims, PLATE, 1)))
        .isEqualTo(Report.Outcome.FAILED);
  }

  private static Report.Outcome insulation(Report report) {
    return report.findings().stream()
        .filter(finding -> finding.check().equals("insulation"))
        .findFirst()
        .orElseThrow()
        .outcome();
  }

  @ParameterizedTest
  @CsvSource({"BINS, 10, 1e-6", "COSINE, 12, 0.02"})
  void anLShapedPlateSettlesAtItsMean(BasisType type, int size, double tolerance) {
    Field spot =
        x ->
            corner(x)
                ? 0
                : 10 * Math.exp(-(Math.pow(x[0] - 0.8, 2) + Math.pow(x[1] - 0.25, 2)) / 0.04);
    Basis basis = type.on(PLATE, size);

    double[] end = after(400, project(around(InsulationTest::corner), 1, basis, spot));

    // The integral of the spot, from the error function, over the area 3/4.
    double[] settled =
        new Projector(basis, warning -> {})
            .coefficients(outside(InsulationTest::corner, 1.4258101));
    assertThat(end).containsExactly(settled, within(tolerance));
  }

  @ParameterizedTest
  @ValueSource(strings = {"BINS", "HAT", "COSINE"})
  void aBasisThatBlursAThinWallWarnsAndKeepsBothSidesApart(BasisType type) {
    Dynamics wall = around(x -> Math.abs(x[0] - 0.4321) < 0.0005);
    ProjectedModel model = project(wall, 1, type.on(ROD, 20), x -> x[0] < 0.4321 ? 10 : 0);

    assertThat(after(300, model)).containsExactly(model.priorMean(), within(0.15));
    assertThat(model.warnings()).singleElement().asString().contains("does not conduct", "bins");
  }

  @Test
  void manyWallsAllHold() {
    Predicate<double[]> stripes = x -> Math.floor(150 * x[0]) % 2 == 1;
    ProjectedModel model =
        project(around(stripes), 1, BasisType.BINS.on(ROD, 150), outside(stripes, 1));

    assertThat(after(10, model)).containsExactly(model.priorMean(), within(1e-8));
  }

  @Test
  void aDiffusivityThatFallsToZeroWithoutAJumpHoldsToo() {
    Dynamics ramp =
        VaryingFlow.of(x -> Math.max(0, 0.05 * (0.5 - x[0]))).withBoundary(Boundary.NEUMANN);
    ProjectedModel model =
        project(ramp, 1, BasisType.BINS.on(ROD, 10), outside(InsulationTest::corner, 10));

    assertThat(after(300, model)).containsExactly(model.priorMean(), within(1e-7));
  }

  @Test
  void aPoorConductorPassesTheFluxOfItsResistance() {
    // Two halves that conduct very well, and between them a film of resistance 0.002 / 1e-6.
    Dynamics film =
        VaryingFlow.of(x -> Math.abs(x[0] - 0.5) < 0.001 ? 1e-6 : 100)
            .withBoundary(Boundary.NEUMANN);

    double[] end =
        after(1, project(film, 500, BasisType.BINS.on(ROD, 2), outside(InsulationTest::corner, 1)));

    assertThat(end[0] - end[1]).isCloseTo(Math.exp(-4 * 500 / 2000.0), within(0.002));
  }

  @Test
  void aRoundWallBetweenTheNodesHolds() {
    Predicate<double[]> ring = x -> Math.abs(Math.hypot(x[0] - 0.5, x[1] - 0.5) - 0.3) < 0.005;
    Field disc = x -> Math.hypot(x[0] - 0.5, x[1] - 0.5) < 0.3 ? 1 : 0;
    ProjectedModel model = project(around(ring), 1, BasisType.BINS.on(PLATE, 9), disc);

    double[] end = after(2000, model);

    // Through a leak, both would have reached the plate's mean of 0.28.
    assertThat(end[end.length / 2]).as("the centre").isCloseTo(1, within(0.03));
    assertThat(end[0]).as("a corner").isCloseTo(0, within(0.01));
  }

  @Test
  void aCornerOfACubeStaysCold() {
    ProjectedModel model =
        project(
            around(InsulationTest::corner), 1, BasisType.BINS.on(CUBE, 2), x -> x[0] < 0.5 ? 7 : 0);

    assertThat(after(1000, model))
        .containsExactly(new double[] {4, 4, 4, 4, 4, 4, 4, 0}, within(1e-8));
  }
}
