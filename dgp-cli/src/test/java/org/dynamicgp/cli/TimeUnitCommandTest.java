package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each command gives with timestamps what it gives with the times 0, 1, 2. */
class TimeUnitCommandTest {
  private static final String MODEL =
      """
      domain: {x: [0, 1]}
      basis: {type: cosine, size: 12}
      dynamics: {type: heat, diffusivity: "0.002 * (1 + t/4 + wind)", boundary: neumann}
      signals: {wind: {type: known}}
      baseline: 20
      prior:
        covariance: {type: squared-exponential, variance: 4, length-scale: 0.25}
      disturbance: {type: squared-exponential, variance: 0.1, length-scale: 0.25}
      noise: {variance: 0.04}
      """;
  private static final String READINGS =
      """
      t,x,value
      @1,0.2,20.89
      @1,0.8,19.33
      @2,0.2,20.39
      @2,0.8,19.91
      @3,0.2,21.04
      @3,0.8,19.42
      """;
  private static final List<String> NUMBERS = List.of("0", "1", "2", "3", "4");

  @TempDir Path folder;

  /** Writes a file in which {@code @2} stands for the time of step 2. */
  private Path write(String name, String text, List<String> times) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        Pattern.compile("@(\\d)")
            .matcher(text)
            .replaceAll(step -> times.get(Integer.parseInt(step.group(1)))));
  }

  private static String run(List<Object> common, String command, Object... more) {
    Dgp run =
        Dgp.run(Stream.of(List.of(command), common, List.of(more)).flatMap(List::stream).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run.out();
  }

  /** Returns the numbers of several commands, and checks the times that they print. */
  private List<double[]> results(String keys, List<String> times) throws IOException {
    Path model = write("model.yaml", MODEL + keys + "start: @0\n", times);
    Path wind = write("wind.csv", "t,wind\n@0,0\n@2,3\n@4,1\n", times);
    Path state = folder.resolve("state");
    Path points = write("points.csv", "t,x\n@2,0.5\n@4,0.5\n", times);
    List<Object> all = List.of(model, write("all.csv", READINGS, times), "--inputs", wind);
    String forecast = run(all, "estimate", "--total", "--forecast", 1, "--save-state", state);
    String resumed =
        run(
            List.of(model, write("more.csv", "t,x,value\n@4,0.2,21\n", times), "--inputs", wind),
            "estimate",
            "--total",
            "--resume",
            state);
    String simulated =
        run(
            List.of(model, "--inputs", wind),
            "simulate",
            "--steps",
            5,
            "--random",
            1,
            "--resolution",
            40);
    String fitted = run(all, "fit", "--free", "noise", "--until", times.get(2));

    for (String table : List.of(forecast, simulated)) {
      assertThat(table.lines().skip(1).map(row -> row.substring(0, row.indexOf(','))))
          .isEqualTo(times);
    }
    assertThat(fitted).contains(keys);
    return List.of(
        Dgp.column(forecast, "sd"),
        Dgp.column(resumed, "mean"),
        Dgp.column(simulated, "value"),
        Dgp.column(run(all, "estimate", "--at", points, "--smooth"), "mean"),
        Dgp.numbers(run(all, "evaluate", "--from", times.get(2)), "rmse"));
  }

  @ParameterizedTest
  @CsvSource({
    "1d,d,2024-02-28~2024-02-29~2024-03-01~2024-03-02~2024-03-03",
    "1mo,mo,2023-02-28~2023-03-31~2023-04-30~2023-05-31~2023-06-30",
    "1y,y,2021~2022~2023~2024~2025",
    "1h,h,202205312200~202205312300~202206010000~202206010100~202206010200"
  })
  void timestampsGiveTheResultsOfCountedSteps(String dt, String unit, String times)
      throws IOException {
    List<double[]> expected = results("dt: 1\n", NUMBERS);
    List<double[]> found =
        results("dt: " + dt + "\ntime-unit: " + unit + "\n", List.of(times.split("~", -1)));

    for (int i = 0; i < expected.size(); i++) {
      assertThat(found.get(i)).isNotEmpty().containsExactly(expected.get(i), within(1e-12));
    }
  }

  @Test
  void aStateOfAnotherUnitIsRefused() throws IOException {
    Path model = Dgp.ROOT.resolve("examples/rod.yaml");
    Path state = folder.resolve("state");
    List<Object> common =
        List.of(
            model, write("all.csv", "t,x,value\n2024-03-01,0.5,20\n", NUMBERS), "--set", "dt=1h");
    run(common, "estimate", "--set", "time-unit=h", "--save-state", state);
    Dgp refused = Dgp.run("estimate", model, common.get(1), "--set", "dt=1h", "--resume", state);

    assertThat(refused.status()).isNotZero();
    assertThat(refused.err()).contains("another model", "time-unit");
  }

  @Test
  void warningsAboutTheModelAndThePointsArePrintedOnce() throws IOException {
    Path model = Dgp.ROOT.resolve("examples/rod.yaml");
    Path points = write("points.csv", "name,x\na,0.5\nTotal,0.5\n", NUMBERS);
    Path readings = write("all.csv", "t,x,value\n2024-03-01,0.5,20\n", NUMBERS);
    for (Dgp run :
        List.of(
            Dgp.run("estimate", model, readings, "--at", points, "--set", "dt=1m"),
            Dgp.run("simulate", model, "--steps", 1, "--sensors", points, "--set", "dt=1m"))) {
      assertThat(run.err())
          .containsOnlyOnce("1min or 1mo")
          .containsOnlyOnce("points.csv:3: skipped 1 row");
    }
  }

  @Test
  void aSpreadsheetsCountOfDaysIsNotTakenForHours(@TempDir Path directory) throws IOException {
    Path data =
        Files.writeString(
            directory.resolve("days.csv"),
            "t,depth,value\n45390.5,0.1,15\n45390.520833,0.1,15.1\n");
    Dgp run = Dgp.run("evaluate", Dgp.ROOT.resolve("examples/wall.yaml"), data);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("days.csv:3: ", "count of days", "time-unit: d");
  }
}
