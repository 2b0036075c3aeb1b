package org.dynamicgp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.io.internal.readings.SensorIndex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CovariateFilesTest {
  private static final String SENSORS = "sensor,x,height\nA,0.2,10\nB,0.7,20\nC,0.9,\n";

  @TempDir Path folder;

  private ModelFile model() {
    return Samples.model(folder, "covariates=[height]", "baseline=2*height");
  }

  private ReadOptions sensors(String text) {
    return ReadOptions.none().withSensors(Samples.write(folder, "sensors.csv", text));
  }

  private Readings read(String text, ReadOptions options) {
    return Readings.read(Samples.write(folder, "readings.csv", text), model(), options);
  }

  private static List<Double> heights(List<Frame> frames) {
    return frames.stream()
        .flatMap(frame -> frame.readings().stream())
        .map(reading -> reading.sensor().covariates().get("height"))
        .toList();
  }

  private static List<Double> heights(Readings readings) {
    return heights(readings.series().frames());
  }

  @Test
  void aRowReplacesTheValueOfTheSensorsFileInAFileAndInAStream() {
    ReadOptions options = sensors(SENSORS);
    Readings whole = read("t,sensor,value,height\n0,A,1,\n0,C,1,3\n1,A,1,11\n", options);
    List<Frame> streamed = new ArrayList<>();
    try (LiveReadings live = LiveReadings.open(folder.resolve("readings.csv"), model(), options)) {
      live.forEachRemaining(streamed::add);
    }

    assertThat(heights(whole)).containsExactly(10.0, 3.0, 11.0).isEqualTo(heights(streamed));
  }

  @Test
  void inAWideFileItsColumnHoldsForEverySensor() {
    Readings readings = read("t,A,height,B\n0,1,5,2\n1,1,6,2\n", sensors("sensor,x\nA,0\nB,1\n"));

    assertThat(heights(readings)).containsExactly(5.0, 5.0, 6.0, 6.0);
    assertThat(readings.warnings()).isEmpty();
  }

  @Test
  void itsColumnMayHaveAnotherNameInEitherFileAndInHeldOutReadings() {
    Readings own =
        read("t,x,value,Alt\n0,0.5,1,7\n", ReadOptions.none().withColumn("height", "Alt"));
    Path heldOut = Samples.write(folder, "held.csv", "t,x,value,height\n0,0.1,1,8\n");
    ReadOptions listed = sensors("sensor,x,Alt\nA,0,9\n").withColumn("height", "Alt");

    assertThat(heights(own)).containsExactly(7.0);
    assertThat(heights(own.readBeside(heldOut))).containsExactly(8.0);
    assertThat(heights(read("t,A\n0,1\n", listed))).containsExactly(9.0);
  }

  @Test
  void aGapMattersOnlyAtASensorThatHasAReading() {
    assertThat(heights(read("t,A,C\n0,1,\n", sensors(SENSORS)))).containsExactly(10.0);
    assertThatThrownBy(() -> read("t,A,C\n0,1,\n1,1,2\n", sensors(SENSORS)))
        .hasMessageContainingAll(
            "sensors.csv:4: the covariate height of the sensor 'C' is empty", "readings.csv:3");
    assertThatThrownBy(() -> read("t,B\n0,1\n", sensors(SENSORS).withMissing("20")))
        .hasMessageContainingAll("sensors.csv:3", "'B' is missing");
  }

  @Test
  void anAbsentColumnAndAWordAreRefused() {
    assertThatThrownBy(() -> read("t,x,value\n0,0.5,1\n", ReadOptions.none()))
        .hasMessageContainingAll("readings.csv:1", "covariate 'height'", "--columns height=");
    assertThatThrownBy(() -> read("t,x,value,height\n0,0.5,1,low\n", ReadOptions.none()))
        .hasMessageContainingAll("readings.csv:2", "at 0.5", "'low', but must be a number");
  }

  @Test
  void rowsThatDifferInACovariateAreNoCopies() {
    String text = "t,x,value,height\n0,0.5,1,1\n0,0.5,1,2\n0,0.5,1,2.0\n";

    assertThat(heights(read(text, ReadOptions.none().withDuplicates("drop"))))
        .containsExactly(1.0, 2.0);
  }

  @Test
  void namesAndValuesSurviveWhenTheyChangeVeryOften() {
    int count = SensorIndex.MOST_SHARED + 10;
    StringBuilder text = new StringBuilder("t,sensor,value,height\n");
    for (int i = 0; i < count; i++) {
      text.append(i).append(i % 2 == 0 ? ",A,1," : ",B,1,").append(i).append('\n');
    }
    List<Frame> frames = read(text.toString(), sensors(SENSORS)).series().frames();

    assertThat(frames.get(count - 1).readings().get(0).sensor())
        .isEqualTo(Sensor.at(0.7).named("B").withCovariates(Map.of("height", count - 1.0)));
  }

  @Test
  void pointsNeedOnlyTheCovariatesOfTheBaseline() {
    Path points = Samples.write(folder, "points.csv", "x\n0.5\n");

    assertThat(Points.read(points, model())).hasSize(1);
    assertThat(Points.readSensors(points, Samples.model(folder, "covariates=[height]"))).hasSize(1);
    assertThatThrownBy(() -> Points.readSensors(points, model()))
        .hasMessageContainingAll("points.csv:1", "no column 'height'", "baseline");
  }
}
