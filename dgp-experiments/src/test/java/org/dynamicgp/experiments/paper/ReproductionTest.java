package org.dynamicgp.experiments.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.dynamicgp.io.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The expected medians come from separate NumPy implementations. */
class ReproductionTest {
  @TempDir Path folder;

  private Path run(String name, OptionalInt runs, int threads, String subfolder) {
    Path out = folder.resolve(subfolder);
    Reproduction.run(
        name.isEmpty() ? List.of() : List.of(name),
        new Settings(1, runs, threads, Progress.NONE),
        out);
    return out;
  }

  private static double median(List<String> rows, int series, int step) {
    String row =
        rows.stream()
            .filter(line -> line.startsWith(series + "," + step + ","))
            .findFirst()
            .orElseThrow();
    return Double.parseDouble(row.split(",", -1)[3]);
  }

  @Test
  void heatConvergenceHasTheReferenceMedians() throws IOException {
    int[] sizes = {3, 9, 31, 101};
    int[] steps = {0, 1, 2, 5, 10, 20};
    double[][] expected = {
      {3.015, 1.739, 1.373, 0.927, 0.680, 0.578},
      {2.502, 0.915, 0.576, 0.391, 0.396, 0.390},
      {1.100, 0.389, 0.381, 0.377, 0.384, 0.381},
      {0.711, 0.379, 0.373, 0.372, 0.381, 0.378}
    };

    List<String> rows =
        Files.readAllLines(
            run("heat-convergence", OptionalInt.empty(), 2, "").resolve("heat-convergence.csv"));

    assertThat(rows).hasSize(1 + 4 * 21).startsWith("size,t,q25,median,q75");
    for (int i = 0; i < sizes.length; i++) {
      for (int j = 0; j < steps.length; j++) {
        assertThat(median(rows, sizes[i], steps[j]))
            .as("M = %d, t = %d", sizes[i], steps[j])
            .isCloseTo(expected[i][j], withinPercentage(8));
      }
    }
  }

  @Test
  void theWaveHasTheReferenceErrorsUnderBothPriors() throws IOException {
    List<String> rows =
        Files.readAllLines(
            run("wave-estimation", OptionalInt.empty(), 2, "")
                .resolve("wave-estimation-errors.csv"));

    // The medians of 2,000 runs. Each margin covers the spread seen among ten sets of 200 runs.
    assertThat(median(rows, 1, 3)).isCloseTo(0.122, within(0.025));
    assertThat(median(rows, 1, 5)).isCloseTo(0.047, within(0.008));
    assertThat(median(rows, 1, 20)).isCloseTo(0.029, within(0.002));
    assertThat(median(rows, 10, 5)).isCloseTo(0.657, within(0.03));
    assertThat(median(rows, 10, 20)).isCloseTo(0.148, within(0.015));
  }

  @Test
  void everyFileIsTheSameOnAnyNumberOfThreadsAndTheReportStandsAlone() throws IOException {
    Path one = run("", OptionalInt.of(9), 1, "one");
    Path four = run("", OptionalInt.of(9), 4, "four");

    List<String> quick = new ArrayList<>(Reproduction.names());
    quick.remove("regret");
    for (String name : quick) {
      assertThat(one.toFile().list()).contains(name + ".png", name + ".svg", name + ".csv");
    }
    for (String file : one.toFile().list()) {
      assertThat(Files.mismatch(one.resolve(file), four.resolve(file))).as(file).isEqualTo(-1);
    }
    String report = Files.readString(one.resolve("report.html"));
    assertThat(
            Pattern.compile("(?:src|href)=\"(?!#)(.{5})")
                .matcher(report)
                .results()
                .map(match -> match.group(1)))
        .hasSameSizeAs(quick)
        .containsOnly("data:");
    assertThat(report)
        .contains(
            "The paper's claim",
            "What we measured",
            "0.00245",
            "prior length scale 10",
            "--runs 9 --seed 1",
            "A<sub>M</sub>");
    assertThat(report).doesNotContain("_");
    for (String name : quick) {
      assertThat(report).contains("<a href=\"#" + name + "\">", "<section id=\"" + name + "\">");
    }
  }
}
