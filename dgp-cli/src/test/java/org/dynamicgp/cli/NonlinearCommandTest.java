package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dynamicgp.io.ModelFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the commands on model files with nonlinear equations. */
class NonlinearCommandTest {
  private static final Path BURGERS = Dgp.ROOT.resolve("examples/burgers.yaml");
  private static final Path BURGERS_READINGS = Dgp.ROOT.resolve("examples/burgers.csv");

  @TempDir Path folder;

  /** Returns a model of a level field, which starts near 1. */
  private Path level(String equation, String more) throws IOException {
    return Files.writeString(
        folder.resolve("level.yaml"),
        """
        domain: {x: [0, 1]}
        basis: {type: cosine, size: 1}
        dynamics: {type: pde, equation: "%s", constants: {r: 0.05}, boundary: neumann}
        prior: {mean: 1, covariance: {type: squared-exponential, variance: 1e-6, length-scale: 99}}
        disturbance: {type: zero}
        noise: {variance: 1e-4}
        %s
        """
            .formatted(equation, more));
  }

  /** Returns readings at four places and at the times 0, 1 and so on, given by time and sensor. */
  private Path readings(int steps, DoubleBinaryOperator value) throws IOException {
    return Files.writeString(
        folder.resolve("readings.csv"),
        IntStream.range(0, 4 * steps)
            .mapToObj(
                i -> {
                  int t = i / 4;
                  double noise = 0.014 * Math.sin(i * i);
                  return t + "," + 0.25 * (i % 4) + "," + (value.applyAsDouble(t, i % 4) + noise);
                })
            .collect(Collectors.joining("\n", "t,x,value\n", "\n")));
  }

  @Test
  void aBlowUpNamesTheEquationTheTimeAndTheNextReading() throws IOException {
    Path model = level("u_t = 0.4*u^2", "dt: 1h\ntime-unit: h");
    Path readings =
        Files.writeString(
            folder.resolve("log.csv"), "t,x,value\n2024-05-01 08:00,0,1\n2024-05-01 13:00,0,2\n");

    Dgp run = Dgp.run("estimate", model, readings, "--out", folder.resolve("out.csv"));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .contains("level.yaml:3: dynamics: the solution blows up at the time 2.5 after the start")
        .contains("the next reading is at " + readings + ":3");
    assertThat(folder.resolve("out.csv")).doesNotExist();
  }

  @Test
  void aFitFindsARateThatIsCloseToThoseThatBlowUp() throws IOException {
    // Without the readings, any rate above 0.1 would blow up by the last of them.
    Path readings = readings(11, (t, sensor) -> 1 / (1 - 0.095 * t));

    Dgp run =
        Dgp.run("fit", level("u_t = r*u^2", "dt: 1"), readings, "--free", "dynamics.constants.r");

    assertThat(run.status()).isZero();
    double[] rate =
        ModelFile.parse(run.out(), "fitted.yaml")
            .model()
            .dynamics()
            .nonlinearEquation()
            .orElseThrow()
            .terms()
            .get(0)
            .values(new double[][] {{0}}, new double[][] {{1}});
    assertThat(rate).containsExactly(new double[] {0.095}, within(3e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--forecast=0", "--smooth"})
  void aFilterThatStaysBehindIsReportedOnceAsLost(String option) throws IOException {
    Path readings = readings(20, (t, sensor) -> t < 10 ? 1 : 0.93 - 0.02 * sensor);

    Dgp run = Dgp.run("estimate", level("u_t = u - u^3", "dt: 1"), readings, "--grid", 1, option);

    assertThat(run.err().lines())
        .singleElement()
        .asString()
        .containsPattern("readings.csv:4[2-5]: the reading")
        .contains("lost track", "From the time 10 after the start");
  }

  @Test
  void aFilterThatRecoversIsToldWhenItDid() throws IOException {
    Path readings = readings(60, (t, sensor) -> t >= 10 && t <= 16 ? 0.96 : 1);

    Dgp run = Dgp.run("evaluate", level("u_t = u - u^3", "dt: 1"), readings);

    assertThat(run.err()).contains("From the time 10 to 16 after the start");
  }

  @ParameterizedTest
  @CsvSource({
    "10, 10, 0.2, --reject 5",
    "10, 19, -10000, --missing -9999",
    "0, 19, 0.05, calibration"
  })
  void aFaultOfOneSensorIsNotTakenForALostFilter(int from, int to, double fault, String remedy)
      throws IOException {
    Path readings =
        readings(20, (t, sensor) -> sensor == 2 && t >= from && t <= to ? 1 + fault : 1);
    Files.writeString(readings, Files.readString(readings).replaceAll("-999[89]\\.\\d+", "-9999"));
    Path model = level("u_t = 3*tanh(1 - u)", "dt: 1");

    Dgp run = Dgp.run("estimate", model, readings, "--grid", 1);

    assertThat(run.err()).contains(remedy).doesNotContain("lost track");
  }

  @Test
  void aFrontIsReportedOnceWithTheLineOfTheNextReading() {
    Dgp run = Dgp.run("estimate", BURGERS, BURGERS_READINGS, "--set", "basis.size=9", "--grid", 1);

    assertThat(run.err().lines().filter(line -> line.contains("front")))
        .singleElement()
        .asString()
        .containsPattern("the next reading is at .*burgers.csv:\\d+");
  }

  @ParameterizedTest
  @ValueSource(strings = {"periodic", "{x: [{value: 1}, {value: -1}]}"})
  void aSimulationSaysInItsOwnWordsThatItsGridMissesAFront(String boundary) {
    Dgp run =
        Dgp.run(
            "simulate",
            BURGERS,
            "--steps=8",
            "--random=1",
            "--resolution=9",
            "--set=basis={type: hat, size: 9}",
            "--set=dynamics.boundary=" + boundary);

    assertThat(run.err().lines().filter(line -> line.contains("front")))
        .containsExactly(
            "warning: the simulation's grid is too coarse for a front; raise its resolution");
  }

  @Test
  void aSimulationFollowsTheEquationAndTheUnknownSignalAtAnEnd() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("fed.yaml"),
            """
            domain: {x: [0, 1]}
            dt: 1
            basis: {type: hat, size: 3}
            signals: {fed: {type: autoregressive, mean: 1, sd: 0.2, time-scale: 2}}
            dynamics: {type: pde, equation: u_t = u_xx - u^3, boundary: {x: [{value: fed}, insulated]}}
            prior: {mean: 1, covariance: {type: zero}}
            disturbance: {type: zero}
            noise: {variance: 1}
            """);
    Path ends = Files.writeString(folder.resolve("ends.csv"), "x\n0\n");
    Path truth = folder.resolve("truth.csv");
    Path signals = folder.resolve("signals.csv");

    Dgp.run(
            "simulate",
            model,
            "--steps=4",
            "--random=1",
            "--resolution=33",
            "--at",
            ends,
            "--truth",
            truth,
            "--signals",
            signals)
        .resultDespiteWarnings();

    assertThat(Dgp.column(Files.readString(truth), "value"))
        .containsExactly(Dgp.column(Files.readString(signals), "value"), within(1e-9));
  }

  @Test
  void aStudyPredictsNoSteadyError() throws IOException {
    Path sensors = Files.writeString(folder.resolve("sensors.csv"), "x\n0.5\n");
    Path out = folder.resolve("study");

    Dgp run =
        Dgp.run(
            "study",
            level("u_t = u - u^3", "dt: 1"),
            "--sensors",
            sensors,
            "--steps=3",
            "--runs=2",
            "--resolution=5",
            "--out",
            out);

    assertThat(run.status()).isZero();
    assertThat(out.resolve("report.html"))
        .content()
        .contains("no prediction: under nonlinear dynamics the error depends on the field");
  }

  @Test
  void aResumedRunAndASmoothedOneEndInTheSameForecast() throws IOException {
    Path model = level("u_t = (1 + sin(t))*u*(1.2 - u)", "dt: 0.4\noffsets: {variance: 0.01}");
    Path state = folder.resolve("state");
    Dgp.run("estimate", model, readings(2, (t, sensor) -> 1.1), "--save-state", state)
        .resultDespiteWarnings();
    Path all = readings(4, (t, sensor) -> 1.1);

    List<Double> last =
        Arrays.stream(new String[] {"--resume=" + state, "--smooth"})
            .map(how -> Dgp.run("estimate", model, all, "--forecast=2", how))
            .map(run -> Dgp.column(run.resultDespiteWarnings(), "mean"))
            .map(means -> means[means.length - 1])
            .toList();

    assertThat(last.get(0)).isCloseTo(last.get(1), within(1e-12)).isCloseTo(1.2, within(0.02));
  }

  @Test
  void placeChoosesTheReadingsOfTheNextStep() {
    Path examples = Dgp.ROOT.resolve("examples");
    Dgp run =
        Dgp.run(
            "place",
            examples.resolve("burgers.yaml"),
            "--after",
            examples.resolve("burgers.csv"),
            "--count=2",
            "--keep-basis");

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(Dgp.column(run.out(), "x")).hasSize(2).doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({"analyze, --sensors", "place, --candidates"})
  void whatNeedsASteadyStateRefusesWithTheReason(String command, String option) throws IOException {
    Path sensors = Files.writeString(folder.resolve("sensors.csv"), "x\n1\n2\n");

    Dgp run =
        command.equals("place")
            ? Dgp.run(command, BURGERS, option, sensors, "--count=1")
            : Dgp.run(command, BURGERS, option, sensors);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("dynamics: they are nonlinear", "not depend on the field");
  }
}
