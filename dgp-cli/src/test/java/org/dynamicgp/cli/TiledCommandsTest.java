package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tiled method as a model file asks for it. */
class TiledCommandsTest {
  private static final Path SAMPLES = Dgp.ROOT.resolve("dgp-cli/src/test/resources/states/v2");

  private static Dgp estimate(String method) {
    return Dgp.run(
        "estimate",
        SAMPLES.resolve("tiled.yaml"),
        SAMPLES.resolve("tiled.csv"),
        "--grid=7",
        "--set",
        "method=" + method);
  }

  private static double[] sds(String method) {
    return Dgp.column(estimate(method).resultDespiteWarnings(), "sd");
  }

  @Test
  void tileAndHaloSetTheWindowsOnEachAxis() {
    // The basis is 12 by 9, so only the first window holds it all.
    double[] dense = sds("dense");
    assertThat(sds("{type: tiled, tile: [10, 1], halo: [1, 4]}"))
        .containsExactly(dense, within(1e-7));
    assertThat(Dgp.rmse(sds("{type: tiled, tile: [1, 10], halo: [1, 4]}"), dense))
        .isGreaterThan(1e-3);
    assertThat(estimate("{type: tiled, tile: 4, halo: [3, 1]}").err())
        .contains("along y, but the halo has 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {type: tiled, tile: 0}         | method.tile: expected a number of at least 1
          {type: tiled, halo: [1, 2, 3]} | method.halo: expected a number of at least 1 for each axis
          {type: dense, halo: 3}         | method.halo: only the tiled method has a halo
          """)
  void aWrongSizeIsRefusedByItsKey(String method, String message) {
    Dgp run = estimate(method);
    assertThat(run.status()).isNotZero();
    assertThat(run.err()).contains(message);
  }

  @Test
  void aForecastWhoseTilesDoNotFitBesideTheEstimatesIsRefused(@TempDir Path folder)
      throws Exception {
    // Each tile gets its own readings, and so its own covariance: 30 MB in all.
    StringBuilder readings = new StringBuilder("t,x,y,value\n");
    new Random(1)
        .ints(300, 0, 64 * 64)
        .forEach(cell -> readings.append("0," + cell / 64 + "," + cell % 64 + ",0\n"));
    Dgp run =
        Dgp.inHeap(
            "62m",
            "estimate",
            SAMPLES.resolve("tiled.yaml"),
            Files.writeString(folder.resolve("readings.csv"), readings),
            "--set=domain={x: [0, 64], y: [0, 64]}",
            "--set=basis.size=64",
            "--set=method={type: tiled, tile: 8, halo: 6}",
            "--grid=2",
            "--forecast=1");
    assertThat(run.err()).contains("need about", "a smaller halo");
  }

  @Test
  void aFitFindsTheVelocityFromAWrongStart(@TempDir Path folder) throws IOException {
    // A pattern that moves by 1.5 bins in a step, so the tiles' first paths do not suit it.
    StringBuilder readings = new StringBuilder("t,x,y,value\n");
    for (int t = 0; t < 4; t++) {
      for (double x = 0.5; x < 12; x++) {
        for (double y = 0.5; y < 9; y++) {
          double u = x - 1.5 * t;
          double value = Math.sin(0.9 * u + 0.4 * y) + Math.cos(0.5 * u - 0.8 * y);
          readings.append(t + "," + x + "," + y + "," + value + "\n");
        }
      }
    }
    Path file = Files.writeString(folder.resolve("readings.csv"), readings);
    double[] found = fittedVelocity(file, "{type: tiled, tile: 3, halo: 2}", "[0.2, 0.4]");
    assertThat(found).containsExactly(fittedVelocity(file, "dense", "[1.5, 0]"), within(0.02));
  }

  private static double[] fittedVelocity(Path readings, String method, String start) {
    Dgp fit =
        Dgp.run(
            "fit",
            SAMPLES.resolve("tiled.yaml"),
            readings,
            "--set=method=" + method,
            "--set=dynamics.velocity=" + start,
            "--free=dynamics.velocity");
    assertThat(fit.status()).as(fit.err()).isZero();
    double[] velocity =
        Pattern.compile("velocity\\[.] +(\\S+)")
            .matcher(fit.err())
            .results()
            .mapToDouble(row -> Double.parseDouble(row.group(1)))
            .toArray();
    assertThat(velocity).hasSize(2);
    return velocity;
  }

  @Test
  void theSearchForAMaximumIsRefusedWithTheReason() {
    Dgp run =
        Dgp.run(
            "place",
            SAMPLES.resolve("tiled.yaml"),
            "--after",
            SAMPLES.resolve("tiled.csv"),
            "--goal=maximum");
    assertThat(run.status()).isNotZero();
    assertThat(run.err()).contains("the tiled method knows no covariance between tiles");
  }
}
