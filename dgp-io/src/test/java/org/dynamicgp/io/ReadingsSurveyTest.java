package org.dynamicgp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.TimeGrid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingsSurveyTest {
  private static final LocalDateTime START = LocalDateTime.of(2023, 1, 31, 0, 0);

  @TempDir Path folder;

  private ReadingsSurvey survey(String readings, ReadOptions options, String... covariates) {
    return ReadingsSurvey.read(
        Samples.write(folder, "readings.csv", readings), options, List.of(), List.of(covariates));
  }

  private ReadingsSurvey survey(String readings) {
    return survey(readings, ReadOptions.none());
  }

  private ReadOptions sensors(String text) {
    return ReadOptions.none().withSensors(Samples.write(folder, "sensors.csv", text));
  }

  private ReadingsSurvey withColumns(String columns) {
    return survey("t,value," + columns + "\n0,1" + ",2".repeat(columns.split(",", -1).length));
  }

  /** Surveys 200 readings of each of some sensors, whose times depend on sensor and count. */
  private ReadingsSurvey timed(int sensors, BiFunction<Integer, Integer, Object> time) {
    StringBuilder text = new StringBuilder("t,x,value\n");
    for (int sensor = 0; sensor < sensors; sensor++) {
      for (int count = 0; count < 200; count++) {
        text.append(time.apply(sensor, count)).append(',').append(sensor).append(",1\n");
      }
    }
    return survey(text.toString());
  }

  @Test
  void theListedSensorsAreAllThatHaveAPosition() {
    ReadOptions options = sensors("id,lat,lon,height\nA,50,8,1\nB,51,9,\nC,,9,1\nD,52,7,3\n");
    List<Sensor> listed = survey("t,A\n0,1\n", options, "height").listedSensors();

    assertThat(listed).extracting(Sensor::name).containsExactly("A", "B", "D");
    assertThat(listed.get(2).position()).containsExactly(7, 52);
    assertThat(listed.get(2).covariates()).isEqualTo(Map.of("height", 3.0));
    assertThat(withColumns("x").listedSensors()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "y,x,fold|x,y|false",
        "Latitude (°),LONGITUDE,elevation|longitude,latitude|true",
        "lon,lat,z|lon,lat|true",
        "northing,depth,easting|easting,northing,depth|false",
        "x,y,altitude|x,y|false",
        "depth_cm,battery|depth_cm|false",
        "height|height|false"
      })
  void axesAreFoundByTheirUsualNames(String columns, String axes, boolean geographic) {
    ReadingsSurvey survey = withColumns(columns);

    assertThat(survey.axes()).containsExactly(axes.split(",", -1));
    assertThat(survey.geographic()).isEqualTo(geographic);
  }

  @ParameterizedTest
  @ValueSource(strings = {"u,v", "x,y,lon,lat", "z,depth", "x,altitude"})
  void axesInDoubtAreAskedFor(String columns) {
    assertThatThrownBy(() -> withColumns(columns))
        .hasMessageContainingAll(
            "readings.csv:1",
            "numeric columns are '" + columns.replace(",", "', '") + "';",
            "--axes");
  }

  @Test
  void givenDegreesAreOrderedAndChecked() {
    Path file = Samples.write(folder, "readings.csv", "t,Lat,Lon,value\n0,50,8,1\n");
    ReadingsSurvey survey =
        ReadingsSurvey.read(file, ReadOptions.none(), List.of("Lat", "Lon"), List.of());

    assertThat(survey.axes()).containsExactly("Lon", "Lat");
    assertThat(survey.series().frames().get(0).readings().get(0).sensor().position())
        .containsExactly(8, 50);
    assertThatThrownBy(() -> survey("t,lon,lat,value\n0,8,50,1\n0,40,-100,1\n"))
        .hasMessageContainingAll("readings.csv:3", "not in degrees", "swapped");
  }

  @Test
  void theSeriesIsThatOfAModelWithTheSameKeys() {
    ReadOptions options =
        sensors("Stations\nid;x;Sea distance [km]\nA;0,2;3,5\nB;0,7;9\n").withColumn("t", "Day");
    ReadingsSurvey survey =
        survey("Day,A,B\n2024-03-01,1,2\n2024-03-02,,4\n2024-03-05,5,6\n", options, "Sea distance");
    ModelFile model = Samples.model(folder, "dt=1d", "time-unit=d", "covariates=[Sea_distance]");
    Series expected = Readings.read(folder.resolve("readings.csv"), model, options).series();

    assertThat(survey.covariates()).containsExactly("Sea_distance");
    assertThat(survey.timeUnit()).contains("d");
    assertThat(survey.day()).hasValue(1);
    assertThat(survey.series().times(model.model())).isEqualTo(expected.times(model.model()));
    assertThat(survey.series().frames().get(1).readings().get(0).sensor())
        .isEqualTo(Sensor.at(0.7).named("B").withCovariates(Map.of("Sea_distance", 9.0)));
  }

  @ParameterizedTest
  @CsvSource({
    "PT0.25S,0.25s",
    "PT45S,45s",
    "PT7M,7min",
    "PT90M,90min",
    "PT3H,3h",
    "P7D,7d",
    "P28D,28d",
    "P30D,30d"
  })
  void aRegularStepIsKeptDespiteGaps(Duration step, String dt) {
    ReadingsSurvey survey =
        timed(2, (sensor, k) -> START.plus(step.multipliedBy(k + k / 3 + 50L * (k / 70))));

    assertThat(survey.dtText()).isEqualTo(dt);
  }

  @ParameterizedTest
  @CsvSource({"1,1mo,12", "3,3mo,12", "12,1y,1"})
  void calendarStepsAreRecognised(long months, String dt, double year) {
    ReadingsSurvey survey = timed(1, (sensor, k) -> START.toLocalDate().plusMonths(months * k));

    assertThat(survey.dtText()).isEqualTo(dt);
    assertThat(survey.year()).hasValue(year);
    assertThat(survey.series().frames()).hasSize(200);
  }

  @Test
  void digitsMayBeDates() {
    assertThat(survey("t,x,value\n202311,0,1\n202312,0,1\n202401,0,1\n").dtText()).isEqualTo("1mo");
    assertThat(survey("t,x,value\n202205312330,0,1\n202206010000,0,1\n").dtText())
        .isEqualTo("30min");
  }

  @Test
  void jitterAndUnrelatedClocksGiveARoundStep() {
    Random random = new Random(1);

    assertThat(timed(9, (s, k) -> START.plusSeconds(600L * k + random.nextInt(40))).dtText())
        .isEqualTo("10min");
    assertThat(timed(50, (s, k) -> START.plusMinutes(60L * k + s)).dtText()).isEqualTo("1h");
    assertThat(timed(3, (s, k) -> 0.25 * k + 0.02 * random.nextDouble()).dtText())
        .isEqualTo("0.25");
    // The median gap of 200 uniform times in 3,000 is 15 ln 2.
    assertThat(timed(4, (s, k) -> 3000 * random.nextDouble()).dtText()).isEqualTo("10");
  }

  @Test
  void aChangeOfTheClocksLeavesADailyStep() {
    ZoneId zone = ZoneId.of("Europe/Berlin");

    assertThat(timed(1, (s, k) -> START.plusDays(k).atZone(zone).toOffsetDateTime()).dtText())
        .isEqualTo("1d");
  }

  @Test
  void plainNumbersHaveNoUnit() {
    ReadingsSurvey survey = timed(2, (sensor, k) -> 1000 + 0.1 * k);

    assertThat(survey.dt()).isEqualTo(0.1);
    assertThat(survey.timeUnit()).isEmpty();
    assertThat(survey.day()).isEmpty();
  }

  @Test
  void aStepThatIsNoShortDecimalDoesNotDrift() {
    ReadingsSurvey survey = timed(1, (sensor, k) -> 45_000 + k / 1440.0);

    assertThat(new TimeGrid(45_000, survey.dt()).position(survey.series().end())).isEqualTo(199);
  }

  @Test
  void standardInputIsRefused() {
    assertThatThrownBy(
            () -> ReadingsSurvey.read(Path.of("-"), ReadOptions.none(), List.of(), List.of()))
        .hasMessageContainingAll("standard input", "save it as a file");
  }
}
