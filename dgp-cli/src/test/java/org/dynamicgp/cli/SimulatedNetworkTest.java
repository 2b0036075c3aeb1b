package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Simulates stations with effects, offsets and a transform, on geographic axes. */
class SimulatedNetworkTest {
  private static final String SIMULATE = "simulate model.yaml --sensors stations.csv ";

  @TempDir Path folder;

  private Dgp run(String command) {
    return Dgp.run(
        Stream.of(command.split(" ", -1))
            .map(word -> word.matches(".*\\.(csv|yaml)") ? folder.resolve(word) : word)
            .toArray());
  }

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(
        folder.resolve("model.yaml"),
        """
        domain: {lon: [4, 16], lat: [47, 55]}
        geometry: geographic
        dt: 1
        basis: {type: cosine, size: 9}
        transform: log
        covariates: [altitude]
        signals:
          level: {type: autoregressive, mean: 3, sd: 0.3, time-scale: 4}
          slope: {type: constant, mean: -0.001, sd: 0.0005}
          season: {type: seasonal, period: 12, sd: 0.4}
        baseline: "level + slope*altitude + season*lat/50 + 0.01*t"
        dynamics: {type: advection-diffusion, diffusivity: 500, velocity: [40, 0], decay: 0.3, boundary: insulated}
        prior: {covariance: {type: squared-exponential, variance: 0.1, length-scale: 250}}
        disturbance: {type: squared-exponential, variance: 0.05, length-scale: 250}
        offsets: {type: matern, smoothness: 0.5, variance: 0.05, length-scale: 100, distance-per: {altitude: 0.3}}
        noise: {variance: 0.02}
        """);
    Random random = new Random(1);
    StringBuilder stations = new StringBuilder("sensor,lon,lat,altitude\n");
    for (int i = 0; i < 12; i++) {
      stations.append("s" + i + "," + random.nextDouble(6, 14) + "," + random.nextDouble(48, 54));
      stations.append("," + random.nextInt(900) + "\n");
    }
    Files.writeString(folder.resolve("stations.csv"), stations);
  }

  @Test
  void withoutAFieldOrNoiseAReadingIsItsEffectsAndItsOffset() throws IOException {
    String csv =
        run(SIMULATE
                + "--steps 4 --resolution 9 --signals signals.csv --set noise.variance=0 --set"
                + " prior.covariance.variance=0 --set disturbance.variance=0")
            .result();
    Map<String, Double> drawn = new HashMap<>();
    for (String row : Files.readString(folder.resolve("signals.csv")).lines().skip(1).toList()) {
      int comma = row.lastIndexOf(',');
      drawn.put(row.substring(0, comma), Double.parseDouble(row.substring(comma + 1)));
    }

    assertThat(csv).startsWith("t,lon,lat,value,sensor,altitude\n").hasLineCount(49);
    for (String row : csv.lines().skip(1).toList()) {
      String[] c = row.split(",", -1);
      double expected =
          drawn.get(c[0] + ",level")
              + drawn.get(c[0] + ",slope") * Double.parseDouble(c[5])
              + drawn.get(c[0] + ",season") * Double.parseDouble(c[2]) / 50
              + 0.01 * Double.parseDouble(c[0])
              + drawn.get(c[0] + ",offset " + c[4]);
      assertThat(Math.log(Double.parseDouble(c[3]))).isCloseTo(expected, within(1e-9));
    }
  }

  @Test
  void theFilterIsCalibratedOnItsOwnSimulation() {
    run(SIMULATE + "--steps 100 --resolution 33 --out readings.csv --set transform=none").result();
    String scores = run("evaluate model.yaml readings.csv --set transform=none").result();

    assertThat(Dgp.numbers(scores, "coverage95")[0]).isCloseTo(0.95, within(0.02));
  }

  @Test
  void aMissingCovariateNamesTheOptionThatGivesIt() {
    assertThat(run("simulate model.yaml --steps 2 --random 3").err())
        .contains("covariate altitude", "give --sensors a file");
    assertThat(run(SIMULATE + "--steps 2 --truth truth.csv").err())
        .contains("covariate altitude", "give --at a file");
    run(SIMULATE + "--steps 2 --resolution 33 --truth truth.csv --at stations.csv").result();
    assertThat(folder.resolve("truth.csv")).content().hasLineCount(25);
  }
}
