package org.dynamicgp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimeUnitTest {
  private static final ReadOptions NONE = ReadOptions.none();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "1h,h,1",
    "6h,d,0.25",
    "2,h,2",
    "1s,ms,1000",
    "1y,mo,12",
    "3mo,y,0.25",
    "1mo,d,30.436875",
    "P1M,s,2629746",
    "1h,10min,6"
  })
  void theStepIsInTheUnit(String dt, String unit, double expected) {
    assertThat(Samples.model(folder, "dt=" + dt, "time-unit=" + unit).model().dt())
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"us", "ms", "min", "h", "d", "w", "mo", "y"})
  void timesStayOnTheGridAndAreWrittenBack(String unit) {
    Random random = new Random(1);
    DateTimeFormatter form = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS");
    for (long millis : new long[] {1, 20, 7000, 600_000}) {
      for (int year : new int[] {1659, 1969, 2024, 2500}) {
        LocalDateTime start =
            LocalDateTime.of(year, 1, 1, 0, 0).plus(Duration.ofMillis(random.nextLong(1L << 34)));
        List<Long> steps =
            IntStream.range(0, 20)
                .mapToObj(i -> i == 0 ? 0 : 400_000L * i + random.nextInt(1000))
                .toList();
        List<String> texts =
            steps.stream()
                .map(step -> form.format(start.plus(Duration.ofMillis(step * millis))))
                .toList();
        Readings readings =
            TimedFiles.read(
                folder, String.join("~", texts), NONE, "dt=" + millis + "ms", "time-unit=" + unit);

        assertThat(TimedFiles.positions(readings))
            .isEqualTo(steps.stream().map(Long::doubleValue).toList());
        assertThat(readings.series().frames())
            .map(frame -> readings.timeFormat().format(frame.time()))
            .isEqualTo(texts);
      }
    }
  }

  @Test
  void aTimeBetweenStepsKeepsItsMicroseconds() {
    String late = "2024-03-01T10:05:00.000001";
    TimeFormat format =
        TimedFiles.read(folder, "2024-03-01T10:00", NONE, "dt=10min", "time-unit=d").timeFormat();

    assertThat(format.format(format.parse(late))).isEqualTo(late);
  }

  @Test
  void plainNumbersCountTheUnit() {
    Readings hours = TimedFiles.read(folder, "0~0.5~1.25", NONE, "dt=30min", "time-unit=h");

    assertThat(TimedFiles.positions(hours)).containsExactly(0.0, 1.0, 2.5);
    assertThat(hours.warnings()).isEmpty();
    assertThat(
            TimedFiles.positions(
                TimedFiles.read(folder, "2023~2023.5", NONE, "dt=1", "time-unit=y")))
        .containsExactly(0.0, 0.5);
    assertThat(TimedFiles.read(folder, "0~3600", NONE, "dt=1h", "time-unit=h").warnings())
        .singleElement()
        .asString()
        .contains("count hours");
  }

  @ParameterizedTest
  @ValueSource(strings = {"s", "h", "d"})
  void unixTimeCountsSecondsInAnyUnit(String unit) {
    // The first number would also be noon on 11 January 1701.
    Readings readings =
        TimedFiles.read(folder, "1701011112~1701014712", NONE, "dt=1h", "time-unit=" + unit);

    assertThat(TimedFiles.positions(readings)).containsExactly(0.0, 1.0);
    assertThat(TimedFiles.steps(readings, 3)).isEqualTo("1701011112~1701014712~1701018312");
  }

  @Test
  void aRunContinuesOnlyInItsOwnUnit() {
    ReadOptions resumed =
        TimedFiles.after(TimedFiles.read(folder, "0~1", NONE, "dt=1", "time-unit=h"));

    assertThatThrownBy(() -> TimedFiles.read(folder, "2", resumed, "dt=1", "time-unit=d"))
        .hasMessageContaining("differ in time-unit");
  }

  @ParameterizedTest
  @CsvSource({
    "time-unit=fortnight,fortnight",
    "time-unit=0h,expected ms",
    "dt=0.5mo,whole months",
    "dt=1mo 2d,expected a number"
  })
  void aFaultyKeyIsRefused(String override, String message) {
    assertThatThrownBy(() -> Samples.model(folder, override)).hasMessageContaining(message);
  }

  @Test
  void aBareMIsAMinuteWithAWarning() {
    Readings readings = TimedFiles.read(folder, "2023-01-01~2023-02-01", NONE, "dt=1m");

    assertThat(readings.times().dt()).isEqualTo(60);
    assertThat(readings.warnings()).singleElement().asString().contains("1min or 1mo");
    assertThat(Samples.model(folder, "dt=1h 30m").diagnostics()).isEmpty();
  }
}
