package org.dynamicgp.io.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.netcdf.NetcdfAttribute;
import org.dynamicgp.io.internal.netcdf.NetcdfType;
import org.dynamicgp.io.internal.netcdf.NetcdfVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeCoordinateTest {
  private static TimeCoordinate times(
      NetcdfType type, double count, String units, String calendar) {
    Map<String, NetcdfAttribute> attributes =
        Map.of("units", NetcdfAttribute.of(units), "calendar", NetcdfAttribute.of(calendar));
    return new TimeCoordinate(
        new NetcdfVariable("time", type, List.of(), attributes),
        new double[] {type == NetcdfType.FLOAT ? (float) count : count});
  }

  @ParameterizedTest
  @CsvSource({
    "DOUBLE, 90, seconds since 2024-03-01T00:00:00Z, '', 2024-03-01T00:01:30Z",
    "DOUBLE, 1, Hours since 2024-03-01 10:00:00+10:00, gregorian, 2024-03-01T01:00:00Z",
    "DOUBLE, 0, days since 2024-3-1 0:0:0 0:00, '', 2024-03-01T00:00:00Z",
    "DOUBLE, 500, ms since 2024-03-01 05:30:00.25 +0530, '', 2024-03-01T00:00:00.75Z",
    "DOUBLE, -5, min since 2024/02/29 19:00 -5, '', 2024-02-29T23:55:00Z",
    "INT64, 1.7092512e18, nanoseconds since 1970-01-01, '', 2024-03-01T00:00:00Z",
    "FLOAT, 1088400.16667, hours since 1900-01-01, standard, 2024-03-01T00:10:00Z",
    "INT, 14, months since 2023-01-01, '', 2024-03-01T00:00:00Z",
    "INT, 1, days since 1582-10-04, standard, 1582-10-15T00:00:00Z",
    "INT, 1, days since 1582-10-04, proleptic_gregorian, 1582-10-05T00:00:00Z"
  })
  void aCountBecomesItsInstant(
      NetcdfType type, double count, String units, String calendar, Instant expected) {
    assertThat(times(type, count, units, calendar).values)
        .containsExactly((double) expected.toEpochMilli() / 1000);
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, months since 2024-01-01, '', a part of one has no agreed length",
    "0, days since 2024-02-30, '', but needs some such as",
    "0, day as %Y%m%d.%f, '', but needs some such as",
    "0, days since 2024-01-01, 360_day, has the calendar '360_day'",
    "1e7, days since 2024-01-01, '', not in the years 1 to 9999",
    "NaN, seconds, '', has a missing value"
  })
  void anUnclearTimeIsRefused(double count, String units, String calendar, String cause) {
    assertThatThrownBy(() -> times(NetcdfType.DOUBLE, count, units, calendar))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
