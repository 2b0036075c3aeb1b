package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataFilesTest {
  private static final Path MODEL = Dgp.ROOT.resolve("examples/rod.yaml");

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "data", ".csv"), text);
  }

  private static String estimate(Object... arguments) {
    Dgp run =
        Dgp.run(
            Stream.concat(Stream.of("estimate", MODEL, "--grid", 3), Stream.of(arguments))
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return run.out();
  }

  @Test
  void theLayoutsInTheManualGiveOneResult() throws IOException {
    List<String> tables =
        Pattern.compile("(?s)```csv\n(.*?)```")
            .matcher(Files.readString(Dgp.ROOT.resolve("docs/data-files.md")))
            .results()
            .map(block -> block.group(1))
            .toList();
    Path sensors = file(tables.get(1));
    String expected = estimate(file(tables.get(0)));

    assertThat(estimate(file(tables.get(2)), "--sensors", sensors)).isEqualTo(expected);
    assertThat(estimate(file(tables.get(3)), "--sensors", sensors)).isEqualTo(expected);
  }

  @Test
  void theOptionsRepairALogWithoutAHeader() throws IOException {
    Path log = file("0,0.5,21.5\n0,0.5,21.5\n10,0.5,-9999.0\n10,0.75,MM\n10,0.25,22\n");

    assertThat(
            estimate(
                log,
                "--columns",
                "t=1,x=2,value=3",
                "--missing",
                "-9999,MM",
                "--duplicates",
                "drop"))
        .isEqualTo(estimate(file("t,x,value\n0,0.5,21.5\n10,0.25,22\n")));
  }

  @Test
  void aSpreadsheetsExportGivesTheSameEstimatesAtItsOwnTimes() throws IOException {
    String expected = estimate(file("t,x,value\n0,0.5,21.5\n10,0.25,22\n"));
    Path export =
        file("Tag;Zeit;x;Temp, innen\n01.02.2024;23:59:50;0,5;21,5\n02.02.2024;00:00:00;0,25;22\n");

    assertThat(
            estimate(
                export,
                "--set",
                "dt=10s",
                "--date-order",
                "dmy",
                "--columns",
                "value=Temp, innen,t=Tag+Zeit"))
        .isEqualTo(
            expected
                .replace("\n0,", "\n01.02.2024 23:59:50,")
                .replace("\n10,", "\n02.02.2024 00:00:00,"));
  }

  @Test
  void simulatedTimestampsAreReadBack() throws IOException {
    String start = "start=2024-01-31T23:59:50+01:00";
    String readings =
        Dgp.run(
                "simulate",
                MODEL,
                "--steps",
                2,
                "--random",
                1,
                "--resolution",
                129,
                "--set",
                "dt=10s",
                "--set",
                start)
            .result();

    assertThat(readings).contains("\n2024-02-01T00:00:00+01:00,");
    assertThat(estimate(file(readings), "--set", "dt=10s", "--set", start))
        .contains("\n2024-02-01T00:00:00+01:00,");
  }

  @ParameterizedTest
  @CsvSource({
    "--columns, Time",
    "--date-order, dym",
    "--time-zone, Mars",
    "--decimal, dot",
    "--encoding, ?"
  })
  void aFaultyOptionIsNamed(String option, String value) {
    Dgp run = Dgp.run("evaluate", MODEL, Dgp.ROOT.resolve("examples/rod.csv"), option, value);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).startsWith("error: " + option + ": ");
  }

  @Test
  void theAuthorsMatlabFileGivesTheEstimatesOfItsCsvForm() throws IOException {
    Path source = Dgp.shared("cases/authors-heat-data");
    String expected = Files.readString(source.resolve("filtered.csv"));

    String csv =
        Dgp.run(
                "estimate",
                source.resolve("model.yaml"),
                Dgp.shared("data/heat_equation_simulation.mat"),
                "--at",
                source.resolve("points.csv"))
            .out();

    for (String column : List.of("t", "mean", "sd")) {
      double[] values = Dgp.column(expected, column);
      double scale = Arrays.stream(values).map(Math::abs).max().orElseThrow();
      assertThat(Dgp.column(csv, column)).containsExactly(values, within(1e-6 * scale));
    }
  }
}
