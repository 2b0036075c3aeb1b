package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A geographic model file must give what its twin gives, whose positions are converted to km. */
class GeographicAxesTest {
  private static final double NORTH = 111.19508023353292;

  /** The middle latitude is 60°. */
  private static final double EAST = NORTH / 2;

  private static final String MODEL =
      """
      domain: {lon: [%s, %s], lat: [%s, %s]}
      geometry: %s
      dt: 1
      basis: {type: cosine, size: [7, 6]}
      dynamics: {type: advection-diffusion, diffusivity: 900, velocity: [60, -25], decay: 0.1}
      baseline: "0.1*LON"
      prior: {mean: "sin(LAT)", covariance: {type: squared-exponential, variance: 1, length-scale: 250}}
      disturbance: {type: squared-exponential, variance: 0.2, length-scale: [300, 200]}
      noise: {variance: 0.04}
      """;

  @TempDir Path folder;

  /** Runs a command in degrees or in km. LON and LAT in a formula are degrees in both. */
  private Dgp run(boolean degrees, String change, String command) throws IOException {
    double east = degrees ? 1 : EAST;
    double north = degrees ? 1 : NORTH;
    String model =
        MODEL.formatted(
            174 * east, 186 * east, 58 * north, 62 * north, degrees ? "geographic" : "flat");
    for (String line : change.isEmpty() ? new String[0] : change.split("; ", -1)) {
      model = model.replaceAll("(?m)^" + line.split(":", -1)[0] + ":.*\n", "") + line + "\n";
    }
    Files.writeString(
        folder.resolve("model.yaml"),
        model
            .replaceAll("(S_)?LON", "($1lon/" + east + ")")
            .replaceAll("(S_)?LAT", "($1lat/" + north + ")"));
    Random random = new Random(1);
    StringBuilder readings = new StringBuilder("t,lon,lat,height,value\n");
    StringBuilder points = new StringBuilder("lon,lat,height\n");
    for (int i = 0; i < 6; i++) {
      String place =
          random.nextDouble(175, 185) * east + "," + random.nextDouble(58, 62) * north + "," + i;
      points.append(place).append('\n');
      for (int t = 0; t < 3 && i > 1; t++) {
        readings.append(t + "," + place + "," + (18 + random.nextGaussian()) + "\n");
      }
    }
    Files.writeString(folder.resolve("readings.csv"), readings);
    Files.writeString(folder.resolve("points.csv"), points);
    return Dgp.run(
        Stream.of(command.split(" ", -1))
            .map(word -> word.matches(".*\\.(csv|yaml|dgp)") ? folder.resolve(word) : word)
            .toArray());
  }

  private void assertTwinsAgree(String change, String command, double tolerance, String... columns)
      throws IOException {
    String geographic = run(true, change, command).resultDespiteWarnings();
    String flat = run(false, change, command).resultDespiteWarnings();
    for (String column : columns) {
      double[] expected = Dgp.column(flat, column);
      double size = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
      assertThat(Dgp.column(geographic, column))
          .containsExactly(expected, within(tolerance * size));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          `` | --smooth
          `` | --total
          disturbance: {type: matern, smoothness: 1.5, variance: 1, length-scale: 250} |
          residual: model |
          residual: model; timing: continuous |
          method: exact |
          basis: {type: hat, size: [5, 4]}; disturbance: {type: white, variance: 500} |
          noise: {type: matern, smoothness: 0.5, variance: 0.1, length-scale: 150} |
          covariates: [height]; offsets: {type: squared-exponential, variance: 1, length-scale: 200, distance-per: {height: 50}} |
          dynamics: {type: heat, diffusivity: [2000, 500], boundary: neumann} |
          dynamics: {type: advection-diffusion, diffusivity: 900, velocity: [60, 0], boundary: insulated} |
          dynamics: {type: heat, diffusivity: 900, boundary: {lon: [{value: 19}, {flux: 20}], lat: [{exchange: 30, ambient: LON/9}, insulated]}} |
          dynamics: {type: advection-diffusion, diffusivity: 900, velocity: ["20*(LAT - 59)", 5]} |
          dynamics: {type: advection-diffusion, diffusivity: 900, velocity: ["60*cos(t)", 5]} |
          dynamics: {type: wave, speed: 80, boundary: neumann} |
          dynamics: {type: pde, equation: "u_t = 900*u_lonlon + 500*u_latlat + 300*u_lonlat", boundary: periodic}; basis: {type: fourier, size: 5} |
          dynamics: {type: formula, kernel: "exp(-(LON - S_LON)^2/8 - (LAT - S_LAT)^2/2) / 80000"} |
          """)
  void estimatesAreThoseOfTheFlatModelInKm(String change, String option) throws IOException {
    String command = "estimate model.yaml readings.csv ";
    command += "--total".equals(option) ? option : "--at points.csv";
    command += "--smooth".equals(option) ? " --smooth" : "";
    assertTwinsAgree(change, command, 1e-8, "mean", "sd");
  }

  @Test
  void aSimulationIsThatOfTheFlatModelInKm() throws IOException {
    assertTwinsAgree(
        "", "simulate model.yaml --steps 3 --sensors points.csv --resolution 21", 1e-5, "value");
  }

  @Test
  void aSavedStateKnowsItsGeometry() throws IOException {
    String command = "estimate model.yaml readings.csv --at points.csv ";
    run(true, "", command + "--save-state state.dgp").resultDespiteWarnings();
    Dgp flat = run(true, "geometry: flat", command + "--resume state.dgp");

    assertThat(flat.status()).isEqualTo(2);
    assertThat(flat.err()).contains("state.dgp");
    run(true, "", command + "--resume state.dgp").resultDespiteWarnings();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {lat: [58, 62], lon: [4, 16]} | longitude must be the first axis
          {lon: [174, 186], lat: [58, 92]} | from -90 to 90
          {lon: [0, 400], lat: [58, 62]} | at most once
          {lon: [174, 186]}; basis: {type: hat, size: 3} | has two axes
          """)
  void aDomainThatIsNotLongitudeAndLatitudeIsRefused(String domain, String reason)
      throws IOException {
    Dgp result = run(true, "domain: " + domain, "estimate model.yaml readings.csv");

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("model.yaml:", "geometry", reason);
  }

  @Test
  void aTallDomainIsWarnedOf() throws IOException {
    String command = "estimate model.yaml readings.csv --at points.csv";

    // cos 70° / cos 60° is 0.68.
    assertThat(run(true, "domain: {lon: [174, 186], lat: [50, 70]}", command).err())
        .contains("At latitude 70 the true east-west distances are only 68%");
    assertThat(run(true, "", command).err()).doesNotContain("domain:");
  }
}
