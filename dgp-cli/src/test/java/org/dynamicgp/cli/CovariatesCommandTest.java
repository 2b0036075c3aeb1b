package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CovariatesCommandTest {
  private static final Path CASE =
      Dgp.ROOT.resolve("dgp-cli/src/test/resources/driven-cases/effects-and-offsets");
  private static final Path READINGS = CASE.resolve("readings.csv");
  private static final Path SENSORS = CASE.resolve("sensors.csv");

  @TempDir Path folder;

  private static Dgp estimate(Path readings, Object... options) {
    Stream<Object> first =
        Stream.of("estimate", CASE.resolve("model.yaml"), readings, "--sensors", SENSORS);
    return Dgp.run(Stream.concat(first, Stream.of(options)).toArray());
  }

  @Test
  void aGridNeedsOneValueAndThenAgreesWithAFileOfPoints() throws IOException {
    Path points = Files.writeString(folder.resolve("points.csv"), "x,height\n0,1.5\n1,1.5\n");

    assertThat(estimate(READINGS, "--grid=2").err()).contains("--covariate height=VALUE");
    assertThat(estimate(READINGS, "--grid=2", "--covariate=Height=1.5").out())
        .isNotEmpty()
        .isEqualTo(estimate(READINGS, "--at", points).out());
    assertThat(estimate(READINGS, "--covariate=heigt=1").err()).contains("nearest is 'height'");
    assertThat(estimate(READINGS, "--covariate=height").err()).contains("a name and a number");
  }

  @Test
  void aResumedRunAtTheSensorsEndsAsAWholeOneDoes() throws IOException {
    Path part = Files.write(folder.resolve("part.csv"), Files.readAllLines(READINGS).subList(0, 4));
    Path state = folder.resolve("state");
    estimate(part, "--at", SENSORS, "--save-state", state).result();
    double[] rest =
        Dgp.column(estimate(READINGS, "--at", SENSORS, "--resume", state).out(), "mean");
    double[] whole = Dgp.column(estimate(READINGS, "--at", SENSORS).out(), "mean");

    assertThat(rest).containsExactly(Arrays.copyOfRange(whole, 3 * 4, whole.length), within(1e-9));
  }

  @Test
  void picturesSayWhatTheyShow() throws IOException {
    Path plot = folder.resolve("plot.svg");

    estimate(READINGS, "--at", SENSORS, "--plot", plot).result();
    assertThat(plot).content().contains("The field at height = ", "mean)");
    estimate(
            READINGS,
            "--at",
            SENSORS,
            "--plot",
            plot,
            "--plot-sensor=b,x=0.09",
            "--smooth",
            "--forecast=2")
        .result();
    assertThat(plot).content().contains("B at x = 0.35", "A at x = 0.1", "band of the forecast");
    assertThat(estimate(READINGS, "--at", SENSORS, "--plot", plot, "--plot-sensor=E").err())
        .contains("--plot-sensor", "no sensor called 'E'");
    assertThat(estimate(READINGS, "--plot-sensor=A").err()).contains("need --plot FILE");
  }
}
