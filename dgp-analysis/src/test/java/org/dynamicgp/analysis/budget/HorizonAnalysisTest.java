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
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.kernels.AdvectionDiffusion;
import org.dynamicgp.kernels.Heat;
import org.dynamicgp.kernels.Identity;
import org.dynamicgp.kernels.Matern;
import org.junit.jupiter.api.Test;

class HorizonAnalysisTest {
  @Test
  void aJumpInThePriorMeanHasTheClosedForm() {
    // Of two bins the first holds 10 on [0, 0.1]: its mean is 2, and a sensor there reads 8 too
    // much.
    Model model =
        rod(Heat.of(0.01))
            .priorMean(x -> x[0] < 0.1 ? 10 : 0)
            .priorCovariance((Covariance) (x, y) -> 0.03)
            .build();
    Split split =
        HorizonAnalysis.of(model, List.of(sensors(0.05)))
            .budget(BasisType.BINS.on(ROD, 2))
            .split(0);
    double gain = 0.03 / (0.03 + 0.01);
    assertThat(terms(split))
        .containsExactly(
            new double[] {0.01 * gain, Math.pow(8 * gain, 2), 10 - 2, 0.01 * gain}, within(1e-8));
  }

  @Test
  void aFieldThatStandsStillHasTheErrorOfRegression() {
    // One reading at 0.5 explains ∫ k(x, 0.5)² dx / (1 + noise) of the variance; four share the
    // noise.
    Model model =
        rod(new Identity(0))
            .priorCovariance(Matern.of(0.5, 1, 0.2))
            .disturbance(Covariance.zero())
            .build();
    HorizonBudget budget =
        HorizonAnalysis.of(model, Collections.nCopies(4, sensors(0.5)))
            .budget(BasisType.BINS.on(ROD, 1));
    double explained = 0.2 * (1 - Math.exp(-5));
    assertThat(budget.split(0).exactTotal()).hasValueCloseTo(1 - explained / 1.01, within(2e-6));
    assertThat(budget.split(3).exactTotal()).hasValueCloseTo(1 - explained / 1.0025, within(2e-6));
    assertThat(budget.mean().outOfSubspace())
        .hasValueCloseTo(1 - 0.4 * (1 - 0.2 * (1 - Math.exp(-5))), within(2e-6));
  }

  @Test
  void aRoughFieldThatOnlyDecaysTendsToItsSteadyError() {
    Model model =
        rod(new Identity(4)).priorMean(x -> x[0]).disturbance(Matern.of(1.5, 0.01, 0.15)).build();
    Basis basis = BasisType.HAT.on(ROD, 5);
    Split late = HorizonAnalysis.of(model, Collections.nCopies(40, THREE)).budget(basis).split(39);
    assertThat(terms(late))
        .containsExactly(
            terms(SteadyAnalysis.of(model, THREE).budget(basis).split()), within(1e-7));
  }

  @Test
  void anErrorThatRoundOffHidesIsLeftOut() {
    Model model =
        rod(AdvectionDiffusion.of(1).withDecay(-10).withBoundary(Boundary.NEUMANN)).build();
    HorizonBudget budget =
        HorizonAnalysis.of(model, Collections.nCopies(400, THREE))
            .withLargestGrid(64)
            .budget(BasisType.COSINE.on(ROD, 4));
    assertThat(budget.split(3).total()).isPresent();
    assertThat(budget.split(399).total()).isEmpty();
    assertThat(budget.split(399).noiseLimited()).isPresent();
    assertThat(budget.notes()).anyMatch(note -> note.contains("round-off hides the error"));
  }
}
