package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The column sd of a sensors file. The field is a level that takes a random walk with steps of
 * variance 1, so the errors follow from the readings' total precision by the scalar Kalman filter.
 */
class OwnSdTest {
  private static final String MODEL =
      """
      domain: {x: [0, 1]}
      dt: 1
      basis: {type: cosine, size: 2}
      dynamics: {type: heat, diffusivity: 0.1, boundary: neumann}
      prior: {covariance: {type: squared-exponential, variance: 1, length-scale: 1e5}}
      disturbance: {type: squared-exponential, variance: 1, length-scale: 1e5}
      noise: {variance: 1}
      """;
  private static final String WHITE = "noise={variance: 1}";
  private static final String SHARED =
      "noise={type: squared-exponential, variance: 1, length-scale: 3}";

  /** The second has the model's noise, and two share their place. */
  private static final String SENSORS = "x,sd\n0.2,2\n0.5,\n0.2,0.5\n";

  private static final double PRECISION = 0.25 + 1 + 4;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Dgp run(String command, Object... options) throws IOException {
    return Dgp.run(
        Stream.concat(Stream.of(command, file("m.yaml", MODEL)), Arrays.stream(options)).toArray());
  }

  private static double steady(double precision) {
    return (Math.sqrt(1 + 4 / precision) - 1) / 2;
  }

  @ParameterizedTest
  @ValueSource(strings = {WHITE, SHARED})
  void theSteadyErrorUsesIt(String noise) throws IOException {
    Path sensors = file("s.csv", SENSORS);
    String json =
        run("analyze", "--sensors", sensors, "--json", "--fine-grid", 64, "--set", noise).result();

    for (String key : new String[] {"noise_limited", "total", "exact_total"}) {
      assertThat(Dgp.numbers(json, key)[0]).isCloseTo(steady(PRECISION), within(1e-6));
    }
  }

  @Test
  void movingSensorsUseIt() throws IOException {
    Path sensors = file("s.csv", "t,x,sd\n0,0.2,0.5\n1,0.7,2\n,0.5,\n");
    String json = run("analyze", "--sensors", sensors, "--json", "--fine-grid", 64).result();
    double first = 1 / (1 + 4 + 1.0);
    double second = 1 / (1 / (first + 1) + 0.25 + 1);

    for (String key : new String[] {"total", "exact_total"}) {
      assertThat(Dgp.numbers(json, key)).contains(new double[] {first, second}, within(1e-6));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {WHITE, SHARED})
  void installedSensorsAndCandidatesUseIt(String noise) throws IOException {
    Path errors = folder.resolve("errors.csv");
    Dgp placed =
        run(
            "place",
            "--count=1",
            "--keep-basis",
            "--set=" + noise,
            "--installed=" + file("s.csv", SENSORS),
            "--candidates=" + file("c.csv", "x,sd\n0.1,3\n0.6,\n0.9,5\n0.9,0.25\n"),
            "--errors=" + errors);

    assertThat(placed.out()).isEqualTo("x,sd\n0.9,0.25\n");
    assertThat(Dgp.column(Files.readString(errors), "placed"))
        .containsExactly(new double[] {steady(PRECISION), steady(PRECISION + 16)}, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {WHITE, SHARED})
  void simulatedReadingsHaveItAndTellTheFilter(String noise) throws IOException {
    Path truthFile = folder.resolve("truth.csv");
    String readings =
        run(
                "simulate",
                "--steps=1000",
                "--resolution=9",
                "--set=" + noise,
                "--sensors=" + file("s.csv", SENSORS),
                "--grid=1",
                "--truth=" + truthFile)
            .result();
    double[] truth = Dgp.column(Files.readString(truthFile), "value");
    double[] values = Dgp.column(readings, "value");
    double[] sds = {2, 1, 0.5};
    for (int sensor = 0; sensor < 3; sensor++) {
      int k = sensor;
      double[] read = IntStream.range(0, 1000).mapToDouble(t -> values[3 * t + k]).toArray();
      assertThat(Dgp.rmse(read, truth)).isCloseTo(sds[k], withinPercentage(8));
    }

    String estimate = run("estimate", file("r.csv", readings), "--grid=1", "--set", noise).result();
    double sd = Math.sqrt(steady(PRECISION));
    assertThat(Dgp.column(estimate, "sd")[999]).isCloseTo(sd, within(1e-6));
    assertThat(Dgp.rmse(Dgp.column(estimate, "mean"), truth)).isCloseTo(sd, withinPercentage(8));
  }

  @Test
  void theSearchAmongManyCandidatesKeepsTheirs() throws IOException {
    String candidates =
        IntStream.range(0, 60)
            .mapToObj(i -> i / 64.0 + "," + (i % 20 == 8 ? 0.25 : 3) + "\n")
            .collect(Collectors.joining("", "x,sd\n", ""));
    Dgp placed =
        run("place", "--count=3", "--keep-basis", "--candidates", file("c.csv", candidates));

    assertThat(placed.out()).isEqualTo("x,sd\n0.125,0.25\n0.4375,0.25\n0.75,0.25\n");
  }

  @Test
  void pointsToReportAtIgnoreIt() throws IOException {
    Path readings = file("r.csv", "t,x,value\n0,0.3,1\n");
    Path plain = file("plain.csv", "x\n0.2\n0.5\n0.2\n");
    Path noisy = file("s.csv", SENSORS);
    assertThat(run("estimate", readings, "--at", noisy).result())
        .isEqualTo(run("estimate", readings, "--at", plain).result());
    assertThat(truthAt(noisy)).isEqualTo(truthAt(plain));
  }

  private String truthAt(Path points) throws IOException {
    Path truth = folder.resolve("truth.csv");
    run("simulate", "--steps=2", "--random=1", "--resolution=9", "--at", points, "--truth", truth)
        .result();
    return Files.readString(truth);
  }

  @Test
  void aNegativeOneIsRefusedWithItsLine() throws IOException {
    Dgp refused = run("analyze", "--sensors", file("s.csv", "x,sd\n0.2,1\n0.5,-1\n"));

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).containsPattern("s.csv\\D+3.*sd is -1");
  }
}
