package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.cli.NetcdfSamples.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.NetcdfOutput;
import org.dynamicgp.io.Outputs;
import org.dynamicgp.io.Points;
import org.dynamicgp.io.ReadOptions;
import org.dynamicgp.io.Readings;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetcdfCommandTest {
  @TempDir Path folder;
  private Path model;
  private Path table;
  private Path out;

  @BeforeEach
  void writeFiles() {
    model = NetcdfSamples.model(folder);
    table = NetcdfSamples.table(folder);
    out = folder.resolve("out.nc");
  }

  /** Runs a command on the model. A text is split into its words. */
  private Dgp dgp(String command, Object... arguments) {
    List<Object> all = new ArrayList<>(List.of(command, model));
    for (Object each : arguments) {
      all.addAll(each instanceof String words ? List.of(words.split(" ")) : List.of(each));
    }
    return Dgp.run(all.toArray());
  }

  private String run(String command, Object... arguments) {
    return dgp(command, arguments).resultDespiteWarnings();
  }

  private List<Reading> read(Path file, String variable) {
    ReadOptions options = ReadOptions.none().withVariable(variable);
    return Readings.read(file, ModelFile.read(model), options).series().frames().stream()
        .flatMap(frame -> frame.readings().stream())
        .toList();
  }

  private double[] values(Path file, String variable) {
    return read(file, variable).stream().mapToDouble(Reading::value).toArray();
  }

  @Test
  void everyCommandTreatsFramesAsItTreatsTheTable() throws IOException {
    Path centres = Files.write(folder.resolve("centres.csv"), centres(Files.readAllLines(table)));
    Path frames = sample("chunked.nc");

    assertThat(run("estimate", frames, "--forecast 1"))
        .isEqualTo(run("estimate", table, "--forecast 1 --at", centres));
    assertThat(run("estimate", frames, "--smooth --grid 3"))
        .isEqualTo(run("estimate", table, "--smooth --grid 3"));
    assertThat(run("evaluate", frames, "--horizon 2 --folds 2"))
        .isEqualTo(run("evaluate", table, "--horizon 2 --folds 2"));
    assertThat(run("evaluate", table, "--holdout", frames))
        .isEqualTo(run("evaluate", frames, "--holdout", table));
    assertThat(dgp("fit", frames, "--free disturbance.variance").out())
        .contains("variance")
        .isEqualTo(dgp("fit", table, "--free disturbance.variance").out());
    assertThat(dgp("place", "--count 1 --after", frames).out())
        .isNotEmpty()
        .isEqualTo(dgp("place", "--count 1 --after", table).out());
  }

  private static List<String> centres(List<String> rows) {
    return rows.stream().limit(21).map(row -> row.replaceAll("^[^,]*,|,[^,]*$", "")).toList();
  }

  @Test
  void aResumedRunContinuesWithTheNewFiles() {
    Path state = folder.resolve("state");
    String whole = run("estimate", sample("frames"));
    String first =
        run("estimate", sample("frames/a.nc"), sample("frames/c.nc"), "--save-state", state);
    Dgp second = dgp("estimate", sample("frames"), "--resume", state);

    assertThat(first + second.out().substring(second.out().indexOf('\n') + 1)).isEqualTo(whole);
    run("estimate", sample("frames"), "--resume", state, "--out", out);
    assertThat(values(out, "mean")).containsExactly(Dgp.column(second.out(), "mean"));
    assertThat(second.err()).contains("skipped 40 readings up to t = 2024-03-01T12:10:00Z");
  }

  @ParameterizedTest
  @CsvSource({
    "chunked.nc, --forecast 2, mean sd",
    "transposed.nc, --smooth, mean sd",
    "stations.nc, --grid 3, mean sd",
    "classic.nc, --set transform=log --set prior.mean=4 --set disturbance.variance=1,"
        + " mean sd median lower upper"
  })
  void theResultHoldsTheColumnsOfTheTable(String name, String options, String columns) {
    String csv = run("estimate", sample(name), options);
    run("estimate", sample(name), options, "--out", out);

    for (String column : columns.split(" ", -1)) {
      assertThat(values(out, column)).containsExactly(Dgp.column(csv, column));
    }
    assertThat(
            read(out, "mean").stream().mapToDouble(each -> each.sensor().position()[1]).toArray())
        .containsExactly(Dgp.column(csv, "y"));
  }

  @Test
  void scatteredPointsAndATableOfReadingsGiveNetcdfToo() {
    Path points = NetcdfSamples.write(folder.resolve("points.csv"), "x,y\n1,3\n2,1\n4,2\n");
    String csv = run("estimate", table, "--at", points);
    run("estimate", table, "--at", points, "--out", out);

    assertThat(values(out, "sd")).containsExactly(Dgp.column(csv, "sd"));
    assertThat(Dgp.column(run("estimate", out), "y")).containsExactly(3, 1, 2, 3, 1, 2, 3, 1, 2);
  }

  @ParameterizedTest
  @CsvSource({
    "dt=10min, start=2024-03-01T12:00:00Z",
    "dt=1mo, start=2024-01-01T00:00:00Z",
    "dt=10min, start=08:00",
    "dt=0.1, time-unit=h",
    "dt=1, time-unit=10min"
  })
  void simulatedFramesAreTheSimulatedTable(String step, String clock) {
    String options = "--set " + step + " --set " + clock;
    String draw = options + " --steps 3 --pixels 5,4 --resolution 15";
    Path csv = NetcdfSamples.write(folder.resolve("drawn.csv"), run("simulate", draw));
    run("simulate", draw, "--out", out);
    run("simulate", draw, "--frames", folder.resolve("frames"));
    String expected = run("estimate", csv, options, "--grid 2");

    assertThat(run("estimate", out, options, "--grid 2")).isEqualTo(expected);
    assertThat(run("estimate", folder.resolve("frames"), options, "--grid 2")).isEqualTo(expected);
  }

  @Test
  void theSimulatedTruthIsOnThePixels() {
    Path truth = folder.resolve("truth.nc");
    run("simulate", "--steps 2 --pixels 6 --resolution 15 --out", out, "--truth", truth);

    assertThat(Dgp.rmse(values(out, "value"), values(truth, "value"))).isCloseTo(1, within(0.3));
  }

  @Test
  void eachComponentHasItsOwnVariables() {
    model = Dgp.ROOT.resolve("dgp-cli/src/test/resources/cases/wave-smoothed/model.yaml");
    Path readings = model.resolveSibling("readings.csv");
    double[] means = Dgp.column(run("estimate", readings, "--grid 3"), "mean");
    run("estimate", readings, "--grid 3 --out", out);
    String second = ModelFile.read(model).model().components().get(1) + "_mean";

    assertThat(values(out, second)).startsWith(Arrays.copyOfRange(means, 3, 6));
    assertThat(read(out, second)).allMatch(reading -> reading.sensor().component() == 1);
  }

  @Test
  void whatNetcdfCannotHoldIsRefusedAndLeavesNoFile() throws IOException {
    Path timed = NetcdfSamples.write(folder.resolve("at.csv"), "t,x,y\n2024-03-01T12:00Z,1,1\n");

    assertThat(dgp("estimate", table, "--total --out", out).err()).contains("not means or totals");
    assertThat(dgp("estimate", table, "--at", timed, "--out", out).err())
        .contains("the same points at every step");
    assertThat(dgp("estimate", "- --save-state", folder.resolve("state"), "--out", out).err())
        .contains("grows step by step");
    assertThat(dgp("simulate", "--steps 2 --random 3 --resolution 15 --out", out).err())
        .contains("sensors that do not move");
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).containsExactlyInAnyOrder(model, table, timed);
    }
  }

  @Test
  void aFolderOfFramesIsNotMixedWithOtherResults() {
    Path frames = folder.resolve("frames");
    run("simulate", "--steps 3 --pixels 4 --resolution 15 --frames", frames);

    assertThat(dgp("simulate", "--steps 2 --pixels 4 --resolution 15 --frames", frames).err())
        .contains("frame-002.nc would be read as one of the new frames");
    assertThat(dgp("estimate", frames, "--out", frames.resolve("out.nc")).err())
        .contains("the NetCDF files in that folder are this command's readings");
  }

  @Test
  void misplacedFilesAreExplained() {
    assertThat(dgp("estimate", table, table).err())
        .contains("only NetCDF frames can be in several");
    assertThat(dgp("estimate", table, "--at", sample("chunked.nc")).err())
        .contains("this is NetCDF, which serves only as a whole file of readings");
    assertThat(Dgp.run("init", sample("noleap.nc")).err()).contains("has the calendar 'noleap'");
  }

  @Test
  void filesOnDifferentGridsAreReportedOnTheLatest() {
    Path later = folder.resolve("later.nc");
    String draw = "--resolution 15 --set start=2024-03-01T";
    run("simulate", draw + "12:00Z --steps 2 --pixels 5,4 --out", out);
    run("simulate", draw + "12:20Z --steps 1 --pixels 2,1 --out", later);

    assertThat(Dgp.column(run("estimate", later, out), "x"))
        .containsExactly(1.25, 3.75, 1.25, 3.75, 1.25, 3.75);
    assertThat(Dgp.numbers(run("evaluate", later, out), "readings")).contains(42);
  }

  @Test
  void aRecordThatIsLargerThanTheHeapIsFiltered() throws Exception {
    ModelFile file = ModelFile.read(model);
    List<Sensor> pixels = Points.pixels(file.domain(), 100).stream().map(Sensor::at).toList();
    try (Outputs outputs = new Outputs(List.of())) {
      NetcdfOutput frames =
          NetcdfOutput.toFile(outputs.open(out), file, file.timeFormat(), pixels, "value");
      for (int k = 0; k < 400; k++) {
        double[] values = new double[pixels.size()];
        Arrays.fill(values, k);
        frames.frame(10 * k, values);
      }
      outputs.commit();
    }
    Dgp run = Dgp.inHeap("30m", "estimate", model, out, "--set", "basis.size=1", "--grid", 1);

    assertThat(Files.size(out)).isGreaterThan(30 << 20);
    assertThat(Dgp.column(run.resultDespiteWarnings(), "mean")[399]).isCloseTo(399, within(1e-3));
  }

  @Test
  void theCommandsOfTheManualRun() throws IOException {
    String page = Files.readString(Dgp.ROOT.resolve("docs/netcdf.md"));

    assertThat(Dgp.runPage(page, folder)).isNotEmpty().allSatisfy(Dgp::result);
  }
}
