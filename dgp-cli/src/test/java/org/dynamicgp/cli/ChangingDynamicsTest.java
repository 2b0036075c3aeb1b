package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Coefficients that use the time and known signals, from the model file to the results. */
class ChangingDynamicsTest {
  /** A cosine on a ring, with no uncertainty, so that each result has a closed form. */
  private static final String RING =
      """
      domain: {x: [0, 1]}
      dt: 1
      start: 100
      basis: {type: fourier, size: 5}
      signals: {wind: {type: known}}
      dynamics: {type: advection-diffusion, diffusivity: 0, velocity: wind, boundary: periodic}
      prior: {mean: "cos(2*pi*x)", covariance: {type: zero}}
      disturbance: {type: zero}
      noise: {variance: 1}
      """;

  private static final Path WINDY =
      Dgp.ROOT.resolve("dgp-cli/src/test/resources/cases/changing-wind");

  @TempDir Path folder;
  private Path model;
  private Path wind;
  private Path readings;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @BeforeEach
  void write() throws IOException {
    model = file("model.yaml", RING);
    wind = file("wind.csv", "t,wind\n100.5,0.1\n101.5,0.3\n102,0\n");
    readings = file("readings.csv", "t,x,value\n100,0,1\n101.25,0,1\n");
  }

  private Dgp estimate(Object... options) {
    return Dgp.run(
        Stream.concat(Stream.of("estimate", model, readings, "--inputs", wind), Stream.of(options))
            .toArray());
  }

  private static Dgp windy(String command, Path readings, Object... options) {
    return Dgp.run(
        Stream.concat(
                Stream.of(
                    command,
                    WINDY.resolve("model.yaml"),
                    readings,
                    "--inputs",
                    WINDY.resolve("inputs.csv")),
                Stream.of(options))
            .toArray());
  }

  /** Over the first three steps, the wind's integral is 13/40, and that of its square 19/300. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "advection-diffusion, diffusivity: 0, velocity: wind | 0.325 | 0",
        "advection-diffusion, diffusivity: 0, velocity: WIND^2 | 0.063333333333333 | 0",
        "advection-diffusion, diffusivity: 0, velocity: a*wind, constants: {a: 2} | 0.65 | 0",
        "advection-diffusion, diffusivity: 0, velocity: [2*a], constants: {a: wind} | 0.65 | 0",
        "advection-diffusion, diffusivity: 0, velocity: t/10, decay: wind | 0.45 | 0.325",
        "advection-diffusion, diffusivity: 0, velocity: t, constants: {t: 0.1} | 0.3 | 0",
        "advection-diffusion, diffusivity: 0, velocity: \"if(t < 0.7, 0.2, 0)\" | 0.14 | 0",
        "heat, diffusivity: (0.4 - wind)/(2*pi)^2 | 0 | 0.875",
        "pde, equation: u_t = -wind^2*u_x - t*u/10 | 0.063333333333333 | 0.45",
        "pde, equation: u_t = (0.4 - wind)/(2*pi)^2*u_xx | 0 | 0.875",
        "reaction-diffusion, components: [u], diffusivity: 0, coupling: [[-wind]] | 0 | 0.325"
      })
  void eachStepUsesTheMeanOfTheCoefficient(String dynamics, double shift, double decay)
      throws IOException {
    Path points = file("points.csv", "t,x\n103,0.1\n103,0.4\n");
    double[] expected =
        DoubleStream.of(0.1, 0.4)
            .map(x -> Math.exp(-decay) * Math.cos(2 * Math.PI * (x - shift)))
            .toArray();

    String out =
        estimate("--at", points, "--set", "dynamics={type: " + dynamics + ", boundary: periodic}")
            .result();

    assertThat(Dgp.column(out, "mean")).containsExactly(expected, within(1e-10));
  }

  @Test
  void aFormulaOfPositionMayChangeInTimeToo() throws IOException {
    Path points = file("points.csv", "t,x\n103,0.3\n");
    String out =
        estimate(
                "--at",
                points,
                "--set=basis={type: cosine, size: 40}",
                "--set=prior.mean=1",
                "--set=dynamics={type: advection-diffusion, diffusivity: 0, decay:"
                    + " wind*x^2*(1-x)^2, boundary: neumann}")
            .result();

    assertThat(Dgp.column(out, "mean")[0]).isCloseTo(Math.exp(-0.325 * 0.09 * 0.49), within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "advection-diffusion, diffusivity: 0, decay: 0.2/(a-b)",
        "identity, decay: 0.1*log(a-b)/log(2)",
        "pde, equation: (a-b)*u_t = -0.2*u"
      })
  void aFormulaMayBeSingularWhereTwoSignalsWouldMeet(String dynamics) throws IOException {
    wind = file("wind.csv", "t,a,b\n100,3,1\n");
    String out =
        estimate(
                "--at",
                file("points.csv", "t,x\n103,0\n"),
                "--set=signals={a: {type: known}, b: {type: known}}",
                "--set=dynamics={type: " + dynamics + "}")
            .result();

    assertThat(Dgp.column(out, "mean")[0]).isCloseTo(Math.exp(-0.3), within(1e-10));
  }

  @Test
  void aKernelIsThatOfTheMeanWindAndNotABlurOfSeveral() {
    String kernel = "--set=dynamics={type: formula, kernel: exp(-(x - s - %s*dt)^2/0.01)}";

    // The wind's mean over the first step is 1/8.
    double[] changing = Dgp.column(estimate("--grid=3", kernel.formatted("wind")).result(), "mean");
    double[] fixed = Dgp.column(estimate("--grid=3", kernel.formatted("0.125")).result(), "mean");

    assertThat(Arrays.copyOfRange(changing, 3, 6))
        .containsExactly(Arrays.copyOfRange(fixed, 3, 6), within(1e-10));
    assertThat(changing[7]).isNotCloseTo(fixed[7], within(1e-4));
  }

  @Test
  void signalsOnAnotherClockGiveAWarning() throws IOException {
    wind = file("wind.csv", "t,wind\n0,1\n3,2\n");
    assertThat(estimate().err())
        .contains("warning: ", "given from t = 0 to 3", "the run starts at 100");
  }

  @Test
  void timestampsCountTheTimeInSecondsFromTheStart() throws IOException {
    wind = file("wind.csv", "t,wind\n2024-03-01T12:00,0\n2024-03-01T12:02,0.004\n");
    readings = file("readings.csv", "t,x,value\n2024-03-01T12:02,0,1\n");
    String out =
        estimate(
                "--at",
                file("points.csv", "x\n0\n"),
                "--set=dt=1min",
                "--set=start=2024-03-01T12:00",
                "--set=dynamics.decay=t/7200")
            .result();

    assertThat(Dgp.column(out, "mean")[2])
        .isCloseTo(Math.exp(-1) * Math.cos(2 * Math.PI * 0.24), within(1e-10));
  }

  @Test
  void aSimulationFollowsTheWindAndAFitFindsItsStrength() throws IOException {
    Path sensors = file("sensors.csv", "x\n0.1\n0.4\n");
    String out =
        Dgp.run(
                "simulate",
                model,
                "--inputs",
                wind,
                "--steps=4",
                "--sensors",
                sensors,
                "--set=noise.variance=0")
            .result();
    assertThat(Dgp.column(out, "value")[6])
        .isCloseTo(Math.cos(2 * Math.PI * (0.1 - 0.325)), within(1e-4));

    Dgp fit =
        Dgp.run(
            "fit",
            model,
            file("simulated.csv", out),
            "--inputs",
            wind,
            "--set=noise.variance=0.01",
            "--set=dynamics.velocity=drag*wind",
            "--set=dynamics.constants={drag: 0.7}",
            "--free=dynamics.constants.drag");
    assertThat(fit.out()).contains("drag*wind");
    assertThat(Double.parseDouble(fit.out().replaceFirst("(?s).*?drag: ([^\\s}]+).*", "$1")))
        .isCloseTo(1, within(1e-3));
  }

  @Test
  void aResumedRunHasTheNumbersOfAnUnbrokenOneAndRefusesOtherDynamics() throws IOException {
    Path all = WINDY.resolve("readings.csv");
    Path early = Files.write(folder.resolve("early.csv"), Files.readAllLines(all).subList(0, 21));
    String save = "--save-state=" + folder.resolve("state");
    String resume = "--resume=" + folder.resolve("state");
    String clock = "--set=dynamics.decay=0.1*sin(t)";
    String whole =
        windy("estimate", all, "--grid=3", "--forecast=2", clock).resultDespiteWarnings();
    String first = windy("estimate", early, "--grid=3", save, clock).resultDespiteWarnings();
    String rest = windy("estimate", all, "--grid=3", "--forecast=2", resume, clock).out();

    assertThat(first + rest.substring(rest.indexOf('\n') + 1)).isEqualTo(whole);
    assertThat(
            windy(
                    "estimate",
                    all,
                    resume,
                    "--set=dynamics.decay=0.1 * SIN(t)",
                    "--set=dynamics.diffusivity=1e-2")
                .status())
        .isZero();
    assertThat(
            windy("estimate", all, resume, clock, "--set=dynamics.velocity=if(t<50,wind,0)").err())
        .contains("they differ in dynamics");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "t,gust;100,1 | wind.csv:1: there is no column 'wind'",
        "t,wind;100,1;101,;102,1 | wind.csv:3: the signal 'wind' has no value here",
        "t,wind;100,1;101,NA | wind.csv:3: the signal 'wind' has no value here",
        "t,wind;100,1;101,calm | wind.csv:3: wind is 'calm', but must be a finite number",
        "t,wind;100,1;100,2 | wind.csv:3: an earlier row gives 'wind' another value"
      })
  void aFaultInTheSignalsFileNamesTheSignal(String rows, String complaint) throws IOException {
    wind = file("wind.csv", rows.replace(';', '\n'));
    assertRefused(estimate(), complaint);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dynamics.velocity=wnd | unknown name 'wnd'; a formula can use x, t, wind",
        "dynamics.constants={wind: 1} | the signal 'wind' shares its name with a constant",
        "dynamics.diffusivity=0.15-wind | (in the step from 1 to 1.25 after the start)",
        "dynamics={type: wave, speed: sqrt(1-t), boundary: periodic} | dynamics.speed: the formula"
            + " 'sqrt(1-t)' has no finite mean",
        "signals={x: {type: known}} | cannot share its name with another, with an axis",
        "signals.wind=known | as in {type: known}",
        "noise.variance=wind | expected a number",
        "dynamics.decay=1/t | the formula '1/t' has no finite mean",
        "dynamics={type: identity, decay: 2*t+} | cannot read the formula",
        "dynamics={type: pde, equation: u_t = wind*u_xx, constants: {wind: 1}} | a constant cannot"
            + " be named 'wind'",
        "residual=model | they change in time, but residual: model",
        "method=exact | they change in time, but the exact DGP"
      })
  void aModelThatCannotWorkIsRefusedWithTheReason(String setting, String complaint) {
    assertRefused(estimate("--set", setting), complaint);
  }

  @Test
  void commandsThatNeedOneTransitionOrTheSignalsSaySo() throws IOException {
    Path sensors = file("sensors.csv", "x\n0.1\n");
    String changes = "model.yaml:6: dynamics: they change in time, but ";
    assertRefused(Dgp.run("analyze", model, "--sensors", sensors), changes + "a steady state");
    assertRefused(
        Dgp.run("analyze", model, "--sensors", sensors, "--horizon=3"), changes + "the error");
    assertRefused(Dgp.run("place", model, "--count=1"), changes + "sensors");
    assertRefused(Dgp.run("kernels", "--check", model), changes + "the checks");
    assertRefused(
        Dgp.run("evaluate", model, readings), "--inputs FILE, which has the columns t, wind");
  }

  private static void assertRefused(Dgp run, String complaint) {
    assertThat(run.err()).contains(complaint).hasLineCount(1);
    assertThat(run.status()).isEqualTo(2);
  }
}
