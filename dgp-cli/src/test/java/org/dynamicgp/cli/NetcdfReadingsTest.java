package org.dynamicgp.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.cli.NetcdfSamples.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.ReadOptions;
import org.dynamicgp.io.Readings;
import org.dynamicgp.io.ReadingsSurvey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetcdfReadingsTest {
  @TempDir Path folder;

  private ModelFile model(String... overrides) {
    return NetcdfSamples.model(folder, overrides);
  }

  /** Returns the time, the position and the value of each reading. */
  private static double[] numbers(Readings readings) {
    return readings.series().frames().stream()
        .flatMap(frame -> frame.readings().stream().map(reading -> numbers(frame, reading)))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static double[] numbers(Frame frame, Reading reading) {
    double[] x = reading.sensor().position();
    return new double[] {frame.time(), x[0], x[1], reading.value()};
  }

  private double[] expected() {
    return numbers(Readings.read(NetcdfSamples.table(folder), model()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "classic.nc",
        "offset64.nc",
        "cdf5.nc",
        "chunked.nc",
        "transposed.nc",
        "stations.nc",
        "frames"
      })
  void everyLayoutGivesTheReadingsOfTheTable(String name) {
    Readings readings = Readings.read(sample(name), model());

    assertThat(numbers(readings)).containsExactly(expected(), within(1e-12));
    assertThat(readings.count()).isEqualTo(60);
    assertThat(readings.warnings()).isEmpty();
    assertThat(readings.timeFormat().format(readings.series().end()))
        .isEqualTo("2024-03-01T12:20:00Z");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fill",
        "marked",
        "nan",
        "ranged",
        "unpacked_range",
        "unsigned",
        "default",
        "unwritten"
      })
  void missingValuesAreLeftOut(String variable) {
    Readings readings =
        Readings.read(sample("missing.nc"), model(), ReadOptions.none().withVariable(variable));

    assertThat(numbers(readings)).containsExactly(Arrays.copyOf(expected(), 4 * 40));
    assertThat(readings.series().frames()).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({"transposed.nc, across, up", "stations.nc, easting, northing", "frames, x, y"})
  void aSurveyFindsTheAxesAndTheStepWithoutAModel(String name, String east, String north) {
    ReadingsSurvey survey =
        ReadingsSurvey.read(sample(name), ReadOptions.none(), List.of(), List.of());

    assertThat(survey.axes()).containsExactly(east, north);
    assertThat(survey.dtText()).isEqualTo("10min");
    assertThat(survey.listedSensors()).hasSize(20);
  }

  @Test
  void aCodeIsFoundThoughUnpackingRoundsIt() {
    ModelFile model = model("domain={lon: [0, 360], lat: [50, 51]}");

    // The file stores 12 tenths, and 12 * 0.1 is not 1.2 in double precision.
    assertThat(
            Readings.read(sample("globe.nc"), model, ReadOptions.none().withMissing("1.2")).count())
        .isEqualTo(Readings.read(sample("globe.nc"), model).count() - 1);
  }

  @Test
  void theUsersOwnCodesAndNamesApply() {
    ReadOptions options =
        ReadOptions.none().withMissing("11").withColumn("x", "y").withColumn("y", "x");
    Readings readings =
        Readings.read(sample("classic.nc"), model("domain={x: [0, 4], y: [0, 5]}"), options);

    assertThat(readings.count()).isEqualTo(59);
    assertThat(readings.series().frames().get(0).readings().get(0))
        .hasToString(
            sample("classic.nc") + " at t = 2024-03-01T12:00:00Z: the reading 13 at (0.5, 1.5)");
  }

  @Test
  void framesOfDifferentFilesShareTheirSensors() {
    List<Frame> frames = Readings.read(sample("frames"), model()).series().frames();

    for (int i = 0; i < 20; i++) {
      assertThat(frames.get(2).readings().get(i).sensor())
          .isSameAs(frames.get(0).readings().get(i).sensor());
    }
  }

  @Test
  void pixelsOutsideTheDomainAreLeftOutWithAWarning() {
    Readings readings = Readings.read(sample("chunked.nc"), model("domain={x: [2, 4], y: [1, 2]}"));

    assertThat(readings.series().frames().get(1).readings())
        .extracting(Reading::value)
        .containsExactly(135.0, 137.0);
    assertThat(readings.warnings()).singleElement().asString().contains("only 2 of the 20 pixels");
  }

  @Test
  void longitudesWrapAndSinglePrecisionReachesTheEndsOfTheDomain() {
    ModelFile model = model("domain={x: [-2.4, 3.6], y: [50.1, 51]}", "geometry=geographic");
    Frame frame = Readings.read(sample("globe.nc"), model).series().frames().get(0);

    assertThat(frame.time()).isEqualTo(30);
    assertThat(frame.readings()).hasSize(6);
    for (Reading reading : frame.readings()) {
      assertThat(reading.sensor().position())
          .containsExactly(new double[] {reading.value(), 50.1}, within(1e-4));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          missing.nc | dt=10min | the readings could be in 'default', 'fill',
          noleap.nc  | dt=10min | the time 'time' has the calendar 'noleap'
          levels.nc  | dt=10min | 'rain' has 2 values along 'level'
          szip.nc    | dt=10min | 'rain' is compressed with the filter szip
          gaps.nc    | dt=10min | a sparse or growing array in the format of HDF5 1.10
          circle.nc  | dt=10min | damaged or incomplete
          huge.nc    | dt=10min | a frame has 9000000 pixels to read, and the limit is 4194304
          classic.nc | start=2024-03-01T12:10 | t = 2024-03-01T12:00:00Z is before the model's start
          classic.nc | domain={x: [7, 9], y: [0, 4]} | the file has x from 0.5 to 4.5 km and y from
          classic.nc | domain={x: [0, 5], r: [0, 4]} | as in --columns r=NAME
          """)
  void whatCannotBeReadIsRefusedWithItsFileAndCause(String name, String override, String cause) {
    assertThatThrownBy(() -> Readings.read(sample(name), model(override)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(sample(name) + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void datesNeedAStepWithAUnit() {
    ModelFile plain =
        ModelFile.parse(NetcdfSamples.MODEL.replace("10min\ntime-unit: min", "10"), "model");

    assertThatThrownBy(() -> Readings.read(sample("classic.nc"), plain))
        .hasMessageContaining("the times are dates, so the model's dt needs a unit");
  }

  @Test
  void filesThatAreNotOneRecordAreRefused() {
    for (List<String> pair :
        List.of(
            List.of("offset64.nc", "t = 2024-03-01T12:00:00Z has a frame already, in "),
            List.of("frames", "it has 'rain' at times that are dates, but "),
            List.of("make_samples.py", "make_samples.py: this is not NetCDF"))) {
      List<Path> files = List.of(sample("classic.nc"), sample(pair.get(0)));

      assertThatThrownBy(() -> Readings.read(files, model(), ReadOptions.none()))
          .hasMessageContaining(pair.get(1));
    }
  }

  @Test
  void aFileThatIsReplacedDuringTheRunIsRefused() throws IOException {
    Path last = Files.copy(sample("frames/b.nc"), folder.resolve("b.nc"));
    Readings readings =
        Readings.read(List.of(sample("frames/c.nc"), last), model(), ReadOptions.none());
    Files.copy(sample("frames/a.nc"), last, StandardCopyOption.REPLACE_EXISTING);

    assertThatThrownBy(readings::count)
        .hasMessage(last + ": the file has changed since the run began");
  }

  @ParameterizedTest
  @ValueSource(strings = {"classic.nc", "cdf5.nc", "chunked.nc"})
  void aTruncatedFileIsRefusedWhereverItEnds(String name) throws IOException {
    byte[] whole = Files.readAllBytes(sample(name));
    ModelFile model = model();
    for (int length = whole.length - 1; length >= 8; length -= whole.length / 40) {
      Path cut = Files.write(folder.resolve("cut.nc"), Arrays.copyOf(whole, length));

      assertThatThrownBy(() -> Readings.read(cut, model))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("damaged or incomplete");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"classic.nc", "cdf5.nc", "chunked.nc"})
  void damagedBytesGiveReadingsOrARefusalButNoOtherFailure(String name) throws IOException {
    byte[] whole = Files.readAllBytes(sample(name));
    ModelFile model = model();
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 150; trial++) {
      byte[] bytes = whole.clone();
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 + random.nextInt(255));
      Path file = Files.write(folder.resolve("damaged.nc"), bytes);
      try {
        assertThat(Readings.read(file, model).count()).isBetween(1, 60);
      } catch (InputException e) {
        assertThat(e).hasMessageContaining(file.toString());
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  @Test
  void thePublishedRadarFrameHasItsKnownSum() {
    Path first = Dgp.shared("data/66_20201031_040000.prcp-c10.nc");
    Readings readings = Readings.read(first, model("domain={x: [-128, 128], y: [-128, 128]}"));
    Frame frame = readings.series().frames().get(0);

    assertThat(frame.readings().stream().mapToDouble(Reading::value).sum())
        .isCloseTo(111_782.1, within(0.01));
    assertThat(readings.timeFormat().format(frame.time())).isEqualTo("2020-10-31T04:00:00Z");
  }
}
