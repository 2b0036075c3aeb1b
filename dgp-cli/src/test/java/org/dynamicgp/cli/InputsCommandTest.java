package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dynamicgp.io.ModelFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A rod that neither conducts nor is disturbed, so that every result is a sum of inputs. */
class InputsCommandTest {
  private static final String MODEL =
      """
      domain: {x: [0, 2]}
      dt: 1
      basis: {type: hat, size: 3}
      dynamics: {type: identity}
      inputs:
        heater: {shape: x, gain: 2}
        oven: {shape: 1}
      prior: {covariance: {type: zero}}
      disturbance: {type: zero}
      noise: {variance: 1}
      """;

  @TempDir Path folder;
  private Path model;
  private Path inputs;
  private Path readings;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @BeforeEach
  void write() throws IOException {
    model = file("model.yaml", MODEL);
    inputs = file("inputs.csv", "t,oven,heater\n2,,0\n0,0,1\n1,10,\n");
    readings = file("readings.csv", "t,x,x_width,value\n0,1,,0\n1.5,0.5,1,7\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"residual=ignore", "residual=model"})
  void totalsFollowTheInputsThroughShortStepsAndForecasts(String residual) {
    // The heater adds 4 to the total in a whole step, and the oven 20.
    double[] expected = {0, 4, 16, 28, 48};
    for (String mode : List.of("--smooth", "--set=start=0")) {
      String out =
          Dgp.run(
                  "estimate",
                  model,
                  readings,
                  "--inputs",
                  inputs,
                  "--total",
                  "--forecast",
                  2,
                  "--set",
                  residual,
                  mode)
              .result();
      assertThat(out)
          .startsWith("t,x,component,mean,sd,x_width,aggregate\n")
          .endsWith(",2,total\n");
      assertThat(Dgp.column(out, "t")).containsExactly(0, 1, 1.5, 2, 3);
      assertThat(Dgp.column(out, "mean")).containsExactly(expected, within(1e-9));
    }
  }

  @Test
  void aResumedRunTakesTheInputsFromWhereItStopped() throws IOException {
    Path state = folder.resolve("state");
    Dgp.run("estimate", model, readings, "--inputs", inputs, "--save-state", state).result();
    String out =
        Dgp.run(
                "estimate",
                model,
                file("later.csv", "t,x,value\n3,1,0\n"),
                "--inputs",
                inputs,
                "--resume",
                state,
                "--total")
            .resultDespiteWarnings();
    assertThat(Dgp.column(out, "mean")).containsExactly(new double[] {28, 48}, within(1e-9));
  }

  @Test
  void simulatedBoxesComeBackAsReadingsWhoseFitFindsTheGain() throws IOException {
    Path sensors = file("sensors.csv", "x,x_width,aggregate\n0.3,0.2,\n1.5,1,total\n2,0,mean\n");
    String out =
        Dgp.run(
                "simulate",
                model,
                "--steps",
                3,
                "--sensors",
                sensors,
                "--inputs",
                inputs,
                "--set",
                "noise.variance=0")
            .result();
    assertThat(Dgp.column(out, "value"))
        .containsExactly(new double[] {0, 0, 0, 0.6, 3, 4, 11.2, 16, 18}, within(1e-6));
    assertThat(out.lines()).element(1).isEqualTo("0,0.3,0,0.2,mean");
    Path simulated = file("simulated.csv", out);
    assertThat(
            Dgp.numbers(Dgp.run("evaluate", model, simulated, "--inputs", inputs).result(), "rmse"))
        .containsExactly(new double[] {0}, within(1e-6));
    Path fitted = folder.resolve("fitted.yaml");
    Dgp fit =
        Dgp.run(
            "fit",
            model,
            simulated,
            "--inputs",
            inputs,
            "--set",
            "inputs.heater.gain=0.5",
            "--free",
            "inputs.heater.gain",
            "--out",
            fitted);
    assertThat(fit.status()).as(fit.err()).isZero();
    assertThat(ModelFile.read(fitted).model().inputs().get(0).gain()).isCloseTo(2, within(1e-3));
  }

  @Test
  void inputsTakeTimestampsAndNamedSensorsTakeWidths() throws IOException {
    String out =
        Dgp.run(
                "evaluate",
                model,
                file("wide.csv", "t,left\n2024-03-01 10:00,0\n2024-03-01 10:20,2\n"),
                "--set",
                "dt=10min",
                "--sensors",
                file("named.csv", "sensor,x,x_width\nleft,0.5,1\n"),
                "--inputs",
                file("stamps.csv", "t,heater,oven\n2024-03-01 09:00,1,0\n"))
            .result();
    assertThat(Dgp.numbers(out, "rmse")).containsExactly(new double[] {0}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          inputs.csv   | t,heater~0,1                        | inputs.csv:1: there is no column 'oven'
          inputs.csv   | t,heater,oven~0,1,on                | inputs.csv:2: oven is 'on'
          inputs.csv   | t,heater,oven~0,1,1~0,2,1           | inputs.csv:3: an earlier row
          inputs.csv   | t,heater,oven                       | no values below the header
          readings.csv | t,x,x_width,value~0,1.9,0.4,1       | readings.csv:2: the box runs from 1.7 to 2.1
          readings.csv | t,x,x_width,value~0,1,-1,1          | readings.csv:2: x_width is -1
          readings.csv | t,x,x_width,aggregate,value~0,1,0,total,1 | a total needs a box
          readings.csv | t,x,x_width,aggregate,value~0,1,1,max,1   | unknown aggregate
          """)
  void faultsAreNamedWithTheirLine(String name, String text, String message) throws IOException {
    file(name, text.replace('~', '\n') + "\n");
    Dgp run = Dgp.run("estimate", model, readings, "--inputs", inputs);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void missingInputsAreRefusedAndLateOnesAreWarnedOf() throws IOException {
    assertThat(Dgp.run("estimate", model, readings).err())
        .contains("--inputs FILE", "t, heater, oven");
    assertThat(Dgp.run("simulate", model, "--steps", 2, "--random", 1).status()).isEqualTo(2);
    assertThat(Dgp.run("estimate", model, readings, "--inputs", inputs, "--out", inputs).status())
        .isEqualTo(2);
    Dgp late =
        Dgp.run(
            "evaluate", model, readings, "--inputs", file("late.csv", "t,heater,oven\n1,1,1\n"));
    assertThat(late.status()).isZero();
    assertThat(late.err()).containsOnlyOnce("zero from t = 0 until their first row, at 1");
  }

  @Test
  void aSmallBasisIsWarnedOfOnce() {
    Dgp run =
        Dgp.run(
            "estimate",
            model,
            readings,
            "--inputs",
            inputs,
            "--set",
            "disturbance={type: matern, smoothness: 0.5, variance: 1, length-scale: 0.1}");
    assertThat(run.status()).isZero();
    assertThat(run.err().lines())
        .singleElement()
        .asString()
        .contains("raise basis.size, or set residual: model");
  }
}
