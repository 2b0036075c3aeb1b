package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlumeExampleTest {
  @TempDir Path folder;

  @Test
  void itsCommandsGiveItsTables() throws IOException {
    String page = Files.readString(Dgp.ROOT.resolve("docs/plume.md"));
    String guess = Files.readString(Dgp.ROOT.resolve("examples/plume-guess.yaml"));
    assertThat(page).contains("```yaml\n" + guess.substring(guess.indexOf("domain")) + "```");
    List<Dgp> runs = Dgp.runPage(page, folder);
    assertThat(runs).hasSize(5).allMatch(run -> run.status() == 0);
    // The guess alone does not suit the readings.
    assertThat(runs)
        .extracting(run -> run.err().contains("warning"))
        .containsExactly(false, false, true, false, false);

    Map<String, double[]> fitted = FitCommandTest.table(runs.get(1));
    assertThat(fitted).hasSize(7);
    fitted.forEach(
        (path, found) -> {
          double[] shown = Dgp.tableRow(page, "`" + path + "`");
          assertThat(new double[] {found[0], found[2], found[3]})
              .containsExactly(Arrays.copyOf(shown, 3), within(0.0015));
          assertThat(shown[3]).isBetween(found[2], found[3]);
        });
    for (int i = 0; i < 2; i++) {
      String json = runs.get(2 + i).out();
      assertThat(
              Stream.of("rmse", "coverage95", "crps")
                  .mapToDouble(key -> Dgp.numbers(json, key)[0])
                  .toArray())
          .containsExactly(Dgp.tableRow(page, i == 0 ? "Guess" : "Fitted"), within(0.0051));
    }
    assertThat(Dgp.column(Files.readString(folder.resolve("forecast.csv")), "t")).endsWith(14);
    assertThat(folder.resolve("forecast.png")).isNotEmptyFile();
  }
}
