package org.dynamicgp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.series.Frame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimesTest {
  private static final ReadOptions NONE = ReadOptions.none();

  @TempDir Path folder;

  /** Reads one reading at each of some times, which are parted by tildes. */
  private Readings read(String times, ReadOptions options, String... overrides) {
    String rows = times.replace("~", ";0.5;1\n") + ";0.5;1\n";
    String[] model =
        Stream.concat(Stream.of("dt=10min"), Stream.of(overrides)).toArray(String[]::new);
    return Contents.read(folder, "t;x;value\n" + rows, options, model);
  }

  private static double seconds(String utc) {
    return Instant.parse(utc).toEpochMilli() / 1000.0;
  }

  private static List<Double> times(Readings readings) {
    return readings.series().frames().stream().map(Frame::time).toList();
  }

  private static List<String> texts(Readings readings) {
    return times(readings).stream().map(readings.timeFormat()::format).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2024-01-31T09:30:00            | 2024-01-31T09:30:00Z    | 2024-02-01T13:30:00
          2024-01-31 09:30               | 2024-01-31T09:30:00Z    | 2024-02-01 13:30
          2024-01-31T09:30:00.250Z       | 2024-01-31T09:30:00.25Z | 2024-02-01T13:30:00.250Z
          2024-01-31T09:30:00,000+05:30  | 2024-01-31T04:00:00Z    | 2024-02-01T13:30:00,000+05:30
          2024-01-31 09:30:00 -0500      | 2024-01-31T14:30:00Z    | 2024-02-01 13:30:00 -0500
          2024-01-31 09:30:00+00         | 2024-01-31T09:30:00Z    | 2024-02-01 13:30:00+00
          2024-01-31 09:30:00 UTC        | 2024-01-31T09:30:00Z    | 2024-02-01 13:30:00 UTC
          20240131T093000Z               | 2024-01-31T09:30:00Z    | 20240201T133000Z
          2024/1/31 9:30                 | 2024-01-31T09:30:00Z    | 2024/2/1 13:30
          31/01/2024 09:30               | 2024-01-31T09:30:00Z    | 01/02/2024 13:30
          31.01.2024 09:30:00            | 2024-01-31T09:30:00Z    | 01.02.2024 13:30:00
          1/31/2024 9:30:00 AM           | 2024-01-31T09:30:00Z    | 2/1/2024 1:30:00 PM
          1/31/24 12:30 am               | 2024-01-31T00:30:00Z    | 2/1/24 4:30 am
          31-Jan-24 09:30                | 2024-01-31T09:30:00Z    | 01-Feb-24 13:30
          31 January 2024 09:30          | 2024-01-31T09:30:00Z    | 01 February 2024 13:30
          Jan 31, 2024, 9:30 PM          | 2024-01-31T21:30:00Z    | Feb 2, 2024, 1:30 AM
          1969-12-31T09:30:00.5          | 1969-12-31T09:30:00.5Z  | 1970-01-01T13:30:00.5
          9:30:00                        | 1970-01-01T09:30:00Z    | 37:30:00
          """)
  void aSpellingIsReadAndWrittenBack(String text, String utc, String after28Hours) {
    Readings readings = read(text, NONE);
    TimeFormat format = readings.timeFormat();

    assertThat(times(readings)).containsExactly(seconds(utc));
    assertThat(format.format(seconds(utc))).isEqualTo(text);
    assertThat(format.format(seconds(utc) + 28 * 3600)).isEqualTo(after28Hours);
    assertThat(format.parse(after28Hours)).isEqualTo(seconds(utc) + 28 * 3600);
  }

  @Test
  void resultsGetTheDigitsThatTheyNeed() {
    double day = seconds("2024-01-31T00:00:00Z");

    assertThat(texts(read("2024-01-31", NONE, "dt=1d"))).containsExactly("2024-01-31");
    assertThat(texts(read("2024-01-31~2024-01-31 10:00:00", NONE, "dt=1d")))
        .startsWith("2024-01-31 00:00:00");
    assertThat(texts(read("2024-01-31", NONE, "dt=12h"))).containsExactly("2024-01-31T00:00");
    assertThat(read("2024-01-31 00:00", NONE).timeFormat().format(day + 1.001))
        .isEqualTo("2024-01-31 00:00:01.001");
  }

  @Test
  void aLaterRowOrTheUserTellsDayFromMonth() {
    double second = seconds("2024-02-01T00:00:00Z");

    assertThat(times(read("01/02/2024~13/02/2024", NONE))).startsWith(second);
    assertThat(times(read("02/01/2024~02/13/2024", NONE))).startsWith(second);
    assertThat(times(read("02/01/2024", NONE.withDateOrder("MDY")))).containsExactly(second);
    assertThat(times(read("24.02.01", NONE.withDateOrder("ymd")))).containsExactly(second);
    // The file never shows its order, so a forecast into the next day cannot be spelt like it.
    assertThat(read("02/02/2024 10:00", NONE).timeFormat().format(second))
        .isEqualTo("2024-02-01 00:00");
  }

  @Test
  void offsetsAreInstantsAndResultsKeepThem() {
    String autumn = "2024-10-27T02:50+02:00~2024-10-27T02:00+01:00~2024-10-27T02:10+01:00";
    Readings readings = read(autumn, NONE);
    double first = seconds("2024-10-27T00:50:00Z");

    assertThat(times(readings)).containsExactly(first, first + 600, first + 1200);
    assertThat(String.join("~", texts(readings))).isEqualTo(autumn);
  }

  @Test
  void aTimeZoneAppliesToTheReadingsAndTheStart() {
    ReadOptions berlin = NONE.withTimeZone("Europe/Berlin");
    Readings spring = read("2024-03-31 01:50~2024-03-31 03:00", berlin, "start=2024-03-31 01:00");
    double start = seconds("2024-03-31T00:00:00Z");

    assertThat(spring.series().start()).isEqualTo(start);
    assertThat(times(spring)).containsExactly(start + 3000, start + 3600);
    assertThat(texts(spring)).containsExactly("2024-03-31 01:50", "2024-03-31 03:00");
    assertThat(spring.timeFormat().format(seconds("2024-10-27T01:30:00Z")))
        .isEqualTo("2024-10-27 02:30+01:00");
    assertThatThrownBy(() -> read("2024-10-27 02:30", berlin)).hasMessageContaining("occurs twice");
    assertThatThrownBy(() -> read("2024-03-31 02:30", berlin))
        .hasMessageContaining("does not occur");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          01/01/2024~01/02/2024                 | dt=1d    | csv:3: '01/02/2024' could be 2024-02-01 (dmy) or 2024-01-02 (mdy)
          01.02.2024                            | dt=1d    | --date-order
          13/01/24                              | dt=1d    | could be 2024-01-13 (dmy) or 2013-01-24 (ymd)
          13/01/2024~01/14/2024                 | dt=1d    | csv:3: t = '01/14/2024' is not a date in the order of the others, dmy
          2023-02-29                            | dt=1d    | not a date of the calendar
          2024-01-31 25:00                      | dt=1d    | no valid time of day
          2024-01-31 10:00Z~2024-01-31 11:00    | dt=1h    | csv:3: t = '2024-01-31 11:00' has no offset
          2024-01-31~5                          | dt=1d    | '5' is a plain number, but other times are each a date
          2024-01-31                            | dt=1     | the model's dt needs a unit
          45322~45323                           | dt=1d    | csv:3: t = 45323 has no unit
          1706695200000                         | dt=1s    | has no unit
          23:50~00:00                           | dt=10min | midnight may lie between
          2024-01-31~4024-01-31                 | dt=1min  | csv:3: t = 4024-01-31T00:00 is 10000000 or more steps after 2024-01-31T00:00
          2024-01-31                            | start=0  | start: '0' is a plain number
          2024-01-31 10:00+01:00                | start=2024-01-31 09:00 | start: '2024-01-31 09:00' has no offset
          2024-01-31 10:00                      | start=2024-02-01       | is before the model's start, 2024-02-01 00:00
          2024-01-31                            | start=01/02/2024       | cannot be told apart
          0                                     | dt=1M    | expected a number, or a duration
          0                                     | dt=0s    | dt is 0
          """)
  void timesThatCouldBeMisreadAreRefused(String times, String override, String message) {
    assertThatThrownBy(() -> read(times, NONE, override))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "10min,600",
    "1h 30min,5400",
    "1.1 hours,3960",
    "PT10M,600",
    "250ms,0.25",
    "2w,1209600"
  })
  void aDurationIsSeconds(String dt, double seconds) {
    assertThat(Samples.model(folder, "dt=" + dt).model().dt()).isEqualTo(seconds);
  }

  @Test
  void ratesArePerSecond() {
    Readings stamped = read("2024-01-31 10:00~2024-01-31 10:25", NONE, "dynamics.diffusivity=1e-5");
    double expected =
        read("0~1500", NONE, "dt=600")
            .series()
            .logLikelihood(Samples.model(folder, "dt=600", "dynamics.diffusivity=1e-5").project());

    assertThat(
            stamped
                .series()
                .logLikelihood(
                    Samples.model(folder, "dt=10min", "dynamics.diffusivity=1e-5").project()))
        .isCloseTo(expected, within(1e-10));
  }

  @Test
  void numbersBesideADurationCountSecondsWithAWarning() {
    assertThat(read("0~1200", NONE).warnings()).singleElement().asString().contains("seconds");
  }

  @Test
  void aDateAndATimeInTwoColumnsAreJoinedButNeverTakenAlone() {
    String text = "Date,Time,x,value\n31/01/2024,23:50,0.5,1\n01/02/2024,00:00,0.5,2\n";

    assertThat(
            Contents.of(Contents.read(folder, text, NONE.withColumn("t", "Date+Time"), "dt=10min")))
        .containsExactly("31/01/2024 23:50 0.5 1", "01/02/2024 00:00 0.5 2");
    for (String half : List.of("Date", "Time")) {
      assertThatThrownBy(() -> Contents.read(folder, text, NONE.withColumn("t", half), "dt=10min"))
          .hasMessageContaining("--columns 't=Date+Time'");
    }
  }

  @Test
  void pointsAndHeldOutReadingsShareTheClockOfTheReadings() {
    Readings readings = read("13/01/2024 10:00", NONE);
    double later = seconds("2024-02-01T00:00:00Z");
    Path file = Samples.write(folder, "other.csv", "t,x,value\n01/02/2024,0.5,1\n,0.25,\n");
    ModelFile model = Samples.model(folder, "dt=10min");

    assertThat(times(readings.readBeside(file))).containsExactly(later);
    assertThat(readings.readBeside(file).series().start()).isEqualTo(readings.series().start());
    assertThat(Points.read(file, model, NONE, readings.timeFormat(), t -> {}))
        .map(Point::time)
        .containsExactly(OptionalDouble.of(later), OptionalDouble.empty());
    assertThatThrownBy(
            () ->
                Points.read(
                    file, model, NONE, readings.timeFormat(), t -> Require.positive("t", -t)))
        .hasMessageContaining("other.csv:2: t is");
  }

  @Test
  void aResumedRunKeepsItsStartAndItsFormWithoutANewReading() {
    Readings before = read("13/01/2024 10:00~13/01/2024 10:10", NONE);
    double start = before.series().start();
    ReadOptions resumed =
        NONE.resuming(start, start + 600, before.timeFormat().describe(start + 600));
    Readings empty = Contents.read(folder, "t,x,value\n", resumed, "dt=10min");

    assertThat(empty.series().frames()).isEmpty();
    assertThat(empty.series().start()).isEqualTo(start);
    assertThat(empty.timeFormat().format(start + 1200)).isEqualTo("13/01/2024 10:20");
    assertThat(times(read("02/01/2024 00:00", resumed.withDateOrder("mdy"))))
        .containsExactly(seconds("2024-02-01T00:00:00Z"));
    assertThat(times(read("01/02/2024 00:00", resumed)))
        .containsExactly(seconds("2024-02-01T00:00:00Z"));
  }

  @Test
  void aTableWithoutReadingsHasTheFormOfTheStart() {
    ModelFile model = Samples.model(folder, "dt=10min", "start=2024-01-31T10:00:00+01:00");

    assertThat(model.timeFormat().format(model.start().orElseThrow() + 600))
        .isEqualTo("2024-01-31T10:10:00+01:00");
  }
}
