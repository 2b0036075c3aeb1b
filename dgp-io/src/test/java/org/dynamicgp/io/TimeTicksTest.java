package org.dynamicgp.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.TreeMap;
import org.dynamicgp.io.internal.plot.TimeTicks;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeTicksTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "10min, 2024-03-04 07:10, 2024-03-04 12:30, 5, 2024-03-04 08:00, 2024-03-04 12:00",
    "1h, 2024-03-04T07:00+05:30, 2024-03-09T07:00+05:30, 5, 2024-03-05T00:00+05:30,"
        + " 2024-03-09T00:00+05:30",
    "1d, 2023-02-11, 2024-06-20, 5, 2023-04-01, 2024-04-01",
    "1mo, 1951-03, 2019-07, 6, 1960-01, 2010-01",
    "1s, 07:00:00.2, 07:00:00.7, 2, 07:00:00.2, 07:00:00.7"
  })
  void ticksAreAtRoundLocalTimesInTheFormOfTheFile(
      String dt, String from, String to, int count, String first, String last) {
    Readings readings =
        Readings.read(
            Samples.write(folder, "r.csv", "t,x,value\n" + from + ",0,1\n" + to + ",0,1\n"),
            Samples.model(folder, "dt=" + dt));

    assertThat(
            new TreeMap<>(
                    TimeTicks.between(
                        readings.series().start(),
                        readings.series().end(),
                        readings.times(),
                        readings.timeFormat().codec))
                .values())
        .hasSize(count)
        .startsWith(first)
        .endsWith(last);
  }
}
