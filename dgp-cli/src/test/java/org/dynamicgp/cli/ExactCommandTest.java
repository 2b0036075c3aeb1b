package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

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
}
