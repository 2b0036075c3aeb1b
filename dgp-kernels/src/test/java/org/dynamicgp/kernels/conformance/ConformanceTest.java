package org.dynamicgp.kernels.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Convolution;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Kernel;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.kernels.AdvectionDiffusion;
import org.dynamicgp.kernels.Heat;
import org.dynamicgp.kernels.SquaredExponential;
import org.dynamicgp.kernels.Wave;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConformanceTest {
  private static final Box LINE = Domain.interval(2, 5);
  private static final Box SHEET = Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 2));
  private static final Claims DRIFT =
      Claims.with(Boundary.OPEN)
          .equation(u -> 0.02 * u.derivative(0, 0) - 0.5 * u.derivative(0))
          .conserves("mass", Local::value);

  /** The kernel of that equation if given 0.5, 4 and 4. */
  private static Dynamics drift(double velocity, double spread, double normaliser) {
    return (domain, dt) ->
        (Kernel)
            (x, s) ->
                Math.exp(-Math.pow(x[0] - s[0] - velocity * dt, 2) / (spread * 0.02 * dt))
                    / Math.sqrt(normaliser * Math.PI * 0.02 * dt);
  }

  private static List<String> failures(Report report) {
    return report.failures().stream().map(Report.Finding::check).toList();
  }

  private static List<String> failures(Dynamics dynamics) {
    return failures(Conformance.check(dynamics, DRIFT, LINE, 0.2));
  }

  @Test
  void theRightKernelPassesEveryCheckAndSkipsNone() {
    assertThat(Conformance.check(drift(0.5, 4, 4), DRIFT, LINE, 0.2).findings())
        .hasSize(6)
        .allMatch(finding -> finding.outcome() == Report.Outcome.PASSED);
  }

  @Test
  void aWrongSignIsCaught() {
    assertThat(failures(drift(-0.5, 4, 4))).containsExactly("generator");
  }

  @Test
  void aWrongConstantIsCaught() {
    assertThat(failures(drift(0.5, 2, 2))).containsExactly("generator");
    assertThat(failures(drift(0.505, 4, 4))).containsExactly("generator");
    assertThat(failures(drift(0.5, 4, 2))).containsExactly("semigroup", "generator", "mass");
  }

  @Test
  void swappedArgumentsAreCaught() {
    Dynamics swapped =
        (domain, dt) -> {
          Kernel right = drift(0.5, 4, 4).step(domain, dt).kernel().orElseThrow();
          return (Kernel) (x, s) -> right.value(s, x);
        };

    assertThat(failures(swapped)).containsExactly("generator");
  }

  @Test
  void swappedAxesAreCaught() {
    Claims claims = Heat.of(0.01, 0.02).claims(SHEET);

    assertThat(failures(Conformance.check(Heat.of(0.02, 0.01), claims, SHEET, 0.1)))
        .containsExactly("generator");
  }

  @Test
  void aKernelThatIgnoresItsStepNeedsNoClaimsToBeCaught() {
    Dynamics fixed = (domain, dt) -> drift(0.5, 4, 4).step(domain, 0.2);

    assertThat(failures(Conformance.check(fixed, LINE, 0.2))).containsExactly("semigroup");
  }

  @Test
  void aWrongSpectrumIsCaught() {
    Operator box =
        Convolution.on(LINE.axis(0), Boundary.NEUMANN)
            .plusDensity(0, 0.1, r -> 5)
            .withSpectrum(w -> w == 0 ? 1 : Math.sin(0.2 * w) / (0.2 * w), w -> 0);

    assertThat(failures(Conformance.check(Dynamics.of(List.of("value"), box), LINE, 1)))
        .contains("closed forms");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aProjectionThatDisagreesWithItsKernelIsCaught(int dimension) {
    Box domain = dimension == 1 ? LINE : SHEET;
    Operator right = AdvectionDiffusion.of(0.1).withVelocity(0.5).step(domain, 0.3);
    Kernel transposed =
        new Kernel() {
          @Override
          public double value(double[] x, double[] s) {
            return right.kernel().orElseThrow().value(s, x);
          }

          @Override
          public Transition project(Projector projector) {
            return right.project(projector);
          }
        };

    assertThat(failures(Conformance.check(Dynamics.of(transposed), domain, 1)))
        .containsExactly("quadrature");
  }

  @Test
  void aLeakAtAWallAndALossOfEnergyAreCaught() {
    Heat insulated = Heat.of(1).withBoundary(Boundary.NEUMANN);
    Wave string = Wave.of(1).withBoundary(Boundary.DIRICHLET);

    assertThat(
            failures(
                Conformance.check(
                    Heat.of(1).withBoundary(Boundary.DIRICHLET),
                    insulated.claims(LINE),
                    LINE,
                    0.2)))
        .contains("mass");
    assertThat(failures(Conformance.check(string.withDamping(0.1), string.claims(LINE), LINE, 0.2)))
        .containsExactly("generator", "energy");
  }

  @Test
  void valuesThatAreNotFiniteEndTheChecks() {
    Report report = Conformance.check(Dynamics.of((x, s) -> Math.log(x[0] - s[0])), LINE, 1);

    assertThat(report.findings()).hasSize(1);
    assertThatThrownBy(report::assertPassed)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("no finite value");
  }

  @Test
  void whatIsNotACovarianceIsCaught() {
    Covariance lopsided = (x, y) -> Math.exp(-Math.pow(x[0] - 0.99 * y[0], 2));
    Covariance flatTopped = (x, y) -> Math.exp(-Math.pow(x[0] - y[0], 4));
    Covariance wronglyFactored =
        new Covariance() {
          @Override
          public double value(double[] x, double[] y) {
            return SquaredExponential.of(1, 0.5).value(x, y);
          }

          @Override
          public List<Covariance> factors(int dimension) {
            return SquaredExponential.of(1, 0.25).factors(dimension);
          }
        };

    assertThat(failures(Conformance.check(lopsided, LINE))).contains("symmetric");
    assertThat(failures(Conformance.check(flatTopped, LINE))).containsExactly("semidefinite");
    assertThat(failures(Conformance.check(wronglyFactored, SHEET))).containsExactly("quadrature");
    assertThat(failures(Conformance.check((Covariance) (x, y) -> 1 / (x[0] - y[0]), LINE)))
        .containsExactly("finite");
  }
}
