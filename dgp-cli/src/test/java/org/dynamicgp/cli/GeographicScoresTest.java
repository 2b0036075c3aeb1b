package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scores and pictures at 60°N, where a degree of longitude is half as long as one of latitude. */
class GeographicScoresTest {
  private static final String MODEL =
      """
      dt: 1
      basis: {type: cosine, size: [2, 2]}
      dynamics: {type: identity, decay: 0.3}
      prior: {covariance: {type: squared-exponential, variance: 1, length-scale: 400}}
      disturbance: {type: squared-exponential, variance: 0.5, length-scale: 400}
      noise: {variance: 0.5}
      """;

  @TempDir Path folder;

  private void write(String name, Object text) throws IOException {
    Files.writeString(folder.resolve(name), text.toString());
  }

  private String run(String command) {
    return Dgp.run(
            Stream.of(command.split(" ", -1))
                .map(word -> word.matches(".*\\.(csv|yaml|svg)") ? folder.resolve(word) : word)
                .toArray())
        .resultDespiteWarnings();
  }

  @BeforeEach
  void writeModel() throws IOException {
    write("map.yaml", MODEL + "domain: {lon: [-14, -6], lat: [58, 62]}\ngeometry: geographic\n");
    // From 10°W 60°N, the first is 0.8 degrees of a great circle away, and the second 1.
    write("sensors.csv", "sensor,lon,lat\neast,-8.4,60\nnorth,-10,61\nmiddle,-10,60\n");
    write("two.csv", "t,east,north\n0,1,0\n");
  }

  @Test
  void inverseDistanceAndTheNearestSensorCountInKm() throws IOException {
    write("held.csv", "t,middle\n0,0\n");
    String json = run("evaluate map.yaml two.csv --sensors sensors.csv --holdout held.csv");
    assertThat(Dgp.numbers(json, "inverse_distance")[0]).isCloseTo(1 / 1.64, within(1e-9));

    run(
        "estimate map.yaml two.csv --sensors sensors.csv --plot s.svg --plot-sensor"
            + " lon=-10:lat=60");
    assertThat(folder.resolve("s.svg")).content().contains("east at lon = -8.4");
  }

  @Test
  void krigingIsThatOfTheSameNetworkInKm() throws IOException {
    Random random = new Random(1);
    StringBuilder degrees = new StringBuilder("t,lon,lat,value\n");
    StringBuilder km = new StringBuilder("t,x,y,value\n");
    double[] east = random.doubles(15, -4, 4).toArray();
    double[] north = random.doubles(15, -2, 2).toArray();
    for (int t = 0; t < 10; t++) {
      for (int i = 0; i < east.length; i++) {
        double value = Math.sin(east[i] / 2 + t) * Math.cos(north[i]) + 0.1 * random.nextGaussian();
        degrees.append(t + "," + (east[i] - 10) + "," + (north[i] + 60) + "," + value + "\n");
        km.append(t + "," + 55.6 * east[i] + "," + 111.2 * north[i] + "," + value + "\n");
      }
    }
    write("degrees.csv", degrees);
    write("km.csv", km);
    write("flat.yaml", MODEL + "domain: {x: [-223, 223], y: [-223, 223]}\n");

    assertThat(Dgp.numbers(run("evaluate map.yaml degrees.csv --folds 3"), "kriging"))
        .hasSize(1)
        .containsExactly(
            Dgp.numbers(run("evaluate flat.yaml km.csv --folds 3"), "kriging"), within(1e-9));
  }

  @Test
  void bothMapsAreLabelledInDegrees() {
    run("estimate map.yaml two.csv --sensors sensors.csv --grid 2 --plot field.svg");
    run("evaluate map.yaml two.csv --sensors sensors.csv --map errors.svg");

    // The domain is 8° by 4°, which is square here.
    assertThat(folder.resolve("field.svg"))
        .content()
        .containsPattern("height=\"2(29|30)\"[^>]*width=\"2(29|30)\"");
    for (String name : new String[] {"field.svg", "errors.svg"}) {
      assertThat(folder.resolve(name)).content().contains(">10&#x00b0;W<", ">60&#x00b0;N<");
    }
  }
}
