package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UpwindEdgeTest {
  private static final String MODEL =
      """
      domain: {x: %s}
      dt: 1
      basis: {type: hat, size: 61}
      dynamics: {type: advection-diffusion, diffusivity: 0.02, velocity: %s, decay: 0.1}
      prior: {covariance: {type: squared-exponential, variance: 1, length-scale: 2}}
      disturbance: {type: squared-exponential, variance: 0.2, length-scale: 2}
      noise: {variance: 0.02}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"1, x = 0", "-1, x = 10"})
  void anUnpaddedEdgeIsNamedOnlyIfSomethingFlowsIn(int velocity, String edge) throws IOException {
    Path tight = Files.writeString(folder.resolve("a.yaml"), MODEL.formatted("[0, 10]", velocity));
    Path padded =
        Files.writeString(folder.resolve("b.yaml"), MODEL.formatted("[-9, 19]", velocity));
    Path sensors = Files.writeString(folder.resolve("at.csv"), "x\n0.4\n2\n4\n6\n8\n9.6\n");
    Path readings = folder.resolve("readings.csv");

    Dgp.run("simulate", padded, "--steps", 150, "--sensors", sensors, "--out", readings).result();
    assertThat(Dgp.run("estimate", tight, readings, "--grid", 2).err().lines())
        .singleElement()
        .asString()
        .contains("the flow enters at " + edge, "Pad the domain");
    Dgp.run("estimate", padded, readings, "--grid", 2).result();

    Dgp.run("simulate", tight, "--steps", 150, "--sensors", sensors, "--out", readings).result();
    Dgp.run("estimate", tight, readings, "--grid", 2).result();
  }

  @Test
  void theTiledMethodNamesItToo() throws IOException {
    String picture = MODEL.replace("{type: hat, size: 61}", "{type: bins, size: [28, 10]}");
    Path padded =
        Files.writeString(
            folder.resolve("a.yaml"), picture.formatted("[-9, 19], y: [0, 5]", "[1, 0]"));
    Path tight =
        Files.writeString(
            folder.resolve("b.yaml"),
            picture.formatted("[0, 14], y: [0, 5]", "[1, 0]") + "method: {type: tiled, tile: 6}\n");
    Path sensors =
        Files.writeString(
            folder.resolve("at.csv"),
            "x,y\n0.25,1.25\n0.25,3.75\n4.25,2.25\n8.25,1.25\n12.25,3.75\n");
    Path readings = folder.resolve("readings.csv");

    Dgp.run("simulate", padded, "--steps", 100, "--sensors", sensors, "--out", readings).result();
    assertThat(Dgp.run("estimate", tight, readings, "--grid", 2).err())
        .contains("the flow enters at x = 0");

    Dgp.run("simulate", tight, "--steps", 100, "--sensors", sensors, "--out", readings).result();
    Dgp.run("estimate", tight, readings, "--grid", 2).result();
  }
}
