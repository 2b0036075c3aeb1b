package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Readings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

class OutsideDataTest {
  @TempDir Path folder;

  @Test
  void theAuthorsHeatDataIsEstimatedAtLeastAsWellAsByTheirProgram() throws IOException {
    Path source = Dgp.shared("cases/authors-heat-data");
    try (MatFile mat =
        Mat5.readFromFile(Dgp.shared("data/heat_equation_simulation.mat").toFile())) {
      double[] x = values(mat.getMatrix("x_test"));
      Path points =
          Files.writeString(
              folder.resolve("points.csv"),
              Arrays.stream(x)
                  .mapToObj(Double::toString)
                  .collect(Collectors.joining("\n", "x\n", "")));

      String csv =
          Dgp.run(
                  "estimate",
                  source.resolve("model.yaml"),
                  source.resolve("readings.csv"),
                  "--at",
                  points)
              .resultDespiteWarnings();

      assertThat(Dgp.rmse(Dgp.column(csv, "mean"), values(mat.getMatrix("f_true"))))
          .isLessThanOrEqualTo(0.0181);
    }
  }

  private static double[] values(Matrix matrix) {
    return IntStream.range(0, matrix.getNumElements()).mapToDouble(matrix::getDouble).toArray();
  }

  @Test
  void theWholeSydneyRadarIsFilteredAndPlotted() throws IOException {
    Path radar = Dgp.shared("data/sydney-radar.csv");
    Path model = Dgp.ROOT.resolve("examples/sydney-radar.yaml");
    List<String> rows = Files.readAllLines(radar);
    Path pixels =
        Files.write(
            folder.resolve("pixels.csv"),
            rows.stream().limit(1121).map(row -> row.substring(row.indexOf(',') + 1)).toList());
    Path plot = folder.resolve("radar.png");
    ModelFile file = ModelFile.read(model);

    Dgp run = Dgp.run("estimate", model, radar, "--at", pixels, "--plot", plot);
    String csv = run.out();

    assertThat(run.status()).isZero();
    assertThat(run.err()).hasLineCount(1).contains("basis: it misses");

    assertThat(Readings.read(radar, file).count()).isEqualTo(13_440);
    assertThat(file.basis().size()).isEqualTo(14 * 20);
    assertThat(Dgp.rmse(Dgp.column(csv, "mean"), Dgp.column(String.join("\n", rows), "value")))
        .isLessThan(Math.sqrt(18.9));
    assertThat(ImageIO.read(plot.toFile()).getWidth()).isGreaterThan(1000);
    // The NumPy fit that gave the model's rounded parameters reached this on frames 0 to 9.
    Readings ten =
        Readings.read(Files.write(folder.resolve("ten.csv"), rows.subList(0, 1 + 11_200)), file);
    assertThat(ten.series().logLikelihood(file.project())).isCloseTo(-34076.4, within(0.2));
  }
}
