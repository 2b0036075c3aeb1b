package org.dynamicgp.analysis.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.analysis.budget.Examples.ROD;
import static org.dynamicgp.analysis.budget.Examples.THREE;
import static org.dynamicgp.analysis.budget.Examples.rod;
import static org.dynamicgp.analysis.budget.Examples.sensors;
import static org.dynamicgp.analysis.budget.Examples.terms;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.kernels.AdvectionDiffusion;
import org.dynamicgp.kernels.Heat;
import org.dynamicgp.kernels.Wave;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("both-paths")
class NoSteadyStateTest {
  private static final Dynamics INSULATED = Heat.of(0.01).withBoundary(Boundary.NEUMANN);

  @Test
  void anUndampedStringHidesItsEvenModesFromTheMidpoint() {
    Model string = rod(Wave.of(1.3).withBoundary(Boundary.DIRICHLET)).build();
    SteadyBudget budget =
        SteadyAnalysis.of(string, sensors(0.5)).budget(BasisType.SINE.on(ROD, 32));
    assertThat(budget.filter().undetectable().stream().flatMap(mode -> mode.functions().stream()))
        .containsExactlyElementsOf(
            IntStream.rangeClosed(1, 16).mapToObj(k -> "sine " + 2 * k).toList());
    assertThat(budget.filter().undetectable().get(0).mode().angle())
        .isCloseTo(2 * Math.PI * 1.3 * 0.1, within(1e-12));
    assertThat(budget.split().noiseLimited()).isEmpty();
    assertThat(budget.split().exactTotal()).isEmpty();
    assertThat(budget.notes().get(0))
        .startsWith("Not detectable")
        .contains("sine 2 (factor 1 a step, period 7.692 steps); sine 4");
  }

  @Test
  void insulatedHeatHasNoTotalOnABasisWithoutTheConstant() {
    SteadyBudget budget =
        SteadyAnalysis.of(rod(INSULATED).build(), THREE).budget(BasisType.SINE.on(ROD, 32));
    assertThat(budget.split().noiseLimited()).isPresent();
    assertThat(budget.split().truncationGap()).isEmpty();
    assertThat(budget.split().outOfSubspace()).isEmpty();
    assertThat(budget.notes()).singleElement().asString().contains("the total do not exist");
  }

  @ParameterizedTest
  @EnumSource(names = {"COSINE", "BINS", "HAT", "NRBF"})
  void insulatedHeatTendsToItsSteadyErrorOnABasisWithTheConstant(BasisType family) {
    Model model = rod(Heat.of(0.05).withBoundary(Boundary.NEUMANN)).build();
    Basis basis = family.on(ROD, 4);
    SteadyAnalysis analysis = SteadyAnalysis.of(model, THREE);
    SteadyBudget budget = analysis.budget(basis);
    Split late =
        HorizonAnalysis.of(model, Collections.nCopies(250, THREE)).budget(basis).split(249);
    assertThat(OperatorSpectrum.of(model, 1).radius()).hasValueCloseTo(1.0, within(1e-10));
    assertThat(terms(budget.split()))
        .containsExactly(terms(late), within(1e-6 * late.total().orElseThrow()));
    assertThat(budget.notes())
        .singleElement()
        .asString()
        .contains("own steady variance does not exist");
  }

  @Test
  void withoutADisturbanceTheConstantIsNotStabilizable() {
    SteadyBudget budget =
        SteadyAnalysis.of(rod(INSULATED).disturbance(Covariance.zero()).build(), THREE)
            .budget(BasisType.COSINE.on(ROD, 8));
    assertThat(budget.filter().unstabilizable())
        .extracting(NamedMode::functions)
        .containsExactly(List.of("the constant"));
    assertThat(budget.split().noiseLimited()).hasValue(0);
    assertThat(budget.split().total()).isEmpty();
  }

  @Test
  void aRingThatOnlyTurnsHasNoFiniteFloor() {
    // A disturbance that is not periodic puts variance into every mode, and no mode decays.
    Model ring =
        rod(AdvectionDiffusion.of(0).withVelocity(0.37).withBoundary(Boundary.PERIODIC)).build();
    assertThat(SteadyAnalysis.of(ring, THREE).withLargestGrid(640).exactTotal()).isEmpty();
  }

  @Test
  void aWhiteDisturbanceLeavesOnlyWhatTheFilterReports() {
    SteadyBudget budget =
        SteadyAnalysis.of(rod(Heat.of(0.01)).disturbance(Covariance.white(1)).build(), THREE)
            .budget(BasisType.COSINE.on(ROD, 8));
    assertThat(budget.split().noiseLimited()).isPresent();
    assertThat(budget.split().total()).isEmpty();
    assertThat(budget.notes()).singleElement().asString().contains("white noise");
  }

  @Test
  void aWaveWithInfiniteEnergyHasNoTotal() {
    // A disturbed position that does not vanish at the fixed ends has a jump there.
    Model model = rod(Wave.of(1.3).withDamping(2).withBoundary(Boundary.DIRICHLET)).build();
    SteadyBudget budget =
        SteadyAnalysis.of(model, THREE).withLargestGrid(320).budget(BasisType.SINE.on(ROD, 6));
    assertThat(budget.components().get(0).total()).isPresent();
    assertThat(budget.components().get(1).total()).isEmpty();
    assertThat(budget.accuracy().converged()).isFalse();
    assertThat(budget.notes().get(0)).startsWith("Undetermined");
  }
}
