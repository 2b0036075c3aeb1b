package org.dynamicgp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.dynamicgp.core.series.Frame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RepeatedHourTest {
  private static final ReadOptions NONE = ReadOptions.none();
  private static final ReadOptions BERLIN = NONE.withTimeZone("Europe/Berlin");

  @TempDir Path folder;

  /** A reading whose value is its true time, in minutes since the first. */
  private record Row(LocalDateTime local, double x, int minutes) {}

  private static List<Row> night(String zone, String change, int step) {
    Instant first = Instant.parse(change).minus(Duration.ofHours(5));
    List<Row> rows = new ArrayList<>();
    for (int minutes = 0; minutes <= 600; minutes += step) {
      for (double x : new double[] {0.25, 0.5, 0.75}) {
        rows.add(
            new Row(
                LocalDateTime.ofInstant(first.plusSeconds(60L * minutes), ZoneId.of(zone)),
                x,
                minutes));
      }
    }
    return rows;
  }

  private static List<Row> berlinNight(int step) {
    return night("Europe/Berlin", "2024-10-27T01:00:00Z", step);
  }

  private Path write(List<Row> rows) {
    return Samples.write(
        folder,
        "readings.csv",
        rows.stream()
            .map(row -> row.local + "," + row.x + "," + row.minutes + "\n")
            .collect(Collectors.joining("", "t,x,value\n", "")));
  }

  private ModelFile model() {
    return Samples.model(folder, "dt=10min", "time-unit=min");
  }

  private static void assertTrueTimes(List<Frame> frames, double start) {
    assertThat(frames)
        .isNotEmpty()
        .allSatisfy(
            frame ->
                assertThat(frame.readings())
                    .allMatch(reading -> reading.value() == frame.time() - start));
  }

  private static List<List<Row>> orders(List<Row> rows) {
    List<List<Row>> orders = new ArrayList<>();
    for (Comparator<Row> order :
        List.of(
            Comparator.comparingInt(Row::minutes),
            Comparator.comparingDouble(Row::x),
            Comparator.comparing(Row::local))) {
      List<Row> sorted = new ArrayList<>(rows.stream().sorted(order).toList());
      orders.add(List.copyOf(sorted));
      Collections.reverse(sorted);
      orders.add(sorted);
    }
    return orders;
  }

  @ParameterizedTest
  @CsvSource({
    "Europe/Berlin,2024-10-27T01:00:00Z,60",
    "Europe/Berlin,2024-10-27T01:00:00Z,10",
    "Europe/London,2019-10-27T01:00:00Z,30",
    "America/Chicago,2024-11-03T07:00:00Z,25",
    "America/Santiago,2024-04-07T03:00:00Z,60",
    "Australia/Sydney,2024-04-06T16:00:00Z,20"
  })
  void theOrderSettlesTheHourWithAZoneAndWarnsWithoutOne(String zone, String change, int step) {
    ReadOptions options = NONE.withTimeZone(zone);
    List<Row> rows = night(zone, change, step);
    // Sorting by local time hides the change unless both passes have the same times.
    for (List<Row> order : orders(rows).subList(0, 60 % step == 0 ? 6 : 4)) {
      Readings readings = Readings.read(write(order), model(), options);

      assertTrueTimes(readings.series().frames(), readings.series().start());
      assertThat(readings.warnings()).isEmpty();
      assertThat(Readings.read(write(order), model()).warnings())
          .singleElement()
          .asString()
          .contains("readings.csv:", "--time-zone");
    }
    List<Frame> streamed = TimedFiles.streamed(write(rows), model(), options);
    assertTrueTimes(streamed, streamed.get(0).time());
  }

  @ParameterizedTest
  @ValueSource(ints = {60, 30})
  void aRunResumesAtAnyTime(int step) {
    List<Row> rows = berlinNight(step);
    for (int cut = 3 * 180 / step; cut < 3 * 420 / step; cut += 3) {
      Readings before = Readings.read(write(rows.subList(0, cut)), model(), BERLIN);
      double start = before.series().start();
      assertTrueTimes(before.series().frames(), start);
      for (int end : new int[] {cut + 3, rows.size()}) {
        Path rest = write(rows.subList(cut, end));
        Readings after = Readings.read(rest, model(), TimedFiles.after(before));

        assertTrueTimes(after.series().frames(), start);
        assertThat(after.warnings()).isEmpty();
        assertTrueTimes(TimedFiles.streamed(rest, model(), TimedFiles.after(before)), start);
      }
    }
  }

  @Test
  void aSensorThatMissesOnePassIsPlacedByTheOthers() {
    List<Row> rows = berlinNight(60);
    rows.removeIf(row -> row.x == 0.5 && row.minutes == 240);
    Readings readings = Readings.read(write(rows), model(), BERLIN);

    assertTrueTimes(readings.series().frames(), readings.series().start());
    assertThat(readings.warnings()).isEmpty();
  }

  @Test
  void aRowWithoutAValueAndALateDateOrderStillCount() {
    String text =
        """
        t,x,value
        11/03/2024 00:00,0.5,0
        11/03/2024 01:00,0.5,
        11/03/2024 01:00,0.5,120
        11/03/2024 02:00,0.5,180
        11/13/2024 00:00,0.5,14460
        """;
    Readings readings =
        Readings.read(
            Samples.write(folder, "readings.csv", text),
            model(),
            NONE.withTimeZone("America/New_York"));

    assertTrueTimes(readings.series().frames(), readings.series().start());
  }

  @Test
  void aStreamThatStepsBackWithoutAZoneNamesTheRemedy() {
    assertThatThrownBy(() -> TimedFiles.streamed(write(berlinNight(30)), model(), NONE))
        .hasMessageContainingAll("readings.csv:32", "--time-zone Europe/Berlin");
  }

  @Test
  void anHourlyLoggerMayBeSecondsLate() {
    String times =
        "2024-10-27 01:00:00~2024-10-27 02:00:00~2024-10-27 02:00:36~2024-10-27 03:00:00";

    assertThat(TimedFiles.positions(TimedFiles.read(folder, times, BERLIN, "dt=1h")))
        .containsExactly(0.0, 1.0, 2.01, 3.0);
  }

  @Test
  void anHourThatIsThereOnlyOnceIsTheFirstWithAWarning() {
    Readings readings =
        TimedFiles.read(
            folder, "2024-10-27 01:00~2024-10-27 02:00~2024-10-27 03:00", BERLIN, "dt=1h");

    assertThat(TimedFiles.positions(readings)).containsExactly(0.0, 1.0, 3.0);
    assertThat(readings.warnings()).singleElement().asString().contains("csv:3", "occurs twice");
  }

  @Test
  void shuffledRowsAreRefusedWithAZoneAndGetNoWarningWithoutOne() {
    List<Row> rows = berlinNight(10);
    Collections.shuffle(rows, new Random(1));

    assertThatThrownBy(() -> Readings.read(write(rows), model(), BERLIN))
        .hasMessageContaining("occurs twice");
    assertThat(Readings.read(write(rows), model()).warnings()).isEmpty();
  }

  @Test
  void aSteadyClockGetsNoWarningEvenWithReplicates() {
    List<Row> rows = night("UTC", "2024-10-27T01:00:00Z", 30);
    List<Row> replicated = new ArrayList<>(rows);
    rows.forEach(row -> replicated.add(new Row(row.local, row.x, row.minutes + 1)));
    for (List<Row> all : List.of(rows, replicated)) {
      for (List<Row> order : orders(all)) {
        assertThat(Readings.read(write(order), model()).warnings()).isEmpty();
      }
    }
  }
}
