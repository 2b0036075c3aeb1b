package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalyzeTest {
  private static final Path ROD = Dgp.ROOT.resolve("examples/rod.yaml");
  private static final Path FOUR = Dgp.ROOT.resolve("examples/rod-sensors.csv");
  private static final Path HEAT = Dgp.ROOT.resolve("examples/paper-heat.yaml");
  private static final Path FIVE = Dgp.ROOT.resolve("examples/paper-heat-sensors.csv");

  @TempDir Path folder;

  private Path file(String content) throws IOException {
    return Files.writeString(folder.resolve("sensors.csv"), content);
  }

  @Test
  void theManualShowsTheTableOfThePapersModel() throws IOException {
    Path plot = folder.resolve("budget.svg");
    String table =
        Dgp.run("analyze", HEAT, "--sensors", FIVE, "--sizes", "3,9,31,101", "--plot", plot)
            .result();
    assertThat(table).containsPattern("9 +0.12034 +0.00568 +0.01440 +0.14043 +0.12749");
    assertThat(Files.readString(Dgp.ROOT.resolve("docs/analysis.md"))).contains(table);
    assertThat(Files.readString(plot)).contains("out of subspace", "exact DGP");
  }

  @Test
  void theToleranceFindsTheFirstSizeThatMeetsIt() {
    String found =
        Dgp.run("analyze", HEAT, "--sensors", FIVE, "--tolerance", 0.05, "--json").result();
    int size = (int) Dgp.numbers(found, "smallest_size")[0];
    String sizes =
        IntStream.rangeClosed(1, size).mapToObj(String::valueOf).collect(Collectors.joining(","));
    double[] totals =
        Dgp.numbers(
            Dgp.run("analyze", HEAT, "--sensors", FIVE, "--sizes", sizes, "--json").result(),
            "total");
    assertThat(Dgp.numbers(found, "size")).containsExactly(size);
    assertThat(Arrays.stream(totals).filter(total -> total <= 1.05 * 0.12749).toArray())
        .containsExactly(totals[size - 1]);
  }

  @Test
  void whatDoesNotExistIsNullWithAReason() throws IOException {
    Path plot = folder.resolve("empty.png");
    String json =
        Dgp.run(
                "analyze",
                ROD,
                "--sensors",
                file("x\n0.5\n"),
                "--set",
                "dynamics={type: wave, speed: 0.013, boundary: dirichlet}",
                "--json",
                "--tolerance",
                0.1,
                "--plot",
                plot)
            .result();
    for (String key :
        List.of(
            "closed_loop_radius",
            "noise_limited",
            "truncation_gap",
            "out_of_subspace",
            "total",
            "exact_total",
            "gap_norm",
            "gap_bound",
            "smallest_size")) {
      assertThat(json).contains('"' + key + "\": null");
    }
    assertThat(json)
        .contains(
            "\"detectable\": false", "\"stabilizable\": true", "Not detectable", "\"sine 40\"")
        .doesNotContain("\"sine 39\"");
    assertThat(plot).isNotEmptyFile();
  }

  @Test
  void sensorsWithTimesAreThoseOfTheirSteps() throws IOException {
    String fixed =
        Dgp.run(
                "analyze",
                ROD,
                "--sensors",
                file("x\n0.3\n0.7\n"),
                "--sizes",
                6,
                "--horizon",
                3,
                "--json")
            .result();
    String moving =
        Dgp.run(
                "analyze",
                ROD,
                "--sensors",
                file("t,x\n70,0.7\n,0.3\n50,0.7\n60,0.7\n"),
                "--sizes",
                6,
                "--json")
            .result();
    assertThat(Dgp.numbers(moving, "t")).containsExactly(50, 60, 70);
    assertThat(Dgp.numbers(moving, "total"))
        .hasSize(4)
        .containsExactly(Dgp.numbers(fixed, "total"));
  }

  @Test
  void aTimeBetweenStepsIsRefusedWithItsLine() throws IOException {
    Dgp run = Dgp.run("analyze", ROD, "--sensors", file("t,x\n0,0.7\n15,0.3\n"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("sensors.csv:3: t = 15 falls between steps");
  }

  @ParameterizedTest
  @CsvSource({
    "--sizes=0, --sizes 0: the size of a sine basis is 0",
    "--sizes=many, a size is a whole number",
    "--sizes=4x5, the domain has 1 axis",
    "--sizes=900000, choose a smaller size",
    "--tolerance=0, --tolerance is 0",
    "--horizon=0, --horizon is 0",
    "--fine-grid=3, from 64 to 20000",
    "--plot=budget.pdf, .png or .svg"
  })
  void aBadOptionIsNamed(String option, String message) {
    Dgp run = Dgp.run("analyze", ROD, "--sensors", FOUR, option);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(run.out()).isEmpty();
  }
}
