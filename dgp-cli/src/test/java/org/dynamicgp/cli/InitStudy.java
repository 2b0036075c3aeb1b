package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dynamicgp.cli.StudyNetwork.field;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Compares the model that init and fit find with the true one, at stations that neither has seen.
 * It takes some minutes, and so is no part of the tests that every build runs.
 */
class InitStudy {
  private static final String SQUARE = "{x: [0, 500], y: [0, 500]}";
  private static final String ROUGH = "type: matern, smoothness: 0.5, length-scale: 200";
  private static final String MEDIUM = "type: matern, smoothness: 1.5, length-scale: 110";
  private static final String SMOOTH = "type: squared-exponential, length-scale: 70";
  private static final String REST = "type: identity, decay: 0.3";
  private static final String FLOW =
      "type: advection-diffusion, diffusivity: 150, velocity: [30, -12], decay: 0.15";
  private static final String SEASONS =
      """
      signals:
        season: {type: seasonal, period: 47, harmonics: 2, sd: 1}
        contrast: {type: seasonal, period: 47, sd: 0.5}
      baseline: 3 + season + contrast*(y - 250)/100 - height/1000
      """;

  @TempDir Path folder;

  static Stream<StudyNetwork> networks() {
    return Stream.of(
        square("at rest", 40, 200, field(REST, MEDIUM, 2, 1, 0.1) + "baseline: 20"),
        square(
            "at rest, smooth, few stations",
            15,
            300,
            field(REST, SMOOTH, 2, 1, 0.05) + "baseline: 20"),
        square(
            "at rest, rough, seasons, offsets",
            50,
            200,
            field(REST, ROUGH, 2, 1, 0.2) + SEASONS + "offsets: {variance: 0.2}"),
        square(
            "at rest, skewed",
            40,
            200,
            field(REST, MEDIUM, 0.4, 0.2, 0.02) + "baseline: 3 - height/2000\ntransform: log"),
        square(
            "slow diffusion, noisy",
            30,
            250,
            field("type: heat, diffusivity: 200, boundary: neumann", SMOOTH, 1, 0.1, 0.3)
                + "baseline: 20"),
        square("flow", 40, 200, field(FLOW, MEDIUM, 3, 1, 0.1) + "baseline: 20"),
        square("flow, smooth, seasons", 25, 250, field(FLOW, SMOOTH, 3, 1, 0.1) + SEASONS),
        square(
            "flow, rough, seasons, skewed",
            50,
            200,
            field(FLOW, ROUGH, 0.4, 0.15, 0.02)
                + SEASONS.replace("sd: 1", "sd: 0.3").replace("sd: 0.5", "sd: 0.1")
                + "transform: {type: log, shift: 2}"),
        square(
            "fast flow, root",
            40,
            200,
            field(
                    "type: advection-diffusion, diffusivity: 50, velocity: [-70, 40], decay: 0.05",
                    SMOOTH,
                    1,
                    0.3,
                    0.05)
                + "baseline: 4\ntransform: sqrt"),
        new StudyNetwork(
            "river",
            "{x: [0, 100]}",
            "48",
            12,
            300,
            field(
                    "type: advection-diffusion, diffusivity: 1, velocity: 4, decay: 0.05",
                    "type: matern, smoothness: 2.5, length-scale: 8",
                    2,
                    0.4,
                    0.05)
                + "baseline: 8"),
        new StudyNetwork(
            "degrees, flow, offsets",
            "{lon: [5, 20], lat: [55, 63]}",
            "[14, 14]",
            45,
            200,
            "geometry: geographic\n"
                + field(
                    "type: advection-diffusion, diffusivity: 800, velocity: [80, 20], decay: 0.2",
                    "type: matern, smoothness: 1.5, length-scale: 200",
                    8,
                    3,
                    0.3)
                + "baseline: 10 - height/150\noffsets: {variance: 0.3}"),
        new StudyNetwork(
            "rod, heat",
            "{x: [0, 1]}",
            "32",
            8,
            300,
            field(
                    "type: heat, diffusivity: 0.001, boundary: neumann",
                    "type: squared-exponential, length-scale: 0.1",
                    1,
                    0.05,
                    0.01)
                + "baseline: 20"),
        new StudyNetwork(
            "string, wave",
            "{x: [0, 10]}",
            "32",
            12,
            300,
            "dynamics: {type: wave, speed: 0.4, damping: 0.1, boundary: neumann}\n"
                + "prior: {covariance: [{type: squared-exponential, variance: 1, length-scale:"
                + " 0.8}, {type: zero}]}\n"
                + "disturbance: [{type: zero}, {type: squared-exponential, variance: 0.05,"
                + " length-scale: 0.8}]\n"
                + "noise: {variance: 0.05}"),
        new StudyNetwork(
            "volume",
            "{x: [0, 100], y: [0, 100], z: [0, 10]}",
            "[6, 6, 6]",
            50,
            150,
            field(REST, "type: squared-exponential, length-scale: [30, 30, 3]", 2, 1, 0.1)
                + "baseline: 5"));
  }

  private static StudyNetwork square(String name, int stations, int steps, String keys) {
    return new StudyNetwork(name, SQUARE, "[14, 14]", stations, steps, keys);
  }

  @ParameterizedTest
  @MethodSource("networks")
  void initAndFitComeWithinThreePercentOfTheTrueModel(StudyNetwork network) throws IOException {
    StudyNetwork.Draw draw = network.draw(folder, Integer.getInteger("dgp.seed", 1));
    // A network whose name ends in its physics starts with that.
    String last = network.name().replaceAll(".* ", "");
    String start =
        List.of("heat", "wave").contains(last)
            ? draw.start("--axes", "x", "--dynamics", last)
            : draw.start("--covariates", "height");

    double found = draw.heldOutRmse(draw.fit(start));
    double best = draw.heldOutRmse(draw.truth());

    System.out.printf(
        "%s: %.4f against %.4f, %+.1f%%%n", network, found, best, 100 * (found / best - 1));
    assertThat(found).isLessThan(1.03 * best);
  }
}
