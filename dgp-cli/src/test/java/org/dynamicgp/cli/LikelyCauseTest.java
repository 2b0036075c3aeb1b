package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The warnings name the cause where its consequences could hide it, and blame nothing else. */
class LikelyCauseTest {
  private static final Path EXAMPLES = Dgp.ROOT.resolve("examples");
  private static final Path ROD = EXAMPLES.resolve("rod.yaml");
  private static final Path ROD_READINGS = EXAMPLES.resolve("rod.csv");

  @TempDir Path folder;

  private static List<String> warnings(Path model, Path readings, String... settings) {
    Dgp run =
        Dgp.run(
            Stream.concat(
                    Stream.of("evaluate", model, readings),
                    Stream.of(settings).map(setting -> "--set=" + setting))
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run.err().lines().filter(line -> line.startsWith("warning")).toList();
  }

  private Path simulated(Path model, String sensors, int seed, String... settings) {
    Path file = folder.resolve("clean.csv");
    Stream<Object> command =
        Stream.of(
            "simulate",
            model,
            "--steps=40",
            "--resolution=129",
            "--seed=" + seed,
            "--sensors",
            EXAMPLES.resolve(sensors),
            "--out",
            file);
    Dgp run = Dgp.run(Stream.concat(command, Stream.of(settings).map(s -> "--set=" + s)).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return file;
  }

  /** Changes the values of some readings, counted from 0, in a file of t, x and value. */
  private Path changed(Path clean, IntPredicate which, DoubleUnaryOperator fault)
      throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(clean));
    for (int i = 1; i < lines.size(); i++) {
      String[] cells = lines.get(i).split(",", -1);
      if (which.test(i - 1)) {
        cells[2] = Double.toString(fault.applyAsDouble(Double.parseDouble(cells[2])));
        lines.set(i, String.join(",", cells));
      }
    }
    return Files.write(folder.resolve("log.csv"), lines);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aSensorInFahrenheitFromTheStartIsNamed(int sensor) throws IOException {
    for (int seed = 1; seed <= 5; seed++) {
      Path clean = simulated(ROD, "rod-sensors.csv", seed);
      Path log = changed(clean, i -> i % 4 == sensor, value -> 1.8 * value + 32);

      assertThat(warnings(ROD, log))
          .first()
          .asString()
          .contains("log.csv:" + (sensor + 2) + ":", "unit");
    }
  }

  @Test
  void anEstimateThatNeverRecoversIsReported() throws IOException {
    // Under this wider prior the first reading does not stand out, and few later errors are sound.
    Path clean = folder.resolve("clean.csv");
    Dgp.run(
        "simulate",
        ROD,
        "--steps=40",
        "--seed=313",
        "--sensors",
        EXAMPLES.resolve("rod-sensors.csv"),
        "--out",
        clean);
    Path log = changed(clean, i -> i % 4 == 2, value -> 1.8 * value + 32);

    assertThat(warnings(ROD, log, "prior.covariance.variance=60"))
        .first()
        .asString()
        .contains("unit");
  }

  @Test
  void aFlatSensorIsNamedUnderCorrelatedNoise() throws IOException {
    Path model = EXAMPLES.resolve("paper-heat.yaml");
    String noise = "noise={type: matern, smoothness: 0.5, variance: 0.1, length-scale: 0.5}";
    Path clean = simulated(model, "paper-heat-sensors.csv", 1, noise);

    assertThat(warnings(model, clean, noise)).isEmpty();
    assertThat(warnings(model, changed(clean, i -> i % 5 == 0, value -> value / 1000), noise))
        .first()
        .asString()
        .contains("at -0.8", "another unit");
  }

  @Test
  void aPoorModelDoesNotBlameItsLargestError() {
    assertThat(warnings(EXAMPLES.resolve("plume-guess.yaml"), EXAMPLES.resolve("plume.csv")))
        .noneMatch(warning -> warning.contains("--reject"));
  }

  @Test
  void oneResetOfTheClockDoesNotHideAnother() throws IOException {
    StringBuilder rows = new StringBuilder("t,x,value\n0,0.5,20\n120000,0.5,20.2\n");
    for (int step = 0; step < 30; step++) {
      rows.append(230_000 + 10 * step).append(",0.5,").append(20 + 0.3 * (step % 3)).append('\n');
    }
    Path log = Files.writeString(folder.resolve("log.csv"), rows);

    assertThat(warnings(ROD, log, "basis.size=8", "prior.mean=0"))
        .first()
        .asString()
        .contains("log.csv:2:", "12000 steps");
  }

  @ParameterizedTest
  @CsvSource({"0, false", "0.0001, true"})
  void aLevelDrainsOnlyIfTheFieldMoves(double diffusivity, boolean drains) {
    List<String> warnings =
        warnings(
            ROD,
            ROD_READINGS,
            "basis.type=cosine",
            "baseline=0",
            "prior.mean=20",
            "dynamics={type: advection-diffusion, decay: 0.0001, diffusivity: "
                + diffusivity
                + "}");

    assertThat(warnings.stream().anyMatch(warning -> warning.contains("drains"))).isEqualTo(drains);
  }

  @ParameterizedTest
  @CsvSource({"1e10, 1e15, false", "1e13, 1e15, true", "1e20, 1e15, true", "1e20, 0.05, false"})
  void aHugeTermOfThePriorIsReportedIfItHidesTheRest(
      String variance, String length, boolean hides) {
    String term = "{type: squared-exponential, variance: %s, length-scale: %s}";
    List<String> warnings =
        warnings(
            ROD,
            ROD_READINGS,
            "basis.size=12",
            "prior.covariance={type: sum, terms: ["
                + term.formatted(variance, length)
                + ", "
                + term.formatted(25, 0.12)
                + "]}");

    assertThat(warnings.stream().anyMatch(warning -> warning.contains("round-off replaces")))
        .isEqualTo(hides);
  }

  @Test
  void goodReadingsAtTheEndsOfASineBasisAreNotBlamed(@TempDir Path directory) {
    Path rod = Dgp.ROOT.resolve("examples/rod.yaml");
    Path data = directory.resolve("readings.csv");
    Dgp.run("simulate", rod, "--steps=3000", "--random=5", "--resolution=257", "--out", data)
        .result();

    assertThat(Dgp.run("evaluate", rod, data).err()).isEmpty();
  }
}
