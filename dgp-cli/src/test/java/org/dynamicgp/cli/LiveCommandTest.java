package org.dynamicgp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Readings on standard input, and runs that stop and go on. */
class LiveCommandTest {
  private static final Path MODEL = Dgp.ROOT.resolve("dgp-cli/src/test/resources/rod.yaml");
  private static final String HEADER = "t,x,value\n";

  @TempDir Path folder;

  private static String rows(int from, int to) {
    return IntStream.range(2 * from, 2 * to)
        .mapToObj(
            i ->
                Math.floorDiv(i, 2) / 10.0
                    + ","
                    + (i % 2 == 0 ? 0.3 : 0.8)
                    + ","
                    + Math.sin(i)
                    + "\n")
        .collect(Collectors.joining());
  }

  private Dgp estimate(String rows, Object... options) throws IOException {
    Path readings = Files.writeString(folder.resolve("readings.csv"), HEADER + rows);
    return Dgp.run(
        Stream.concat(Stream.of("estimate", MODEL, readings, "--grid", 2), Arrays.stream(options))
            .toArray());
  }

  private static String body(String csv) {
    return csv.substring(csv.indexOf('\n') + 1);
  }

  @Test
  void aResumedRunPrintsTheRowsOfOneLongRun() throws IOException {
    Path state = folder.resolve("run.state");
    String first = estimate(rows(0, 3), "--save-state", state).resultDespiteWarnings();
    String second =
        estimate(rows(5, 8), "--resume", state, "--save-state", state).resultDespiteWarnings();
    String forecast = estimate("", "--resume", state, "--forecast", 2).resultDespiteWarnings();
    assertThat(first + body(second) + body(forecast))
        .isEqualTo(estimate(rows(0, 3) + rows(5, 8), "--forecast", 2).resultDespiteWarnings());
    Dgp again = estimate(rows(0, 9), "--resume", state);
    assertThat(again.err()).contains("skipped 16 readings up to t = 0.7");
    assertThat(Dgp.column(again.out(), "t")).containsExactly(0.8, 0.8);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("run.state", "readings.csv");
  }

  @Test
  void aStateThatDoesNotFitIsRefusedAndKept() throws IOException {
    Path state = folder.resolve("run.state");
    estimate(rows(0, 3), "--save-state", state).resultDespiteWarnings();
    byte[] saved = Files.readAllBytes(state);
    Map.of("noise.variance=1", "noise", "start=-1", "start", "basis.size=9", "basis")
        .forEach(
            (setting, part) -> {
              Dgp run =
                  Dgp.run(
                      "estimate",
                      MODEL,
                      folder.resolve("readings.csv"),
                      "--resume",
                      state,
                      "--save-state",
                      state,
                      "--set",
                      setting);
              assertThat(run.status()).isEqualTo(2);
              assertThat(run.err()).contains("run.state", "another model", part);
            });
    assertThat(estimate(rows(3, 4), "--resume", state, "--out", state).status()).isEqualTo(2);
    assertThat(estimate("0.3,7,1\n", "--resume", state, "--save-state", state).status())
        .isEqualTo(2);
    assertThat(Files.readAllBytes(state)).isEqualTo(saved);
    Files.write(state, Arrays.copyOf(saved, saved.length / 2));
    assertThat(estimate(rows(3, 4), "--resume", state).err()).contains("run.state", "damaged");
  }

  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void theFileOfAKilledRunIsContinued() throws Exception {
    Path state = folder.resolve("run.state");
    Path table = folder.resolve("table.csv");
    Process process =
        Dgp.process(
                "256m", "estimate", MODEL, "-", "--grid=2", "--save-state", state, "--out", table)
            .start();
    try {
      process.getOutputStream().write((HEADER + rows(0, 4)).getBytes(UTF_8));
      process.getOutputStream().flush();
      while (process.isAlive() && table.toFile().length() < 100) {
        Thread.sleep(5);
      }
      assertThat(process.isAlive()).isTrue();
    } finally {
      process.destroyForcibly().waitFor();
    }

    assertThat(estimate(rows(0, 9), "--resume", state, "--out", table).status()).isZero();
    String whole = estimate(rows(0, 9)).resultDespiteWarnings();
    assertThat(Dgp.column(Files.readString(table), "mean"))
        .containsExactly(Dgp.column(whole, "mean"), within(1e-12));
    assertThat(folder.toFile().list()).hasSize(3);
  }

  @Test
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void eachStepIsPrintedOnceCompleteAndAKilledRunLosesNothing() throws Exception {
    Path state = folder.resolve("run.state");
    Process process =
        Dgp.process("256m", "estimate", MODEL, "-", "--grid", 2, "--save-state", state)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (Writer in = new OutputStreamWriter(process.getOutputStream(), UTF_8);
        BufferedReader out =
            new BufferedReader(new InputStreamReader(process.getInputStream(), UTF_8))) {
      in.append(HEADER).append(rows(0, 2)).flush();
      assertThat(out.readLine()).isEqualTo("t,x,component,mean,sd");
      for (int step = 0; step < 4; step++) {
        assertThat(List.of(out.readLine(), out.readLine()))
            .allMatch(row -> row.contains(",value,"));
        in.append(rows(step + 2, step + 3)).flush();
      }
      process.destroyForcibly().waitFor();
    } finally {
      process.destroyForcibly();
    }
    // Steps 0 to 3 were seen. The state is of one of the steps 2 to 4, and never ahead of the
    // output.
    String rest = estimate(rows(0, 9), "--resume", state).out();
    double[] whole = Dgp.column(estimate(rows(0, 9)).resultDespiteWarnings(), "mean");
    double[] means = Dgp.column(rest, "mean");
    assertThat(Dgp.column(rest, "t")[0]).isBetween(0.3, 0.5);
    assertThat(means)
        .containsExactly(
            Arrays.copyOfRange(whole, whole.length - means.length, whole.length), within(1e-12));
  }
}
