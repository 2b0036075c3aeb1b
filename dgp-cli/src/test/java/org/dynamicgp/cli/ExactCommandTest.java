package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactCommandTest {
  private static final Path MODEL = Dgp.ROOT.resolve("examples/rod.yaml");
  private static final Path READINGS = Dgp.ROOT.resolve("examples/rod.csv");

  private static Dgp estimate(Object... options) {
    return Dgp.run(
        Stream.concat(
                Stream.of("estimate", MODEL, READINGS, "--grid=11", "--forecast=2"),
                Stream.of(options))
            .toArray());
  }

  @Test
  void theExactEstimateIgnoresTheBasisAndIsTheLimitOfALargeOne() {
    String exact = estimate("--exact").result();
    assertThat(estimate("--exact", "--set", "basis.size=2").result()).isEqualTo(exact);
    String fine = estimate("--set", "basis={type: hat, size: 400}").result();
    for (String column : List.of("t", "x", "mean", "sd")) {
      assertThat(Dgp.column(exact, column)).containsExactly(Dgp.column(fine, column), within(2e-3));
    }
  }

  @Test
  void tooFewNodesGiveAWarningAndOptionsThatDoNotFitAnError() {
    Dgp coarse = estimate("--exact", "--nodes=6");
    assertThat(coarse.status()).isZero();
    assertThat(coarse.err()).contains("has not converged on 6 nodes");
    assertThat(estimate("--exact", "--smooth").err()).contains("neither smooths");
    assertThat(estimate("--nodes=6").status()).isEqualTo(2);
    assertThat(estimate("--exact", "--set", "disturbance={type: white, variance: 1}").err())
        .contains("disturbance: white noise has no finite variance");
  }

  private static double logLikelihood(String setting) {
    return Dgp.numbers(
        Dgp.run("evaluate", MODEL, READINGS, "--set", setting).result(), "log_likelihood")[0];
  }

  @Test
  void theExactLogLikelihoodIsTheLimitOfThoseOfLargeBases() {
    // The error of hats falls with the square of their spacing, which gives the limit of two sizes.
    double coarse = logLikelihood("basis={type: hat, size: 201}");
    double fine = logLikelihood("basis={type: hat, size: 401}");

    assertThat(logLikelihood("method=exact"))
        .isCloseTo(fine, within(1e-3))
        .isCloseTo(fine + (fine - coarse) / 3, within(5e-5));
  }

  @Test
  void theExactFitIsThatOfALargeBasis() {
    List<Double> fitted = new ArrayList<>();
    for (String setting :
        List.of("method={type: exact, nodes: 96}", "basis={type: cosine, size: 100}")) {
      Dgp fit = Dgp.run("fit", MODEL, READINGS, "--free=dynamics.diffusivity", "--set", setting);
      assertThat(fit.err()).contains("converged").doesNotContain("warning");
      fitted.add(Double.parseDouble(fit.out().replaceFirst("(?s).*?diffusivity: (\\S+).*", "$1")));
    }
    assertThat(fitted.get(0)).isCloseTo(fitted.get(1), withinPercentage(0.2)).isGreaterThan(1.1e-4);
  }

  @Test
  void theModelKeyAndTheOptionsNameTheSameMethod() {
    assertThat(estimate("--set=method=exact").result()).isEqualTo(estimate("--exact").result());
    Dgp coarse = estimate("--exact", "--nodes=6");
    assertThat(estimate("--set", "method={type: exact, nodes: 6}")).isEqualTo(coarse);
    assertThat(estimate("--set", "method={type: exact, nodes: 6}", "--exact")).isEqualTo(coarse);
    assertThat(estimate("--set=method=exact", "--nodes=6")).isEqualTo(coarse);
    assertThat(estimate("--set=method=dense")).isEqualTo(estimate());
    assertThat(Dgp.run("evaluate", MODEL, READINGS, "--exact", "--nodes=6").err())
        .contains("has not converged on 6 nodes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "exakt | unknown value 'exakt'",
        "{type: dense, nodes: 8} | only the exact method has nodes",
        "{type: exact, nodes: 3} | at least 4",
        "{type: exact, nodes: [8, 8]} | for each axis",
        "{nodes: 8} | the key 'type' is missing"
      })
  void aMethodThatMakesNoSenseIsRefused(String method, String cause) {
    Dgp run = estimate("--set", "method=" + method);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("method", cause);
  }
}
