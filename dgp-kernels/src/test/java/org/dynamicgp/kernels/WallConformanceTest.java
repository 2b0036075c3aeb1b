package org.dynamicgp.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dynamicgp.kernels.DrivenField.CLOSED;
import static org.dynamicgp.kernels.DrivenField.FLUX;
import static org.dynamicgp.kernels.DrivenField.OPEN;
import static org.dynamicgp.kernels.DrivenField.VALUE;
import static org.dynamicgp.kernels.DrivenField.exchange;
import static org.dynamicgp.kernels.DrivenField.flat;

import java.util.List;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.kernels.conformance.Checkable;
import org.dynamicgp.kernels.conformance.Claims;
import org.dynamicgp.kernels.conformance.Conformance;
import org.dynamicgp.kernels.conformance.Report;
import org.junit.jupiter.api.Test;

/** The conformance kit on dynamics between walls. */
class WallConformanceTest {
  private static final Box UNIT = Domain.interval(0, 1);

  private static List<String> balances(Report report, Report.Outcome outcome) {
    return report.findings().stream()
        .filter(finding -> finding.outcome() == outcome)
        .map(Report.Finding::check)
        .filter(check -> check.startsWith("balance"))
        .toList();
  }

  private static void assertPasses(Dynamics dynamics, Box box, int balances) {
    Report report = Conformance.check(dynamics, box, 0.1);
    report.assertPassed();
    assertThat(balances(report, Report.Outcome.PASSED)).hasSize(balances);
  }

  @Test
  void theCatalogPassesBetweenWalls() {
    VaryingFlow flow =
        VaryingFlow.of(x -> 0.02 * (1 + x[0])).withVelocity(x -> 0.1 * x[0]).withDecay(x -> x[0]);
    assertPasses(Heat.of(0.02).within(flat(VALUE, VALUE)), UNIT, 2);
    assertPasses(flow.within(flat(exchange(0.05), FLUX)), UNIT, 2);
    assertPasses(
        flow.conservative().within(new Walls(Geometry.SPHERICAL, List.of(FLUX, VALUE))), UNIT, 1);
    assertPasses(
        ReactionDiffusion.of(
                List.of("a", "b"), new double[] {0.01, 0.03}, new double[][] {{-2, 1}, {2, -1}})
            .within(flat(CLOSED, exchange(1))),
        UNIT,
        1);
    assertPasses(Wave.of(1).within(flat(VALUE, CLOSED)), UNIT, 0);
    assertPasses(
        Heat.of(0.02)
            .within(new Walls(Geometry.CYLINDRICAL, List.of(FLUX, exchange(0.1), VALUE, OPEN))),
        Domain.box(new Axis("r", 0, 1), new Axis("z", 0, 2)),
        2);
  }

  @Test
  void aLayerThatTheSmoothBasisBlursIsNoFailure() {
    Report report =
        Conformance.check(
            VaryingFlow.of(x -> x[0] < 0.3 ? 2 : 0.001).within(flat(FLUX, exchange(0.05))),
            UNIT,
            1);
    report.assertPassed();
    assertThat(balances(report, Report.Outcome.SKIPPED)).containsExactly("balance, upper x");
  }

  @Test
  void aWrongEndFailsItsOwnBalance() {
    Claims claims = ((Checkable) Heat.of(0.02).within(flat(VALUE, exchange(0.05)))).claims(UNIT);
    assertThat(
            balances(
                Conformance.check(
                    Heat.of(0.02).within(flat(VALUE, exchange(0.051))), claims, UNIT, 0.1),
                Report.Outcome.FAILED))
        .containsExactly("balance, upper x");
    assertThat(
            balances(
                Conformance.check(
                    Heat.of(0.02).within(flat(FLUX, exchange(0.05))), claims, UNIT, 0.1),
                Report.Outcome.FAILED))
        .containsExactly("balance, lower x");
    assertThatThrownBy(
            () -> Claims.with(Boundary.OPEN).balances(List.of(), List.of(), x -> 0, false))
        .hasMessageContaining("call within first");
  }
}
