package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TutorialTest {
  @TempDir Path folder;

  private static double crossValidated(String json, String key) {
    return Dgp.numbers(json.substring(json.indexOf("cross_validation")), key)[0];
  }

  @Test
  void itsCommandsGiveItsTablesAndComeNearTheTrueModel() throws IOException {
    String page = Files.readString(Dgp.ROOT.resolve("docs/tutorial.md"));

    List<Dgp> runs = Dgp.runPage(page, folder);

    assertThat(runs)
        .hasSize(5)
        .allMatch(run -> run.status() == 0 && !run.err().contains("warning"));
    List<String> findings =
        page.substring(page.indexOf("| Line of"), page.indexOf("## 2"))
            .lines()
            .filter(line -> line.startsWith("| `"))
            .map(line -> line.split("`", -1)[1])
            .toList();
    assertThat(findings).hasSize(6);
    assertThat(Files.readString(folder.resolve("start.yaml"))).contains(findings);
    Map<String, double[]> fitted = FitCommandTest.table(runs.get(1));
    assertThat(fitted).hasSize(5);
    fitted.forEach(
        (path, found) -> {
          double[] shown = Dgp.tableRow(page, "`" + path + "`");
          assertThat(new double[] {found[0], found[2], found[3]})
              .containsExactly(Arrays.copyOf(shown, 3), within(0.01 * shown[0]));
        });
    String json = runs.get(2).out();
    Path examples = Dgp.ROOT.resolve("examples");
    String truth =
        Dgp.run(
                "evaluate",
                examples.resolve("air-truth.yaml"),
                examples.resolve("air.csv"),
                "--sensors",
                examples.resolve("air-stations.csv"),
                "--folds",
                6)
            .result();
    Map.of(
            "Inverse distance", crossValidated(json, "inverse_distance"),
            "Kriging", crossValidated(json, "kriging"),
            "The fitted model", crossValidated(json, "rmse"),
            "The true model", crossValidated(truth, "rmse"))
        .forEach(
            (row, rmse) ->
                assertThat(Dgp.tableRow(page, row)[0]).as(row).isCloseTo(rmse, within(0.0051)));
    assertThat(crossValidated(json, "rmse")).isLessThan(1.03 * crossValidated(truth, "rmse"));
    assertThat(crossValidated(json, "coverage95")).isCloseTo(0.95, within(0.005));
    assertThat(List.of("errors.png", "map.png", "station.png"))
        .allSatisfy(name -> assertThat(folder.resolve(name)).isNotEmptyFile());
  }
}
