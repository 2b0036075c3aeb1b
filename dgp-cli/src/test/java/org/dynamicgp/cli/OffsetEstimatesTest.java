package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One reading of 4 under a level field, with the variances 1 + (2 + 0.5) + 0.5 = 4. */
class OffsetEstimatesTest {
  @TempDir Path folder;

  @BeforeEach
  void write() throws IOException {
    Files.writeString(
        folder.resolve("model.yaml"),
        """
        domain: {x: [0, 10]}
        dt: 1
        basis: {type: cosine, size: 1}
        dynamics: {type: identity}
        prior: {covariance: {type: squared-exponential, variance: 1, length-scale: 1e6}}
        disturbance: {type: zero}
        noise: {variance: 0.5}
        covariates: [height]
        offsets:
          - {type: matern, smoothness: 0.5, variance: 2, length-scale: 5}
          - {variance: 0.5}
        """);
    Files.writeString(folder.resolve("sensors.csv"), "sensor,x,height\nA,0,100\n");
    Files.writeString(folder.resolve("readings.csv"), "t,A\n0,4\n");
    Files.writeString(folder.resolve("points.csv"), "x,height\n0,100\n3,500\n");
  }

  private Dgp estimate(String options) {
    return Dgp.run(
        Stream.of(
                ("estimate model.yaml readings.csv --sensors sensors.csv " + options)
                    .split(" ", -1))
            .map(word -> word.matches(".*\\.(csv|yaml|svg)") ? folder.resolve(word) : word)
            .toArray());
  }

  /** A new sensor has the variance 3.5, and shares the field and the smooth offset. */
  private static void expect(Dgp run, double... distances) {
    String csv = run.resultDespiteWarnings();
    assertThat(Dgp.column(csv, "mean")).hasSameSizeAs(distances);
    for (int i = 0; i < distances.length; i++) {
      double shared = 1 + 2 * Math.exp(-distances[i] / 5);
      assertThat(Dgp.column(csv, "mean")[i]).isCloseTo(shared, within(1e-6));
      assertThat(Dgp.column(csv, "sd")[i])
          .isCloseTo(Math.sqrt(3.5 - shared * shared / 4), within(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --smooth"})
  void theTableHasTheOffsetThatAPlaceImplies(String option) {
    expect(estimate("--offsets --grid 3" + option), 0, 5, 10);
    assertThat(Dgp.column(estimate("--grid 2" + option).out(), "mean"))
        .containsExactly(new double[] {1, 1}, within(1e-6));
  }

  @Test
  void aCovariateOfTheDistanceIsNeededOnlyWithTheOffsets() {
    String set = "--set offsets.0.distance-per={height:\t0.01}";

    assertThat(estimate(set).status()).isZero();
    assertThat(estimate(set + " --offsets").err())
        .contains("the offsets use the covariate height", "--covariate height=VALUE");
    expect(estimate(set + " --offsets --at points.csv"), 0, 5);
    expect(estimate(set + " --offsets --grid 2 --covariate height=300"), 2, Math.hypot(10, 2));
  }

  @Test
  void thePictureHasThemTooAndSaysSo() throws IOException {
    Path plot = folder.resolve("plot.svg");
    // At the far end the band reaches down to −2.2 with the offsets, and to −0.7 without.
    estimate("--plot plot.svg").resultDespiteWarnings();
    assertThat(Files.readString(plot)).doesNotContain("new sensor", ">&#x2212;2<");
    estimate("--plot plot.svg --offsets").resultDespiteWarnings();
    assertThat(Files.readString(plot)).contains("The field plus a new sensor", ">&#x2212;2<");
  }

  @Test
  void aModelWithoutOffsetsIsRefused() {
    Path rod = Dgp.ROOT.resolve("examples/rod.yaml");
    assertThat(Dgp.run("estimate", rod, rod.resolveSibling("rod.csv"), "--offsets").err())
        .contains("--offsets: the model has no offsets");
  }
}
