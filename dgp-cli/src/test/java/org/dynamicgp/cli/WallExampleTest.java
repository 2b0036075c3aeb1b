package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.core.internal.Normal.Z95;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of docs/wall.md, and compares their results with its figures. */
class WallExampleTest {
  @TempDir static Path folder;
  private static String page;
  private static List<Dgp> runs;

  @BeforeAll
  static void runTheCommands() throws IOException {
    page = Files.readString(Dgp.ROOT.resolve("docs/wall.md"));
    runs = Dgp.runPage(page, folder);
  }

  private static String result(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  /** Checks the numbers that follow some cells of a table, to their last digit, and returns all. */
  private static double[] assertRow(String cells, double... found) {
    String start = "| " + cells + " | ";
    String line = page.lines().filter(row -> row.startsWith(start)).findFirst().orElseThrow();
    List<BigDecimal> shown =
        Stream.of(line.substring(start.length()).split(" to | \\| ?"))
            .map(BigDecimal::new)
            .toList();
    for (int i = 0; i < found.length; i++) {
      assertThat(found[i])
          .as(line)
          .isCloseTo(shown.get(i).doubleValue(), within(shown.get(i).ulp().doubleValue()));
    }
    return shown.stream().mapToDouble(BigDecimal::doubleValue).toArray();
  }

  @Test
  void theCommandsRunWithoutAWarningOnTheFilesThatThePageShows() throws IOException {
    String model = Files.readString(Dgp.ROOT.resolve("examples/wall.yaml"));
    List<String> log = Files.readAllLines(Dgp.ROOT.resolve("examples/wall.csv"));

    assertThat(runs)
        .hasSize(4)
        .allSatisfy(
            run -> {
              assertThat(run.err()).doesNotContain("warning");
              assertThat(run.status()).as(run.err()).isZero();
            });
    assertThat(page)
        .contains(model.substring(model.indexOf("domain")), String.join("\n", log.subList(0, 4)));
    assertThat(folder.resolve("wall.png")).isNotEmptyFile();

    double[] simulated = Dgp.column(result("readings.csv"), "value");
    double[] logged =
        log.stream()
            .skip(1)
            .flatMap(row -> Stream.of(row.split(",", -1)).skip(1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertThat(
            IntStream.range(0, simulated.length)
                .filter(i -> Math.abs(logged[i] - simulated[i]) > 0.0051)
                .mapToObj(i -> logged[i]))
        .hasSize(10)
        .containsOnly(-9999.0);
  }

  @Test
  void theFitAndTheScoresAreThoseOfTheTables() {
    Map<String, double[]> fitted = FitCommandTest.table(runs.get(0));
    assertThat(fitted).hasSize(5);
    fitted.forEach(
        (path, found) ->
            assertThat(assertRow("`" + path + "`", found[0], found[2], found[3])[3])
                .isBetween(found[2], found[3]));

    double[] rmse = Dgp.numbers(runs.get(1).out(), "rmse");
    double[] coverage = Dgp.numbers(runs.get(1).out(), "coverage95");
    assertRow("`one_step`", rmse[0], coverage[0]);
    assertRow("`forecast`", rmse[1], coverage[1]);
  }

  @Test
  void theFluxIsAsNearToTheTruthAsThePageSays() throws IOException {
    List<String> rows = result("signals.csv").lines().skip(1).toList();
    double[] means = Dgp.column(result("signals.csv"), "mean");
    double[] sds = Dgp.column(result("signals.csv"), "sd");
    double[] truth = Dgp.column(result("true-signals.csv"), "value");
    int shown = 0;
    for (int i = 0; i < rows.size(); i++) {
      String cells = String.join(" | ", List.of(rows.get(i).split(",", -1)).subList(0, 2));
      if (page.contains(cells)) {
        assertRow(cells, means[i], sds[i], truth[i]);
        shown++;
      }
    }
    assertThat(shown).isEqualTo(5);

    int[] flux =
        IntStream.range(0, rows.size()).filter(i -> rows.get(i).contains("surface")).toArray();
    double[] errors = IntStream.of(flux).mapToDouble(i -> means[i] - truth[i]).toArray();
    double covered =
        IntStream.of(flux).filter(i -> Math.abs(means[i] - truth[i]) <= Z95 * sds[i]).count();
    assertThat(page)
        .contains(
            Math.round(10 * Dgp.rmse(errors, new double[flux.length])) / 10.0 + " W/m², and",
            "contain " + Math.round(100 * covered / flux.length) + "% of the true values");
  }
}
