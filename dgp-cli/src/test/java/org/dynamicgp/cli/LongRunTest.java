package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** 400 coefficients over 50,000 steps in a heap of 512 MB, which holds 400 covariances at most. */
class LongRunTest {
  private static final int STEPS = 50_000;

  @TempDir Path folder;

  /** Returns a model that forgets within a few steps, so that a short window gives the answers. */
  private Path model() throws IOException {
    String rod = Files.readString(Dgp.ROOT.resolve("dgp-cli/src/test/resources/rod.yaml"));
    return Files.writeString(
        folder.resolve("model.yaml"),
        rod.replace("size: 16", "size: 400").replace("diffusivity: 0.01", "diffusivity: 1"));
  }

  private Path readings(int from, int to) throws IOException {
    StringBuilder text = new StringBuilder("t,x,value\n");
    for (int step = from; step < to; step++) {
      for (double x : new double[] {0.2, 0.5, 0.8}) {
        text.append(step / 10.0 + "," + x + "," + Math.sin(step * x) / 8 + "\n");
      }
    }
    return Files.writeString(folder.resolve(from + ".csv"), text);
  }

  @Test
  void theSmootherKeepsCheckpoints() throws Exception {
    Path points = Files.writeString(folder.resolve("points.csv"), "t,x\n50,0.3\n50,0.6\n");
    String whole =
        Dgp.inHeap("512m", "estimate", model(), readings(0, STEPS), "--smooth", "--at", points)
            .result();
    String window =
        Dgp.run("estimate", model(), readings(440, 560), "--smooth", "--at", points).result();
    for (String column : List.of("mean", "sd")) {
      assertThat(Dgp.column(whole, column))
          .containsExactly(Dgp.column(window, column), within(1e-11));
    }
  }

  @Test
  void filteringAndScoringStream() throws Exception {
    String whole =
        Dgp.inHeap("512m", "evaluate", model(), readings(0, STEPS), "--from", 4995)
            .resultDespiteWarnings();
    String window =
        Dgp.run("evaluate", model(), readings(STEPS - 110, STEPS), "--from", 4995)
            .resultDespiteWarnings();
    assertThat(Dgp.numbers(whole, "readings")).containsExactly(3 * STEPS, 150);
    assertThat(Dgp.numbers(whole, "crps"))
        .containsExactly(Dgp.numbers(window, "crps"), within(1e-11));
  }
}
