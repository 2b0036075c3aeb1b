package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Times of results: forecasts, points with a time, readings between steps, and scores. */
class ForecastCommandTest {
  private static final Path MODEL = Dgp.ROOT.resolve("dgp-cli/src/test/resources/rod.yaml");
  private static final String READINGS =
      "t,x,value\n0,0.2,1\n0.1,0.5,0.4\n0.15,0.8,-0.2\n0.3,0.5,0.7\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private String estimate(String points, String... options) throws IOException {
    Stream<Object> arguments =
        Stream.of("estimate", MODEL, file("r.csv", READINGS), "--at", file("p.csv", points));
    return Dgp.run(Stream.concat(arguments, Arrays.stream(options)).toArray()).result();
  }

  @Test
  void everyStepIsReportedAndThenTheForecast() throws IOException {
    String filtered = estimate("x\n0.5\n", "--forecast", "2");
    assertThat(Dgp.column(filtered, "t")).containsExactly(0, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5);
    assertThat(filtered).startsWith(estimate("x\n0.5\n"));
    double[] sds = Dgp.column(filtered, "sd");
    double[] smoothed = Dgp.column(estimate("x\n0.5\n", "--forecast", "2", "--smooth"), "sd");
    assertThat(sds[6]).isGreaterThan(sds[4]);
    assertThat(smoothed[0]).isLessThan(sds[0] / 2);
    assertThat(Arrays.copyOfRange(smoothed, 4, 7))
        .containsExactly(Arrays.copyOfRange(sds, 4, 7), within(1e-14));
  }

  @Test
  void pointsWithATimeAreReportedThenAloneInOrderOfTime() throws IOException {
    List<String> all = estimate("x\n0.5\n0.7\n", "--forecast", "2").lines().toList();
    assertThat(
            estimate("t,x\n0.5,0.7\n0.15,0.7\n0.15,0.5\n")
                .lines()
                .map(ForecastCommandTest::rounded))
        .containsExactly(
            rounded(all.get(0)), rounded(all.get(6)), rounded(all.get(5)), rounded(all.get(14)));
    String mixed = estimate("t,x\n0.1,0.9\n,0.5\n0.25,0.1\n0.45,0.2\n");
    assertThat(Dgp.column(mixed, "t")).containsExactly(0, 0.1, 0.1, 0.15, 0.2, 0.25, 0.3, 0.45);
    assertThat(Dgp.column(mixed, "x")).containsExactly(0.5, 0.9, 0.5, 0.5, 0.5, 0.1, 0.5, 0.2);
  }

  private static String rounded(String row) {
    return row.replaceAll("(\\.\\d{10})\\d+", "$1");
  }

  @Test
  void aPointBeforeTheStartIsRefusedWithItsLine() throws IOException {
    Dgp run =
        Dgp.run(
            "estimate",
            MODEL,
            file("r.csv", READINGS),
            "--at",
            file("p.csv", "t,x\n0,0.5\n-1,0.5\n"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("p.csv:3", "before the model's start");
  }

  @Test
  void aHeldOutReadingIsScoredAgainstTheEstimateOfItsTime() throws IOException {
    String estimate = estimate("t,x\n0.22,0.4\n");
    Path plot = folder.resolve("innovations.svg");
    String json =
        Dgp.run(
                "evaluate",
                MODEL,
                file("r.csv", READINGS),
                "--from",
                "0.15",
                "--holdout",
                file("h.csv", "t,x,value\n0.22,0.4,3\n"),
                "--plot",
                plot)
            .result();
    assertThat(Dgp.numbers(json, "readings")).containsExactly(4, 2, 1);
    assertThat(Dgp.numbers(json, "rmse")[1])
        .isCloseTo(3 - Dgp.column(estimate, "mean")[0], within(1e-12));
    assertThat(Dgp.numbers(json, "coverage95")[1]).isZero();
    assertThat(Files.readString(plot)).contains("standardised innovation", "2 readings");
    assertThat(Dgp.run("evaluate", MODEL, file("r.csv", READINGS), "--from", "9").err())
        .contains("--from", "0.3");
  }
}
