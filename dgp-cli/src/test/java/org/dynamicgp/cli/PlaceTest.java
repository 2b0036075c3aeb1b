package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.atIndex;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlaceTest {
  private static final Path ROD = Dgp.ROOT.resolve("examples/rod.yaml");

  @TempDir Path folder;

  private static Dgp place(Path model, Object... options) {
    return Dgp.run(
        Stream.concat(Stream.of("place", model, "--effort", 0.05), Arrays.stream(options))
            .toArray());
  }

  @Test
  void theReportedErrorIsWhatEstimateReachesWithThePrintedSensors() throws IOException {
    Path errors = folder.resolve("errors.csv");
    Path plot = folder.resolve("plot.svg");
    Dgp placed = place(ROD, "--count", 3, "--errors", errors, "--plot", plot);
    Path sensors = Files.writeString(folder.resolve("sensors.csv"), placed.out());
    Path readings = folder.resolve("readings.csv");
    Dgp.run("simulate", ROD, "--steps", 60, "--sensors", sensors, "--out", readings);
    double[] sds = Dgp.column(Dgp.run("estimate", ROD, readings, "--grid", 101).out(), "sd");
    // The trapezoid rule over the last step; the sd is zero at both ends.
    double reached = Arrays.stream(sds).skip(sds.length - 101).map(sd -> sd * sd).sum() / 100;

    assertThat(placed.err()).startsWith("Expected squared L2 error in steady state:");
    assertThat(Dgp.column(Files.readString(errors), "placed"))
        .hasSize(4)
        .isSortedAccordingTo(Comparator.reverseOrder())
        .contains(reached, atIndex(3), within(1e-6 * reached));
    assertThat(Files.readString(plot)).contains("evenly spaced", "number of sensors");
  }

  @Test
  void candidatesKeepTheirComponentAndInstalledSensorsAreNotRepeated() throws IOException {
    Path candidates =
        Files.writeString(
            folder.resolve("candidates.csv"), "x,component\n20,position\n70,velocity\n");
    Path installed = Files.writeString(folder.resolve("installed.csv"), "x\n20\n");
    Dgp placed =
        place(
            Dgp.ROOT.resolve("examples/canal.yaml"),
            "--count",
            1,
            "--candidates",
            candidates,
            "--installed",
            installed,
            "--target",
            "position");

    assertThat(placed.out()).isEqualTo("x,component\n70,velocity\n");
    assertThat(placed.err()).contains("error of position over 50 steps, with 1 installed");
  }

  @Test
  void aCandidateThatAveragesKeepsItsWidth() throws IOException {
    Path candidates =
        Files.writeString(folder.resolve("boxes.csv"), "x,x_width\n0.01,0\n0.5,0.25\n");

    assertThat(place(ROD, "--count", 1, "--candidates", candidates).out())
        .isEqualTo("x,x_width,aggregate\n0.5,0.25,mean\n");
  }

  @Test
  void theNextReadingGoesWhereNoneHasBeenTaken() throws IOException {
    Path readings =
        Files.writeString(folder.resolve("r.csv"), "t,x,value\n0,0.15,21\n0,0.3,40\n0,0.45,22\n");
    Dgp placed = place(ROD, "--count", 1, "--after", readings);

    assertThat(Dgp.column(placed.out(), "x")[0]).isBetween(0.65, 0.85);
    assertThat(placed.err()).contains("at the next step");
  }

  @ParameterizedTest
  @CsvSource({
    "--horizon, 0, the horizon is 0",
    "--target, speed, unknown component 'speed'",
    "--sensors, any.csv, with --installed",
    "--plot, plot.gif, .png"
  })
  void badOptionsAreRefusedBeforeTheSearch(String option, String value, String cause) {
    Dgp refused = place(ROD, "--count", 1, option, value);

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.out()).isEmpty();
    assertThat(refused.err()).startsWith("error: ").contains(cause);
  }
}
