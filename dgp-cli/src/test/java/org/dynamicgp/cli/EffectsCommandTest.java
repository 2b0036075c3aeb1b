package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Model files with effects, covariates and distance-per: their errors, states and simulation. */
class EffectsCommandTest {
  private static final String MODEL =
      """
      domain: {x: [0, 1]}
      dt: 1
      basis: {type: hat, size: 8}
      covariates: [height]
      signals: {level: {type: constant, mean: 1, sd: 2}}
      baseline: level + log(height - 50)
      dynamics: {type: heat, diffusivity: 0.01, boundary: neumann}
      prior: {covariance: {type: squared-exponential, variance: 1, length-scale: 0.4}}
      disturbance: {type: squared-exponential, variance: 0.01, length-scale: 0.4}
      offsets: {type: squared-exponential, variance: 0.5, length-scale: 0.4, distance-per: {height: 0.001}}
      noise: {variance: 0.1}
      """;
  private static final String READINGS = "t,x,height,value\n0,0.2,100,5\n0,0.7,400,7\n";

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Dgp estimate(String model, String readings, Object... options) throws IOException {
    Stream<Object> first =
        Stream.of(
            "estimate",
            write("m.yaml", model),
            write("r.csv", readings),
            "--grid=2",
            "--covariate=height=200");
    return Dgp.run(Stream.concat(first, Stream.of(options)).toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "level + log | level*level + log | m.yaml:6: baseline: it must be linear",
        "level + log | abs(level)*log | m.yaml:6: baseline: it must be linear",
        "level + log | levl + log | m.yaml:6: baseline: unknown name 'levl'",
        "- 50 | - 150 | m.yaml:6: baseline: it has no finite value at 0.2",
        "boundary: neumann | boundary: {x: [{value: 3}, insulated]} | m.yaml:6: baseline: a value",
        "[height] | [height, Level] | m.yaml:4: covariates: a covariate cannot share its name",
        "[height] | [height, height] | m.yaml:4: covariates: a covariate cannot share its name",
        "[height] | [height, x] | m.yaml:4: covariates: a covariate cannot share its name",
        "[height] | [height, x_width] | m.yaml:4: covariates: a covariate cannot share its name",
        "[height] | [height, depth] | r.csv:1: there is no column for the covariate 'depth'",
        "{height: | {depth: | m.yaml:10: offsets: depth is not among the model's covariates",
        "0.4, dist | [0.4, 1], dist | m.yaml:10: offsets"
      })
  void aFaultIsNamedWithItsFileAndLine(String sound, String faulty, String message)
      throws IOException {
    Dgp run = estimate(MODEL.replace(sound, faulty), READINGS);

    assertThat(run.status()).isNotZero();
    assertThat(run.err()).contains(message).hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "height: 0.001 | height: 0.0011 | offsets.0.distance-per.height",
        "+ log | + 2*log | baseline",
        "noise: | transform: sqrt\\nnoise: | transform"
      })
  void aStateIsRefusedByAnotherModel(String saved, String other, String part) throws IOException {
    Path state = folder.resolve("state");
    estimate(MODEL, READINGS, "--save-state", state).resultDespiteWarnings();

    assertThat(estimate(MODEL, READINGS, "--resume", state).status()).isZero();
    assertThat(
            estimate(MODEL.replace(saved, other.translateEscapes()), READINGS, "--resume", state)
                .err())
        .contains("they differ in " + part);
  }

  @Test
  void aSensorThatIsOffIsNotToldToAddWhatTheModelHas() throws IOException {
    String readings =
        IntStream.range(0, 60 * 9)
            .mapToObj(
                i ->
                    i / 9
                        + ","
                        + (i % 9) / 8.0
                        + ",51,"
                        + ((i % 9 == 4 ? 2 : 1) + 0.4 * Math.sin(i * i)))
            .collect(Collectors.joining("\n", "t,x,height,value\n", "\n"));
    String model = MODEL.replaceAll("offsets: .*\n", "");

    assertThat(estimate(model, readings).err()).contains("let the key offsets", "residual: model");
    assertThat(estimate(model + "offsets: {variance: 1e-6}\nresidual: model\n", readings).err())
        .contains("variance of offsets may be too small")
        .doesNotContain("let the key offsets", "residual: model");
  }

  /** Per step and with continuous timing, the simulator takes different routes. */
  @ParameterizedTest
  @CsvSource({"per-step", "continuous"})
  void aSimulationWithoutChanceReadsTheFormula(String timing) throws IOException {
    Path model =
        write(
            "m.yaml",
            """
            domain: {x: [0, 1]}
            dt: 0.5
            basis: {type: cosine, size: 4}
            covariates: [height]
            signals: {air: {type: known}, level: {type: constant, mean: 2, sd: 1e-12}}
            baseline: level*x + air*height + t
            transform: {type: log, shift: 1}
            dynamics: {type: identity, decay: 0.4}
            prior: {mean: 1, covariance: {type: zero}}
            disturbance: {type: zero}
            noise: {variance: 0}
            """);
    String readings =
        Dgp.run(
                "simulate",
                model,
                "--steps=4",
                "--set=timing=" + timing,
                "--sensors",
                write("s.csv", "x,height\n0.3,0.2\n"),
                "--inputs",
                write("i.csv", "t,air\n0,1\n10,21\n"))
            .result();

    assertThat(Dgp.column(readings, "value"))
        .containsExactly(
            IntStream.range(0, 4)
                .mapToDouble(k -> 0.5 * k)
                .map(t -> Math.expm1(Math.exp(-0.4 * t) + 0.6 + (1 + 2 * t) * 0.2 + t))
                .toArray(),
            within(1e-8));
  }
}
