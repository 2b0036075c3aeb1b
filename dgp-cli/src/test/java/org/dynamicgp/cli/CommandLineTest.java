package org.dynamicgp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
  private static final Path ROD = Dgp.ROOT.resolve("examples/rod.yaml");
  private static final Path READINGS = Dgp.ROOT.resolve("examples/rod.csv");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"estimate", "simulate", "reproduce"})
  void eachCommandHasHelpWithAnExample(String command) {
    assertThat(Dgp.run(command, "--help").result()).contains("Usage: dgp " + command, "Example:");
    assertThat(Dgp.run("--help").result()).contains(command);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          estimat | Did you mean: dgp estimate
          estimate MODEL | READINGS
          estimate MODEL absent.csv | cannot read absent.csv: no such file
          estimate READINGS MODEL | expected keys with values
          estimate MODEL READINGS --grid 0 | at least 1
          estimate MODEL READINGS --grid 2000000000 | coarser
          estimate MODEL READINGS --grid 3 --at READINGS | not both
          estimate MODEL READINGS --plot plot.pdf | .png or .svg
          estimate MODEL READINGS --out READINGS | also uses it
          estimate MODEL READINGS --set baseline=1/x | baseline: it has no finite value at 0
          simulate MODEL --steps 3 | either --sensors
          simulate MODEL --steps 0 --random 1 | at least 1
          reproduce heat | the nearest is 'heat-estimation'
          reproduce --runs 0 | at least 1
          """)
  void badInputEndsWithStatus2AndOneClearMessage(String line, String cause) {
    Map<String, Object> files = Map.of("MODEL", ROD, "READINGS", READINGS);
    Dgp run =
        Dgp.run(
            Arrays.stream(line.split(" ", -1))
                .map(word -> files.getOrDefault(word, word))
                .toArray());

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err())
        .startsWith("error: ")
        .contains(cause)
        .doesNotContain("Exception", "\tat ");
  }

  @Test
  void aFaultThatShowsLateStillNamesItsLineInTheModel() throws IOException {
    String text = Files.readString(ROD).replace("baseline: 20", "baseline: log(x - 0.1)");
    Path model = Files.writeString(folder.resolve("model.yaml"), text);
    String place =
        "error: "
            + model
            + ":"
            + text.substring(0, text.indexOf("\nbaseline:") + 2).lines().count()
            + ": baseline: ";

    assertThat(Dgp.run("simulate", model, "--steps", 1, "--random", 100).err()).startsWith(place);
    assertThat(
            Dgp.run("estimate", model, READINGS, "--grid", 1, "--plot", folder.resolve("plot.png"))
                .err()
                .lines())
        .last()
        .asString()
        .startsWith(place);
  }

  @Test
  void aContradictionNamesItsLineAndLeavesNoFile() throws IOException {
    Path readings =
        Files.writeString(
            folder.resolve("exact.csv"), "t,x,value\n0,0.5,0.5\n10,0.5,0.5\n20,0.5,0.6\n");

    Dgp run =
        Dgp.run(
            "estimate",
            ROD,
            readings,
            "--set",
            "dynamics={type: identity}",
            "--set",
            "disturbance={type: zero}",
            "--set",
            "noise.variance=0",
            "--out",
            folder.resolve("out.csv"),
            "--plot",
            folder.resolve("out.png"));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("exact.csv:4: the reading 0.6 at 0.5 contradicts");
    assertThat(folder.toFile().list()).containsExactly("exact.csv");
  }

  @Test
  void stepsBeforeTheFirstReadingShowThePriorInAnyLocale() {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      String csv =
          Dgp.run(
                  "estimate",
                  ROD,
                  READINGS,
                  "--grid",
                  3,
                  "--set",
                  "start=-20",
                  "--set",
                  "prior.mean=0")
              .result();

      assertThat(csv.lines()).hasSize(1 + 3 * 33);
      assertThat(csv).startsWith("t,x,component,mean,sd\n-20,0,value,20,0\n-20,0.5,value,20,");
    } finally {
      Locale.setDefault(usual);
    }
  }

  @Test
  void aSimulatedFieldIsEstimatedWithinItsBand() throws IOException {
    Path canal = Dgp.ROOT.resolve("examples/canal.yaml");
    Path readings = folder.resolve("readings.csv");
    Path truth = folder.resolve("truth.csv");
    Path sensors =
        Files.writeString(folder.resolve("sensors.csv"), "x,component\n13,position\n71,velocity\n");
    Dgp.run("simulate", canal, "--steps", 30, "--random", 3, "--truth", truth, "--grid", 11)
        .result();
    String sameField = Files.readString(truth);

    Dgp.run(
            "simulate",
            canal,
            "--steps",
            30,
            "--sensors",
            sensors,
            "--out",
            readings,
            "--truth",
            truth,
            "--grid",
            11)
        .result();
    String csv = Dgp.run("estimate", canal, readings, "--grid", 11).result();

    assertThat(truth).hasContent(sameField);
    assertThat(Files.readAllLines(readings))
        .hasSize(61)
        .element(2)
        .asString()
        .startsWith("0,71,velocity,");
    double[] actual = Dgp.column(sameField, "value");
    double[] mean = Dgp.column(csv, "mean");
    double[] sd = Dgp.column(csv, "sd");
    assertThat(
            IntStream.range(0, mean.length)
                .filter(i -> Math.abs(actual[i] - mean[i]) <= 1.96 * sd[i])
                .count())
        .isGreaterThan(mean.length * 85L / 100);
    assertThat(Dgp.rmse(mean, actual)).isLessThan(0.6 * Dgp.rmse(new double[mean.length], actual));
  }

  @Test
  void memoryDoesNotGrowWithTheSteps() throws IOException, InterruptedException {
    // Keeping the covariance of every step would take 50 times this heap.
    Path readings =
        Files.writeString(folder.resolve("long.csv"), "t,x,value\n0,0.5,21\n1000000,0.5,22\n");
    Path out = folder.resolve("out.csv");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx24m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "estimate",
                ROD.toString(),
                readings.toString(),
                "--grid",
                "1",
                "--out",
                out.toString())
            .redirectErrorStream(true)
            .start();

    assertThat(process.getInputStream()).asString(UTF_8).doesNotContain("error");
    assertThat(process.waitFor()).isZero();
    assertThat(Files.readAllLines(out)).hasSize(100_002);
  }
}
