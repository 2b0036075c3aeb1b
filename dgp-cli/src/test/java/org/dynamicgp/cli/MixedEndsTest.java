package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.StateCodec;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.time.KnownSignal;
import org.dynamicgp.core.time.TimeStep;
import org.dynamicgp.io.ModelFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ends together with constants, units, the residual and the plain boundaries. */
class MixedEndsTest {
  private static final String ROD =
      """
      domain: {x: [0, 1]}
      dt: 1
      start: 0
      basis: {type: hat, size: 11}
      dynamics:
        type: heat
        diffusivity: 0.02
        boundary: {x: ENDS}
      prior:
        mean: 300
        covariance: {type: squared-exponential, variance: 1, length-scale: 0.4}
      disturbance: {type: squared-exponential, variance: 0.1, length-scale: 0.4}
      noise: {variance: 0.01}
      """;

  @TempDir Path folder;

  private Dgp run(String command, String model, String readings, String... options)
      throws IOException {
    Path modelFile = Files.writeString(folder.resolve("model.yaml"), model);
    Path data = Files.writeString(folder.resolve("readings.csv"), readings);
    return Dgp.run(
        Stream.concat(Stream.of(command, modelFile, data), Arrays.stream(options)).toArray());
  }

  @Test
  void aFieldInBalanceWithItsAmbientStaysSoWithTheResidual() throws IOException {
    String model = ROD.replace("ENDS", "{exchange: 0.5, ambient: 300}");
    String table =
        run(
                "estimate",
                model,
                "t,x,value\n2,0.5,300\n",
                "--grid=41",
                "--set=basis.size=5",
                "--set=residual=model")
            .result();

    assertThat(
            Arrays.stream(Dgp.column(table, "mean"))
                .map(mean -> Math.abs(mean - 300))
                .max()
                .orElseThrow())
        .isLessThan(1e-4);
  }

  @Test
  void endsThatDisagreeAtTheirEdgesKeepTheirOwnValues() throws IOException {
    String model =
        ROD.replace("x: [0, 1]", "x: [0, 1], y: [0, 2], z: [0, 1]")
            .replace("size: 11", "size: 4")
            .replace(
                "ENDS",
                "[{value: 400 + y}, insulated], y: {value: 350}, z: [{value: 300 + x}, insulated]");
    String table =
        run("estimate", model, "t,x,y,z,value\n1,0.5,1,0.5,310\n", "--grid=4")
            .resultDespiteWarnings();
    double[] x = Dgp.column(table, "x");
    double[] y = Dgp.column(table, "y");
    double[] z = Dgp.column(table, "z");
    double[] mean = Dgp.column(table, "mean");

    assertThat(mean).hasSize(128);
    for (int i = 0; i < mean.length; i++) {
      if (x[i] == 0 || y[i] % 2 == 0 || z[i] == 0) {
        assertThat(mean[i])
            .isCloseTo(z[i] == 0 ? 300 + x[i] : y[i] % 2 == 0 ? 350 : 400 + y[i], within(1e-9));
      }
    }
  }

  @Test
  void aConstantAtAnEndMayBeAFormula() throws IOException {
    String model =
        ROD.replace(
            "ENDS}", "[{value: 300 + swing}, insulated]}\n  constants: {swing: sin(t), idle: t}");
    String table = run("estimate", model, "t,x,value\n2,0.5,300\n", "--grid=3").result();

    assertThat(Dgp.column(table, "mean")[6]).isCloseTo(300 + Math.sin(2), within(1e-9));
  }

  @Test
  void aConstantThatOnlyAnEndUsesCanBeFitted() throws IOException {
    String model =
        ROD.replace("ENDS}", "[{value: 300 + rise*t}, insulated]}\n  constants: {rise: 0.4}");
    Path fitted = folder.resolve("fitted.yaml");
    run(
        "fit",
        model,
        "t,x,value\n1,0,300.6\n2,0,301\n",
        "--free=dynamics.constants.rise",
        "--out=" + fitted);
    String table =
        run("estimate", Files.readString(fitted), "t,x,value\n1,0.5,300\n", "--grid=3").result();

    // The slope of least squares is (1 · 0.6 + 2 · 1) / (1 + 4).
    assertThat(Dgp.column(table, "mean")[3]).isCloseTo(300.52, within(1e-3));
  }

  @Test
  void aStateSavedAtTheStartNeedsNoSignalsToGiveItsEstimate() throws IOException {
    String model =
        ROD.replace("ENDS", "[{value: air}, insulated]") + "signals: {air: {type: known}}\n";
    ModelFile file = ModelFile.read(Files.writeString(folder.resolve("model.yaml"), model));
    ProjectedModel projected = file.model().project(file.basis());
    Filter filter = new Filter(projected);
    KnownSignal air = KnownSignal.of(new double[] {0}, new double[] {290});
    filter.begin(TimeStep.of(0, 1, 1).withSignals(Map.of("air", air), 0));
    Filter read = new StateCodec(projected).decode(filter.save(new byte[0])).filter();

    assertThat(read.estimate().mean(0)).isCloseTo(290, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1e14, 1e-14", "1e-14, 1e14"})
  void theUnitOfASignalDoesNotMatter(String sd, String factor) throws IOException {
    String model =
        ROD.replace("ENDS", "[{value: level + " + factor + "*drift*t}, insulated]")
            + "signals: {level: {type: constant, mean: 300, sd: 3}, drift: {type: constant, sd: "
            + sd
            + "}}\n";
    String table = run("estimate", model, "t,x,value\n4,0.5,300\n", "--grid=3").result();

    assertThat(Dgp.column(table, "sd")[9]).isCloseTo(Math.hypot(3, 3), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          periodic | hat | 0 | 0 | the covariance does not wrap around
          [insulated, open] | hat | 0 | 0 | that level drains away
          [dirichlet, neumann] | sine | 0 | 0 | at both ends of y, whatever the readings say, but the boundary is neumann
          neumann | hat | 0 | 0.1 | a neumann wall stops the flow
          neumann | hat | 0.1 | 0 |
          insulated | hat | 0 | 0.1 |
          """)
  void aPlainBoundaryOnOneAxisKeepsItsWarnings(
      String ends, String basis, double across, double along, String warning) throws IOException {
    String model =
        ROD.replace("x: [0, 1]", "x: [0, 1], y: [0, 1]")
            .replace("hat, size: 11", basis + ", size: 5")
            .replace("heat", "advection-diffusion\n  velocity: [" + across + ", " + along + "]")
            .replace("ENDS", "{value: 300}, y: " + ends);
    Dgp result = run("estimate", model, "t,x,y,value\n0,0.5,0.5,300\n", "--total");

    assertThat(result.status()).isZero();
    if (warning == null) {
      assertThat(result.err()).isEmpty();
    } else {
      assertThat(result.err()).contains(warning);
    }
  }
}
