package org.dynamicgp.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalendarStepsTest {
  private static final ReadOptions NONE = ReadOptions.none();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1mo   |                  | 2023-11~2023-12~2024-01                             | 2024-02
          1mo   |                  | Nov 2023~Dec 2023                                   | Jan 2024
          1mo   |                  | 202311~202312                                       | 202401
          3mo   |                  | 2023-Q3~2023-Q4                                     | 2024-Q1
          1y    |                  | 1899~1900~1901                                      | 1902
          1mo   |                  | 1850-01-01~1850-02-01~1850-03-01                    | 1850-04-01
          1mo   |                  | 2023-01-15~2023-02-15~2023-03-15                    | 2023-04-15
          1mo   |                  | 2023-01-16~2023-02-15~2023-03-16                    | 2023-04-16
          1mo   |                  | 2023-01-16~2023-02-14~2023-03-16                    | 2023-04-15
          1mo   |                  | 2024-01-16 12:00~2024-02-15 12:00~2024-03-16 12:00  | 2024-04-16 00:00
          1mo   |                  | 2023-02-28~2023-03-31~2023-04-30                    | 2023-05-31
          1mo   |                  | 2023-02-28~2023-03-28                               | 2023-04-28
          1mo   |                  | 2023-11-30~2023-12-30~2024-01-30                    | 2024-02-29
          3mo   |                  | 30.06.2023~30.09.2023                               | 31.12.2023
          1y    |                  | 2023-02-28~2024-02-29                               | 2025-02-28
          1mo   |                  | 2023-10-01T00:00-04:00~2023-11-01T00:00-04:00~2023-12-01T00:00-05:00 | 2024-01-01T00:00-05:00
          1mo   | Europe/Berlin    | 2024-02~2024-03                                     | 2024-04
          1d    | Europe/Berlin    | 2024-03-30~2024-03-31~2024-04-01                    | 2024-04-02
          1d    | Europe/Berlin    | 2024-10-26~2024-10-27                               | 2024-10-28
          1d    | Europe/Berlin    | 2024-03-30 02:30~2024-03-31 02:30                   | 2024-04-01 02:30
          1d    | Europe/Berlin    | 2024-10-26 02:30~2024-10-27 02:30                   | 2024-10-28 02:30
          1d    | Europe/Berlin    | 2024-10-27T00:00+02:00~2024-10-28T00:00+01:00       | 2024-10-29T00:00+01:00
          1d    | Europe/London    | 2024-03-31T00:00Z~2024-04-01T00:00Z                 | 2024-04-02T00:00Z
          1w    | America/New_York | 2024-10-21 09:00~2024-10-28 09:00                   | 2024-11-04 09:00
          1d    | America/Santiago | 2024-09-07~2024-09-08                               | 2024-09-09
          1d    | America/Santiago | 2024-09-08~2024-09-09                               | 2024-09-10
          1d    |                  | 20220530~20220531                                   | 20220601
          1h    |                  | 2022053122~2022053123                               | 2022060100
          30min |                  | 202205312300~202205312330                           | 202206010000
          10s   |                  | 20220531235940~20220531235950                       | 20220601000000
          """)
  void datesAreWholeStepsAndKeepTheirForm(String dt, String zone, String times, String next) {
    ReadOptions options = zone == null ? NONE : NONE.withTimeZone(zone);
    int count = times.split("~", -1).length;
    for (String unit : List.of("s", "d", "y")) {
      String[] keys = {"dt=" + dt, "time-unit=" + unit};
      Readings readings = TimedFiles.read(folder, times, options, keys);

      assertThat(TimedFiles.positions(readings))
          .isEqualTo(IntStream.range(0, count).asDoubleStream().boxed().toList());
      assertThat(TimedFiles.steps(readings, count + 1)).isEqualTo(times + "~" + next);
      assertThat(readings.times().position(readings.timeFormat().parse(next))).isEqualTo(count);
      assertThat(readings.warnings()).isEmpty();
      assertThat(
              TimedFiles.times(
                  TimedFiles.streamed(
                      TimedFiles.write(folder, times), Samples.model(folder, keys), options)))
          .isEqualTo(TimedFiles.times(readings.series().frames()));
      assertThat(
              TimedFiles.positions(TimedFiles.read(folder, next, TimedFiles.after(readings), keys)))
          .containsExactly((double) count);
    }
  }

  @Test
  void aDateBetweenStepsIsPlacedInProportion() {
    Readings readings =
        TimedFiles.read(folder, "2023-03-01~2023-02-08~2023-01-01", NONE, "dt=1mo", "time-unit=mo");

    assertThat(TimedFiles.positions(readings)).containsExactly(0.0, 1.25, 2.0);
    assertThat(Contents.of(readings)).contains("2023-02-08 0.5 1");
  }

  @Test
  void theStartAndOtherFilesShareTheCalendar() {
    Readings readings =
        TimedFiles.read(folder, "2023-03-31~2023-04-30", NONE, "dt=1mo", "start=2023-02-28");

    assertThat(TimedFiles.positions(readings)).containsExactly(1.0, 2.0);
    assertThat(TimedFiles.positions(readings.readBeside(TimedFiles.write(folder, "20230531"))))
        .containsExactly(3.0);
  }

  @Test
  void aLabelWithoutACalendarContinuesInLocalDays() {
    double start = (double) Instant.parse("2024-10-25T22:00:00Z").getEpochSecond();
    ReadOptions resumed = NONE.resuming(start, start + 86_400, "|Europe/Berlin|2024-10-27");

    assertThat(TimedFiles.positions(TimedFiles.read(folder, "2024-10-28", resumed, "dt=1d")))
        .containsExactly(2.0);
  }

  @Test
  void compactTimesGetTheDigitsThatTheStepsNeed() {
    assertThat(TimedFiles.steps(TimedFiles.read(folder, "20220531", NONE, "dt=12h"), 2))
        .isEqualTo("2022053100~2022053112");
    assertThat(
            TimedFiles.positions(
                TimedFiles.read(folder, "2022053123~2022053124~2.022060101E9", NONE, "dt=1h")))
        .containsExactly(0.0, 1.0, 2.0);
  }

  @Test
  void compactTimesWithoutAUnitAreNumbersWithAWarning() {
    Readings readings = TimedFiles.read(folder, "202205312200~202205312230", NONE, "dt=30");

    assertThat(readings.series().start()).isEqualTo(202205312200.0);
    assertThat(readings.warnings())
        .singleElement()
        .asString()
        .contains("csv:2: t = 202205312200", "give dt a unit");
    assertThat(TimedFiles.read(folder, "20220531~20220532", NONE, "dt=1").warnings()).isEmpty();
  }
}
