package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on a model with an unknown source and with offsets. */
class SignalsCommandTest {
  private static final String MODEL =
      """
      domain: {x: [0, 1]}
      dt: 1
      basis: {type: cosine, size: 12}
      signals:
        leak: {type: autoregressive, sd: 1, time-scale: 6}
      dynamics: {type: heat, diffusivity: 0.01, boundary: neumann}
      inputs:
        leak: {shape: "exp(-((x - 0.3) / 0.2)^2)"}
      prior: {covariance: {type: squared-exponential, variance: 1, length-scale: 0.3}}
      disturbance: {type: zero}
      offsets: {variance: 0.25}
      noise: {variance: 0.0001}
      """;

  @TempDir Path folder;
  private Path model;
  private Path sensors;
  private Path readings;
  private Path signals;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Dgp run(String command, Object... options) {
    return Dgp.run(
        Stream.concat(Stream.of(command, model, readings, "--sensors", sensors), Stream.of(options))
            .toArray());
  }

  private List<String> rows(String start) throws IOException {
    return Files.readAllLines(signals).stream().filter(row -> row.startsWith(start)).toList();
  }

  @BeforeEach
  void simulate() throws IOException {
    model = write("model.yaml", MODEL);
    sensors = write("sensors.csv", "name,x\nA,0.3\n-5cm,0.7\ntwin,0.7\n");
    readings = folder.resolve("readings.csv");
    signals = folder.resolve("signals.csv");
    Dgp.run(
            "simulate",
            model,
            "--steps",
            20,
            "--sensors",
            sensors,
            "--resolution",
            49,
            "--out",
            readings,
            "--signals",
            folder.resolve("true.csv"),
            "--truth",
            folder.resolve("field.csv"),
            "--at",
            sensors)
        .result();
  }

  @Test
  void simulatedReadingsHaveTheOffsetsAndTheTruthHasNone() throws IOException {
    double[] read = Dgp.column(Files.readString(readings), "value");
    double[] field = Dgp.column(Files.readString(folder.resolve("field.csv")), "value");
    double[] truth = Dgp.column(Files.readString(folder.resolve("true.csv")), "value");

    assertThat(truth).hasSize(80);
    assertThat(Math.abs(truth[2] - truth[3])).isGreaterThan(0.05);
    for (int i = 0; i < read.length; i++) {
      assertThat(read[i] - field[i]).isCloseTo(truth[1 + i % 3], within(0.04));
    }
  }

  @Test
  void theEstimatedSignalsLineUpWithTheTrueOnesAndCoverThem() throws IOException {
    run("estimate", "--smooth", "--signals", signals).result();
    String found = Files.readString(signals);
    String truth = Files.readString(folder.resolve("true.csv"));

    assertThat(found).startsWith("t,signal,mean,sd\n0,leak,").contains("\n19,offset -5cm,");
    assertThat(found.replaceAll("(?m)(,[^,\n]*){2}$", ""))
        .isEqualTo(truth.replaceAll("(?m),[^,\n]*$", ""));
    double[] means = Dgp.column(found, "mean");
    double[] sds = Dgp.column(found, "sd");
    double[] values = Dgp.column(truth, "value");
    for (int i = 0; i < means.length; i++) {
      assertThat(means[i]).isCloseTo(values[i], within(3.5 * sds[i]));
      assertThat(sds[i]).isLessThan(0.45);
    }
  }

  @Test
  void everyStepAndEveryNamedTimeHasItsRowsOnce() throws IOException {
    Path points = write("points.csv", "t,x\n2,0.5\n2.5,0.5\n30,0.5\n");
    run("estimate", "--at", points, "--forecast", 2, "--signals", signals).result();

    double[] times = Dgp.column(Files.readString(signals), "t");
    assertThat(times).isSorted().hasSize(4 * 24).contains(2.5, 21, 30).doesNotContain(22);
    // The leak forgets its past at the rate of its time scale.
    double last = Double.parseDouble(rows("19,leak").get(0).split(",", -1)[2]);
    assertThat(Double.parseDouble(rows("30,leak").get(0).split(",", -1)[2]))
        .isCloseTo(last * Math.exp(-11 / 6.0), within(1e-10));
  }

  @Test
  void thePlotShowsTheSignalAndTheOffsets() {
    Path plot = folder.resolve("plot.svg");
    run("estimate", "--forecast", 3, "--plot", plot).result();

    assertThat(plot)
        .content()
        .contains("unknown signal leak", "offsets at t = 19", ">twin<", "last reading");
  }

  @Test
  void aModelWithNeitherIsRefusedAndNothingIsWritten() {
    Path rod = Dgp.ROOT.resolve("examples/rod.yaml");
    for (Dgp run :
        List.of(
            Dgp.run("estimate", rod, rod.resolveSibling("rod.csv"), "--signals", signals),
            Dgp.run(
                "simulate",
                rod,
                "--steps",
                2,
                "--random",
                1,
                "--resolution",
                33,
                "--signals",
                signals))) {
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).contains("neither unknown signals nor offsets");
      assertThat(run.out()).isEmpty();
    }
    assertThat(signals).doesNotExist();
    assertThat(run("estimate", "--signals", signals, "--out", signals).err())
        .contains("also uses it");
  }

  @Test
  void aHorizonAddsTheScoresOfForecasts() {
    double[] next = Dgp.numbers(run("evaluate", "--horizon", 1).result(), "rmse");
    String later = run("evaluate", "--horizon", 4).result();

    assertThat(next).containsExactly(next[0], next[0]);
    assertThat(later).contains("\"forecast\"");
    assertThat(Dgp.numbers(later, "rmse")[1]).isGreaterThan(2 * next[0]);
    assertThat(run("evaluate", "--horizon", 0).err()).contains("--horizon is 0");
  }

  @Test
  void fitFreesWhatTheModelListsUnlessItIsToldOtherwise() throws IOException {
    assertThat(run("fit").err()).contains("give --free", "'free: [", "model.yaml");

    write("model.yaml", MODEL + "free:\n  - noise\n  - offsets.varianse\n");
    assertThat(run("fit").err()).contains("model.yaml:15: free", "'offsets.variance'");
    assertThat(FitCommandTest.table(run("fit", "--free", "noise")))
        .containsOnlyKeys("noise.variance");

    write("model.yaml", MODEL + "free: [signals.leak.sd]\n");
    Dgp fit = run("fit");
    assertThat(FitCommandTest.table(fit)).containsOnlyKeys("signals.leak.sd");
    assertThat(fit.out()).contains("\nfree: [signals.leak.sd]\n");
  }
}
