package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.dynamicgp.analysis.score.Evaluation;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.io.FreeNumbers;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.ReadOptions;
import org.dynamicgp.io.Readings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InitCommandTest {
  @TempDir Path folder;

  /** Returns a wide file of waves that pass some stations, which are in sensors.csv. */
  private Path readings(int axes, int stations, int steps, IntFunction<String> height)
      throws IOException {
    Random random = new Random(1);
    List<double[]> places =
        Stream.generate(() -> random.doubles(axes, 0, 10).toArray()).limit(stations).toList();
    StringBuilder sensors =
        new StringBuilder("sensor," + "x,y,z,".substring(0, 2 * axes) + "level\n");
    StringBuilder csv = new StringBuilder("t");
    for (int i = 0; i < stations; i++) {
      sensors.append("S" + i + ",");
      Arrays.stream(places.get(i)).forEach(x -> sensors.append(x).append(','));
      sensors.append(height.apply(i)).append('\n');
      csv.append(",S").append(i);
    }
    double phase = 0;
    for (int step = 0; step < steps; step++) {
      csv.append('\n').append(step);
      phase += 0.5 * random.nextGaussian();
      for (double[] x : places) {
        csv.append(',')
            .append(Math.sin(0.4 * Arrays.stream(x).sum() + phase) + 0.1 * random.nextGaussian());
      }
    }
    Files.writeString(folder.resolve("sensors.csv"), sensors);
    return Files.writeString(folder.resolve("readings.csv"), csv.append('\n'));
  }

  private Dgp init(Path readings, Object... options) {
    return Dgp.run(
        Stream.concat(
                Stream.of("init", readings, "--sensors", folder.resolve("sensors.csv")),
                Stream.of(options))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "identity, 3",
    "heat, 2",
    "advection-diffusion, 1",
    "reaction-diffusion, 1",
    "pde, 1",
    "smoothing, 1",
    "dispersal, 1",
    "wave, 1",
    "beam, 1"
  })
  void eachPhysicsStartsAModelThatPredictsAndCanBeFitted(String type, int axes) throws IOException {
    Path readings = readings(axes, 10, 20, String::valueOf);

    // The covariate has the name that the level's signal would get.
    String text = init(readings, "--dynamics", type, "--covariates", "level").result();

    ModelFile model = ModelFile.parse(text, "start.yaml");
    assertThat(text).contains("dynamics: {type: " + type + ",", "residual: model");
    assertThat(model.domain().dimension()).isEqualTo(axes);
    List<String> free = new ArrayList<>();
    FreeNumbers.of(model)
        .with(
            (path, given, range) -> {
              free.add(path);
              return given;
            });
    assertThat(free).contains("noise.variance").anyMatch(path -> path.startsWith("dynamics"));
    Series series =
        Readings.read(
                readings, model, ReadOptions.none().withSensors(folder.resolve("sensors.csv")))
            .series();
    // The readings themselves have an sd of 0.7.
    assertThat(
            Evaluation.on(model.model(), model.method(), series)
                .from(3)
                .run()
                .oneStep()
                .rmse()
                .orElseThrow())
        .isLessThan(0.55);
  }

  @Test
  void hugeOffsetsDoNotPassForDiffusion() throws IOException {
    String keys =
        StudyNetwork.field(
            "type: identity, decay: 0.4",
            "type: matern, smoothness: 1.5, length-scale: 20",
            1,
            0.55,
            0.1);
    StudyNetwork network =
        new StudyNetwork(
            "offsets", "{x: [0, 100]}", "16", 12, 40, keys + "offsets: {variance: 1e4}");

    assertThat(network.draw(folder, 1).start("--axes", "x"))
        .contains("dynamics: {type: identity", "offsets:");
  }

  @Test
  void readingsThatCannotShowAModelSayWhatToDo() throws IOException {
    assertRefused(
        init(readings(1, 2, 20, String::valueOf), "--axes", "x"),
        "readings.csv: the readings vary at only 2 positions",
        "add sensors");
    assertRefused(
        init(readings(2, 8, 4, String::valueOf), "--axes", "x,y"),
        "only 4 steps",
        "give a longer record");
    assertRefused(
        init(readings(2, 8, 20, i -> "7"), "--covariates", "level"),
        "level is 7 for every reading",
        "leave it out of --covariates");
    assertRefused(
        init(readings(2, 8, 20, i -> "7"), "--axes", "x,level"),
        "every sensor has level = 7",
        "--axes");
    assertRefused(
        init(readings(2, 8, 20, i -> i == 3 ? "" : "1" + i), "--covariates", "level"),
        "sensors.csv:5",
        "'S3'",
        "fill it in");
    assertRefused(
        init(folder.resolve("absent.csv"), "--dynamics", "haet"),
        "error: --dynamics: ",
        "the nearest is 'heat'");
    Path constant = readings(2, 8, 20, String::valueOf);
    Files.writeString(constant, Files.readString(constant).replaceAll(",[-\\d][^,\\n]*", ",3"));
    assertRefused(
        init(constant, "--axes", "x,y"), "the readings never change", "--columns value=NAME");
  }

  /** Returns a long file of noise, in which each row has the cells of one sensor. */
  private Path table(String columns, String... sensors) throws IOException {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("t," + columns + ",value\n");
    for (int step = 0; step < 10; step++) {
      for (String sensor : sensors) {
        csv.append(step + "," + sensor + "," + random.nextGaussian() + "\n");
      }
    }
    return Files.writeString(folder.resolve("table.csv"), csv);
  }

  @Test
  void readingsOfAnotherKindSayWhatToDo() throws IOException {
    assertRefused(
        Dgp.run("init", table("lon,lat", "178,1", "179,3", "-179,2")), "add 360 to the negative");
    assertRefused(
        Dgp.run("init", table("lon,lat", "358,1", "359,3", "1,2")), "take 360 from those above");
    assertRefused(
        Dgp.run("init", table("x,x_width,aggregate", "1,1,total", "2,1,total", "3,1,total")),
        "give it as a mean");
    assertRefused(
        Dgp.run(
            "init", table("x,component", "1,position", "2,position", "3,position", "3,velocity")),
        "--dynamics wave");
  }

  @Test
  void theMarginsOfADomainStayOnTheGlobe() throws IOException {
    Path readings = table("lon,lat", "-170,80", "-60,88", "50,84", "160,82");

    String text = Dgp.run("init", readings, "--dynamics", "identity").resultDespiteWarnings();

    assertThat(text).contains("domain: {lon: [-185, 175], lat: [76, 90]}");
  }

  private static void assertRefused(Dgp run, String... parts) {
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(parts);
  }

  @Test
  void aStuckSensorIsNamedAndOneWithoutReadingsIsInTheDomain() throws IOException {
    Path readings = readings(1, 8, 20, String::valueOf);
    Files.writeString(
        readings, Files.readString(readings).replaceAll("(?m)^(\\d+),[^,]*", "$1,-99"));
    Files.writeString(
        folder.resolve("sensors.csv"), "later,15,0\nabroad,900,0\n", StandardOpenOption.APPEND);

    Dgp run = init(readings, "--axes", "x", "--dynamics", "identity");

    assertThat(run.err()).contains("the value never changes at 'S0'", "--missing");
    ModelFile model = ModelFile.parse(run.out(), "start.yaml");
    assertThat(model.domain().axis(0).upper()).isBetween(15.0, 30.0);
    assertThat(model.model().signals().get("level").mean()).isBetween(-1.0, 1.0);
    // The other sensors' noise has a variance of 0.01.
    assertThat(run.out()).containsPattern("noise: \\{variance: 0\\.0");
  }

  @Test
  void readingsBetweenTheStepsGetContinuousTiming() throws IOException {
    Path readings = readings(1, 8, 30, String::valueOf);
    Files.writeString(readings, Files.readString(readings).replaceAll("(?m)^(\\d*5),", "$1.25,"));

    assertThat(init(readings, "--axes", "x", "--dynamics", "identity").result())
        .contains("dt: 1\n", "timing: continuous");
  }
}
