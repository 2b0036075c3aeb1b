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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluateCommandTest {
  private static final String MODEL =
      """
      domain: {x: [0, 10], y: [0, 10]}
      dt: 1
      basis: {type: cosine, size: [3, 3]}
      dynamics: {type: identity, decay: 0.05}
      prior: {covariance: {type: squared-exponential, variance: 4, length-scale: 12}}
      disturbance: {type: squared-exponential, variance: 0.4, length-scale: 12}
      noise: {variance: 0.05}
      offsets: {type: matern, smoothness: 0.5, variance: 0.3, length-scale: 3}
      """;

  @TempDir Path folder;
  private Path model;
  private Path sensors;
  private Path readings;

  @BeforeEach
  void simulate() throws IOException {
    model = Files.writeString(folder.resolve("model.yaml"), MODEL);
    sensors =
        Files.writeString(
            folder.resolve("sensors.csv"),
            """
            sensor,x,y,side,same,gappy
            a<&>,1,1,west,1,1
            b,2,8,west,1,
            c,4,5,west,1,2
            d,7,2,east,1,2
            e,8,9,east,1,1
            f,9,5,east,1,1
            unused,5,5,,,
            """);
    Path used = Files.write(folder.resolve("used.csv"), Files.readAllLines(sensors).subList(0, 7));
    readings = folder.resolve("readings.csv");
    Dgp.run("simulate", model, "--steps", 80, "--sensors", used, "--seed", 1, "--out", readings)
        .resultDespiteWarnings();
  }

  private Dgp run(String command, Path file, Object... options) {
    return Dgp.run(
        Stream.concat(Stream.of(command, model, file, "--sensors", sensors), Stream.of(options))
            .toArray());
  }

  private Path only(String names) throws IOException {
    List<String> lines = Files.readAllLines(readings);
    int column = List.of(lines.get(0).split(",", -1)).indexOf("sensor");
    return Files.write(
        folder.resolve(names + ".csv"),
        lines.stream()
            .filter(line -> line.split(",", -1)[column].matches("sensor|[" + names + "].*"))
            .toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--from=0", "--smooth"})
  void foldsByAColumnGiveWhatHoldingOutEachGroupGives(String option) throws IOException {
    Dgp folds = run("evaluate", readings, "--folds", "side", option);
    Dgp west = run("evaluate", only("def"), "--holdout", only("abc"), option);
    Dgp east = run("evaluate", only("abc"), "--holdout", only("def"), option);

    assertThat(folds.err()).doesNotContain("loses");
    assertThat(folds.out()).contains("\"cross_validation\"", "\"a<&>\"", "\"bias\"");
    assertThat(Dgp.numbers(folds.out(), "crps")[1])
        .isCloseTo(
            (Dgp.numbers(west.out(), "crps")[1] + Dgp.numbers(east.out(), "crps")[1]) / 2,
            within(1e-9));
    assertThat(Dgp.numbers(folds.out(), "kriging")[0])
        .isCloseTo(
            Math.hypot(Dgp.numbers(west.out(), "kriging")[0], Dgp.numbers(east.out(), "kriging")[0])
                / Math.sqrt(2),
            within(1e-9));
  }

  @Test
  void aSensorIsMissedOnlyIfNeitherFileHasItsColumn() throws IOException {
    Path west = Files.writeString(folder.resolve("west.csv"), "t,a<&>,b,c\n0,0,0,0\n");
    Path east = Files.writeString(folder.resolve("east.csv"), "t,d,e,f\n0,0,0,0\n");

    assertThat(run("evaluate", west, "--holdout", east).err().lines())
        .filteredOn(line -> line.contains("no column"))
        .singleElement()
        .asString()
        .endsWith("west.csv: these sensors have no column: 'unused'");
  }

  @Test
  void theMapShowsTheCrossValidationAndNamesSensorsAsText() throws IOException {
    Path map = folder.resolve("map.svg");
    run("evaluate", only("ab"), "--map", map).resultDespiteWarnings();
    assertThat(Files.readString(map)).contains("RMSE, one step ahead");

    Path far = folder.resolve("far.csv");
    Files.writeString(far, "t,a<&>,b,c\n0,50,0,0\n1,50,0,0\n");
    run("evaluate", far, "--folds", 3, "--map", map).resultDespiteWarnings();
    assertThat(Files.readString(map))
        .contains("Bias, cross-validated", "worst RMSE: 50 at a&lt;&amp;&gt;");
  }

  @Test
  void errorsThatOverflowAreNullAndCannotBeMapped() throws IOException {
    Path one = Files.writeString(folder.resolve("one.csv"), "t,b\n0,1\n");
    String log = "--set=transform=log";
    String vague = "--set=prior.covariance.variance=1e4";

    assertThat(run("evaluate", one, log, vague).out()).contains("\"rmse\": null", "\"bias\": null");
    assertThat(run("evaluate", one, log, vague, "--map", folder.resolve("map.svg")).err())
        .contains("too large to map", "--from");
  }

  @Test
  void evaluateAndFitSayWhenAModelLosesToPersistence() {
    String forgetful = "--set=dynamics.decay=3";
    assertThat(run("evaluate", readings, forgetful).err())
        .contains("warning: one step ahead, the model loses to persistence");
    Dgp fit = run("fit", readings, forgetful, "--free", "disturbance.variance");
    assertThat(fit.err()).contains("loses to persistence");
    assertThat(fit.out()).contains("#   warning: one step ahead, the model loses to persistence");
    assertThat(run("fit", readings, "--free", "noise").err()).doesNotContain("loses");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--folds=1 | --folds: the number of folds",
        "--folds=-3 | --folds: the number of folds",
        "--folds=7 | 7 folds need as many sensors, but the readings come from 6",
        "--folds=sides | 'side'",
        "--folds=gappy | sensors.csv:3: the sensor 'b' has no 'gappy'",
        "--folds=same | are in one fold",
        "--smooth | neither is given",
        "--map=map.gif | .png"
      })
  void mistakesAreNamedAndNothingIsWritten(String option, String expected) {
    Path out = folder.resolve("out.json");
    Dgp run = run("evaluate", readings, option, "--out", out);
    assertThat(run.status()).isNotZero();
    assertThat(run.err()).contains("error: ", expected);
    assertThat(out).doesNotExist();
  }

  @Test
  void aColumnOfFoldsNeedsASensorsFile() {
    Path rod = Dgp.ROOT.resolve("examples/rod.yaml");
    assertThat(Dgp.run("evaluate", rod, rod.resolveSibling("rod.csv"), "--folds", "side").err())
        .contains("--sensors is not given");
  }
}
