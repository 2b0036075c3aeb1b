package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ends, geometry and timing from the model file to the result. */
class EndsCommandTest {
  private static final String ROD =
      """
      domain: {x: [0, 1]}
      dt: 1
      basis: {type: hat, size: 21}
      dynamics:
        type: heat
        diffusivity: 0.02
        constants: {warm: 3}
        boundary:
          x:
            - {value: "20 + warm*sin(t)"}
            - {value: far}
      signals:
        far: {type: random-walk, mean: 18, sd: 1, variance: 0.1}
      baseline: "19 + x"
      prior:
        covariance: {type: matern, smoothness: 2.5, variance: 4, length-scale: 0.4}
      disturbance: {type: matern, smoothness: 2.5, variance: 0.1, length-scale: 0.4}
      offsets: {variance: 0.01}
      noise: {variance: 0.04}
      """;
  private static final String READINGS =
      "t,x,value\n0,0.3,20\n0,0.9,18.5\n1.5,0.3,20.6\n2,0.9,18.2\n4,0.3,20.1\n4,0.6,19.4\n";

  @TempDir Path folder;

  private Dgp run(String command, String model, String readings, String... options)
      throws IOException {
    Path modelFile = Files.writeString(folder.resolve("model.yaml"), model);
    Path data = Files.writeString(folder.resolve("readings.csv"), readings);
    return Dgp.run(
        Stream.concat(Stream.of(command, modelFile, data), Arrays.stream(options)).toArray());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--set=basis.type=hat",
        "--set=basis.type=cosine --smooth",
        "--set=basis.type=sine --forecast=2",
        "--set=basis.type=rbf --set=timing=continuous",
        "--set=basis.size=7 --set=residual=model --smooth",
        "--set=basis.type=cosine --set=residual=model --set=timing=continuous",
        "--set=dynamics.diffusivity=0.02+0.01*sin(t)"
      })
  void theEstimateAtAnEndIsItsValue(String options) throws IOException {
    String table = estimate(options);
    String fine =
        estimate(options.replaceAll("--set=(basis|residual)\\S*", "") + " --set=basis.size=81");
    double[] t = Dgp.column(table, "t");

    for (int row = 0; row < t.length; row += 3) {
      assertThat(Dgp.column(table, "mean")[row]).isCloseTo(20 + 3 * Math.sin(t[row]), within(1e-9));
      assertThat(Dgp.column(table, "sd")[row]).isCloseTo(0, within(1e-6));
    }
    // Elsewhere, what the basis changes is small beside the uncertainty.
    for (int row = 0; row < t.length; row++) {
      double sd = Dgp.column(fine, "sd")[row];
      assertThat(Dgp.column(table, "mean")[row])
          .isCloseTo(Dgp.column(fine, "mean")[row], within(0.25 * sd + 1e-9));
      assertThat(Dgp.column(table, "sd")[row]).isCloseTo(sd, within(0.15 * sd + 1e-6));
    }
  }

  private String estimate(String options) throws IOException {
    return run("estimate", ROD, READINGS, ("--grid=3 " + options).split(" +", -1))
        .resultDespiteWarnings();
  }

  @Test
  void aSavedRunGoesOnAndRefusesOtherEndsOrSignals() throws IOException {
    String state = folder.resolve("run.state").toString();
    String whole = run("estimate", ROD, READINGS, "--grid=3").result();
    String first =
        run(
                "estimate",
                ROD,
                READINGS.substring(0, READINGS.indexOf("\n4,")),
                "--grid=3",
                "--save-state",
                state)
            .result();
    String rest = run("estimate", ROD, READINGS, "--grid=3", "--resume", state).out();

    assertThat(first + rest.substring(rest.indexOf('\n') + 1)).isEqualTo(whole);
    for (String other :
        new String[] {
          "dynamics.constants.warm=4",
          "signals.far.variance=0.2",
          "offsets.variance=1",
          "timing=continuous"
        }) {
      assertThat(run("estimate", ROD, READINGS, "--resume", state, "--set", other).err())
          .contains("another model", other.substring(0, 6));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {value: far} | {value: fra} | model.yaml:11: dynamics.boundary.x.value: unknown name 'fra'
          {value: far} | {value: far^2} | model.yaml:11: dynamics.boundary.x.1: it must be linear in the unknown signals
          {value: far} | {value: 'max(far, 0)'} | model.yaml:11: dynamics.boundary.x.1: it must be linear
          {value: far} | {exchange: 0.1} | model.yaml:11: dynamics.boundary.x: an end has a value, or a flux, or both exchange and ambient
          {value: far} | {exchange: -1, ambient: 0} | model.yaml:11: dynamics.boundary.x.exchange is -1
          {value: far} | periodic | dynamics.boundary.x: periodic joins the two ends
          {value: far} | robin | model.yaml:11: dynamics.boundary.x: 'robin' is written {exchange: H, ambient: V}
          type: hat | type: fourier | model.yaml:3: basis.type: every function of the fourier basis is equal at the two ends of x, so it cannot meet the conditions there; use hat
          dt: 1 | dt: 1~geometry: spherical | dynamics.boundary.x: the radius 0 is the centre
          [0, 1]} | [-1, 1]}~geometry: cylindrical | model.yaml:2: geometry: the first axis is a radius, which cannot be negative
          dt: 1 | dt: 1~method: exact | dynamics.boundary: the exact DGP cannot follow a value
          """)
  void aFaultIsRefusedWithItsKeyAndLine(String old, String changed, String message)
      throws IOException {
    Dgp result = run("estimate", ROD.replace(old, changed.replace('~', '\n')), READINGS);

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains(message);
  }

  @Test
  void theDailyWaveIsDampedAndDelayedWithDepth() throws IOException {
    String soil =
        """
        domain: {x: [0, 1]}
        dt: 0.1
        start: 0
        basis: {type: hat, size: 101}
        dynamics: {type: heat, diffusivity: 0.002, boundary: {x: [{value: "cos(2*pi*t/24)"}, insulated]}}
        prior: {mean: "exp(-x/0.123608)*cos(x/0.123608)", covariance: {type: zero}}
        disturbance: {type: zero}
        noise: {variance: 1}
        """;
    String table = run("estimate", soil, "t,x,value\n30,0.5,0\n", "--grid=11").result();
    double[] t = Dgp.column(table, "t");
    double[] x = Dgp.column(table, "x");
    double omega = 2 * Math.PI / 24;
    double depth = Math.sqrt(2 * 0.002 / omega);

    assertThat(Dgp.column(table, "mean"))
        .containsExactly(
            IntStream.range(0, t.length)
                .mapToDouble(i -> Math.exp(-x[i] / depth) * Math.cos(omega * t[i] - x[i] / depth))
                .toArray(),
            within(1e-3));
  }

  @Test
  void aSphereLosesItsHeatAsTheTextbookSeriesSays() throws IOException {
    // At a Biot number of 1 the eigenvalues are the odd multiples of π/2.
    String ball =
        """
        domain: {x: [0, 2]}
        geometry: spherical
        dt: 1
        start: 0
        basis: {type: hat, size: 41}
        dynamics: {type: heat, diffusivity: 0.2, boundary: {x: [insulated, {exchange: 0.1, ambient: 15}]}}
        baseline: 15
        prior: {mean: 65, covariance: {type: zero}}
        disturbance: {type: zero}
        noise: {variance: 1e4}
        """;
    double[] totals =
        Dgp.column(run("estimate", ball, "t,x,value\n10,0.5,30\n", "--total").result(), "mean");

    for (int t = 0; t <= 10; t++) {
      double fourier = 0.2 * t / 4;
      double left =
          IntStream.range(0, 2000)
              .mapToDouble(n -> (n + 0.5) * Math.PI)
              .map(mu -> 6 / Math.pow(mu, 4) * Math.exp(-mu * mu * fourier))
              .sum();
      assertThat(totals[t] / (8.0 / 3)).isCloseTo(15 + 65 * left, within(1e-3));
    }
  }

  @Test
  void theRemediesOfTwoWarningsWork() {
    Path faults = Dgp.ROOT.resolve("dgp-cli/src/test/resources/faults");
    Path cell = faults.resolve("radial-neumann");
    Path cut = faults.resolve("substep-variance");
    String insulated =
        Dgp.run(
                "estimate",
                cell.resolve("cell.yaml"),
                cell.resolve("one.csv"),
                "--at",
                cell.resolve("at.csv"),
                "--set=dynamics.boundary=insulated")
            .result();
    double[][] sds =
        Stream.of("data.csv", "clean.csv")
            .map(
                file ->
                    Dgp.column(
                        Dgp.run(
                                "estimate",
                                cut.resolve("model.yaml"),
                                cut.resolve(file),
                                "--grid=3",
                                "--set=timing=continuous")
                            .result(),
                        "sd"))
            .map(all -> Arrays.copyOfRange(all, all.length - 3, all.length))
            .toArray(double[][]::new);

    assertThat(Dgp.column(insulated, "mean"))
        .containsExactly(new double[] {25, 25, 25, 25}, within(1e-6));
    assertThat(sds[0]).containsExactly(sds[1], within(1e-7));
  }
}
