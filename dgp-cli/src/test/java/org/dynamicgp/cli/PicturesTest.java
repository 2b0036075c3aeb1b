package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.io.FreeNumbers;
import org.dynamicgp.io.ModelFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on pictures: from starting a model of them to a forecast that is kept running. */
class PicturesTest {
  private static final Path RADAR = Dgp.ROOT.resolve("examples/radar.yaml");
  private static final int WAVES = 60;

  @TempDir Path folder;

  private static double number(ModelFile model, String path) {
    List<Double> found = new ArrayList<>();
    ModelFile unused =
        FreeNumbers.of(model, List.of(path))
            .with(
                (name, given, range) -> {
                  found.add(given);
                  return given;
                });
    return found.get(0);
  }

  /**
   * Writes frames of 60 by 50 pixels of a sum of plane waves, which move by (3.4, −1.7) pixels in a
   * step and slowly change their phases. Round clouds hide a third of each frame.
   *
   * @param place writes the time and the position of a pixel
   */
  private Path waves(int frames, String axes, Place place, DoubleUnaryOperator reading)
      throws IOException {
    return waves(frames, 4, axes, place, reading);
  }

  private Path waves(
      int frames, double length, String axes, Place place, DoubleUnaryOperator reading)
      throws IOException {
    Random random = new Random(3);
    double[][] waves = new double[WAVES][];
    for (int w = 0; w < WAVES; w++) {
      waves[w] =
          new double[] {
            random.nextGaussian() / length, random.nextGaussian() / length, 7 * random.nextDouble()
          };
    }
    StringBuilder csv = new StringBuilder("t," + axes + ",value\n");
    for (int t = 0; t < frames; t++) {
      List<double[]> clouds =
          Stream.generate(() -> new double[] {60 * random.nextDouble(), 50 * random.nextDouble()})
              .limit(10)
              .toList();
      for (int pixel = 0; pixel < 60 * 50; pixel++) {
        int i = pixel / 50;
        int j = pixel % 50;
        double sum = 0;
        for (double[] wave : waves) {
          sum += Math.cos(wave[0] * (i - 3.4 * t) + wave[1] * (j + 1.7 * t) + wave[2]);
        }
        double value = sum * Math.sqrt(2.0 / WAVES) + 0.1 * random.nextGaussian();
        if (clouds.stream().noneMatch(c -> Math.hypot(c[0] - i, c[1] - j) < 6.5)) {
          csv.append(place.of(t, i, j) + "," + reading.applyAsDouble(value) + "\n");
        }
      }
      for (double[] wave : waves) {
        wave[2] += 0.2 * random.nextGaussian();
      }
    }
    return Files.writeString(folder.resolve("waves.csv"), csv);
  }

  private interface Place {
    String of(int t, int i, int j);
  }

  private static String inPixels(int t, int i, int j) {
    return t + "," + i + "," + j;
  }

  private static ModelFile init(Path readings) {
    return ModelFile.parse(Dgp.run("init", readings).result(), "start.yaml");
  }

  @Test
  void theManualsCommandsGiveItsTables() throws IOException {
    String page = Files.readString(Dgp.ROOT.resolve("docs/radar.md"));

    List<Dgp> runs = Dgp.runPage(page, folder);

    assertThat(runs)
        .hasSize(4)
        .allMatch(run -> run.status() == 0 && !run.err().contains("warning"));
    ModelFile start = ModelFile.read(folder.resolve("start.yaml"));
    ModelFile truth = ModelFile.read(RADAR);
    List<String> paths =
        page.lines().filter(line -> line.startsWith("| `")).map(x -> x.split("`", -1)[1]).toList();
    assertThat(paths).hasSize(6);
    for (String path : paths) {
      double[] shown = Dgp.tableRow(page, "`" + path + "`");
      assertThat(number(start, path)).as(path).isCloseTo(shown[0], withinPercentage(3));
      assertThat(number(truth, path)).as(path).isEqualTo(shown[1]);
    }
    assertThat(start.basis()).isEqualTo(truth.basis());
    assertThat(start.method().name()).isEqualTo("tiled");
    String json = runs.get(2).out();
    assertThat(Dgp.numbers(json, "rmse")[0])
        .isCloseTo(Dgp.tableRow(page, "The model")[0], within(0.0051));
    assertThat(Dgp.numbers(json, "persistence")[0])
        .isCloseTo(Dgp.tableRow(page, "Persistence")[0], within(0.0051));
    assertThat(folder.resolve("forecast.png")).isNotEmptyFile();
  }

  @Test
  void theDriftUnderCloudsIsFoundInKilometresFromATableInDegrees() throws IOException {
    Place degrees =
        (t, i, j) -> "2024-03-01T0" + 2 * t + ":00Z," + (10 + i / 10.0) + "," + (57.55 + j / 10.0);

    ModelFile model = init(waves(4, "lon,lat", degrees, value -> 280 + value));

    // A degree of latitude has 111.2 km, and one of longitude half as many at 60° north.
    assertThat(number(model, "dynamics.velocity.0") * 2 / 5.56).isCloseTo(3.4, within(0.1));
    assertThat(number(model, "dynamics.velocity.1") * 2 / 11.12).isCloseTo(-1.7, within(0.1));
    assertThat(number(model, "noise.variance")).isCloseTo(0.01, withinPercentage(25));
    assertThat(number(model, "baseline")).isCloseTo(280, within(0.3));
    assertThat(model.domain().axes())
        .containsExactly(new Axis("lon", 9.95, 15.95), new Axis("lat", 57.5, 62.5));
    assertThat(model.basis().size()).isEqualTo(60 * 50);
  }

  @Test
  void aSmoothFieldGetsHatsSomePixelsApart() throws IOException {
    ModelFile model = init(waves(3, 12, "x,y", PicturesTest::inPixels, value -> value));

    assertThat(model.basis().size()).isLessThan(60 * 50 / 3);
    assertThat(number(model, "dynamics.velocity.0")).isCloseTo(3.4, within(0.5));
  }

  @Test
  void rainGetsTheRoot() throws IOException {
    Path rain = waves(3, "x,y", PicturesTest::inPixels, value -> Math.pow(Math.max(0, value), 3));

    assertThat(Dgp.run("init", rain).result()).contains("transform: {type: sqrt, shift: 0}");
  }

  @Test
  void picturesThatShowNoStepAreRefused() throws IOException {
    assertThat(Dgp.run("init", waves(1, "x,y", PicturesTest::inPixels, value -> value)).err())
        .contains("waves.csv", "needs two frames");
    assertThat(Dgp.run("init", waves(2, "x,y", PicturesTest::inPixels, value -> 7)).err())
        .contains("the pictures do not vary");
  }

  @Test
  void aTiledRunThatFollowsAGrowingFolderEndsAsOneRunDoes() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("small.yaml"),
            Files.readString(RADAR).replace("96", "30").replace("64", "20"));
    Path frames = folder.resolve("frames");
    Path state = folder.resolve("state");
    Dgp.run("simulate", model, "--steps", 3, "--pixels", "30,20", "--frames", frames).result();
    String whole = Dgp.run("estimate", model, frames).result();

    Files.move(frames.resolve("frame-002.nc"), folder.resolve("late.nc"));
    String early = Dgp.run("estimate", model, frames, "--save-state", state).result();
    Files.move(folder.resolve("late.nc"), frames.resolve("frame-002.nc"));
    String late = Dgp.run("estimate", model, frames, "--resume", state).out();

    assertThat(early + late.substring(late.indexOf('\n') + 1)).isEqualTo(whole);
  }

  @Test
  void aBasisThatOnlyTilesHoldIsCheckedButNotAnalysed() throws IOException {
    Path sensors = Files.writeString(folder.resolve("sensors.csv"), "x,y\n10,10\n");
    String size = "basis.size=400";

    assertThat(Dgp.run("kernels", "--check", RADAR, "--set", size).out()).endsWith("passed.\n");
    assertThat(Dgp.run("analyze", RADAR, "--sensors", sensors, "--set", size).err())
        .contains("needs dense matrices whatever the method", "160000 functions");
  }
}
