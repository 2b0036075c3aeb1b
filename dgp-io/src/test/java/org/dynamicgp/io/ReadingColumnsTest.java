package org.dynamicgp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Inputs;
import org.dynamicgp.io.internal.readings.SensorIndex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadingColumnsTest {
  private static final List<String> EXPECTED = List.of("0 0.2 1", "0 0.8 2", "0.1 0.8 3");

  @TempDir Path folder;

  private ReadOptions sensors(String text) {
    return ReadOptions.none().withSensors(Samples.write(folder, "sensors.csv", text));
  }

  private ReadOptions sensors() {
    return sensors("Sensor;x;sd\nNörth;0,2;\n7;0,8;0,5\n");
  }

  @Test
  void columnsCanHaveOtherNames() {
    String text = "t,x,T,value\n0,0.2,1,9\n0,0.8,2,9\n0.1,0.8,3,9\n";
    ReadOptions options = ReadOptions.none().withColumn("value", "T");

    assertThat(Contents.of(Contents.read(folder, text, options))).isEqualTo(EXPECTED);
    assertThatThrownBy(() -> Contents.read(folder, text, options.withColumn("sd", "Error")))
        .hasMessageContaining("there is no column 'Error'");
    assertThatThrownBy(() -> Contents.read(folder, text, options.withColumn("ds", "value")))
        .hasMessageContaining("--columns: unknown column 'ds'");
    assertThatThrownBy(() -> options.withColumn("t", "T")).hasMessageContaining("two columns");
  }

  @Test
  void aSensorColumnTakesPositionsAndNoiseFromTheSensorsFile() {
    String text = "t,probe,value,sd\n0,NO\u0308RTH,1,\n0,7,2,\n0.1,7,3,0.25\n";
    Readings readings = Contents.read(folder, text, sensors().withColumn("sensor", "probe"));

    assertThat(Contents.of(readings)).isEqualTo(EXPECTED);
    assertThat(readings.series().frames().stream().flatMap(frame -> frame.readings().stream()))
        .map(reading -> reading.sd().orElse(-1))
        .containsExactly(-1.0, 0.5, 0.25);
  }

  @Test
  void eachSensorCanHaveItsOwnColumn() {
    Readings readings =
        Contents.read(
            folder, "Logger 3\nt,7,Nörth (°C),Battery\n0,2,1,12\n0.1,3,NA,12\n", sensors());

    assertThat(Contents.of(readings)).isEqualTo(EXPECTED);
    assertThat(readings.warnings())
        .satisfiesExactly(
            warning -> assertThat(warning).contains("ignored columns", "'Battery'"),
            warning -> assertThat(warning).contains("skipped 1 cell without a value"));
    assertThat(Contents.read(folder, "t,7\n0,1\n", sensors()).warnings())
        .singleElement()
        .asString()
        .endsWith("these sensors have no column: 'Nörth'");
  }

  @Test
  void aSensorThatIsUnknownOrListedTwiceIsRefused() {
    String text = "t,sensor,value\n0,North,1\n";

    assertThatThrownBy(() -> Contents.read(folder, text, sensors()))
        .hasMessageContaining("readings.csv:2: unknown sensor 'North'; the nearest is 'Nörth'");
    assertThatThrownBy(() -> Contents.read(folder, text, ReadOptions.none()))
        .hasMessageContaining("--sensors");
    assertThatThrownBy(() -> Contents.read(folder, text, sensors("name,x\nNorth,0\nnorth,1\n")))
        .hasMessageContaining("sensors.csv:3: the sensor 'north' is listed twice");
    assertThatThrownBy(() -> Contents.read(folder, text, sensors("name,x\nNorth,2\n")))
        .hasMessageContaining("sensors.csv:2: the position 2 is outside the domain");
    assertThatThrownBy(
            () -> Contents.read(folder, text, sensors("name,x\n(text),(m)\nNorth,inf\nSouth,1\n")))
        .hasMessageContaining("sensors.csv:3: x is 'inf'");
  }

  @Test
  void aFaultySensorIsAnErrorOnlyOnceItHasAReading() {
    ReadOptions network = sensors("name,x\nA,0.2\nFar,7\nLost,\nTwice,0\nTwice,1\n,0.5\n");

    assertThat(Contents.of(Contents.read(folder, "t,sensor,value\n0,A,1\n0,Far,NA\n", network)))
        .containsExactly("0 0.2 1");
    assertThat(Contents.of(Contents.read(folder, "t,A,Far\n0,1,\n", network)))
        .containsExactly("0 0.2 1");
    assertThatThrownBy(() -> Contents.read(folder, "t,A,Far\n0,1,\n1,1,2\n", network))
        .hasMessageContaining("sensors.csv:3: the position 7 is outside the domain")
        .hasMessageEndingWith("readings.csv:3");
  }

  @Test
  void namesMatchAsPeopleRetypeThem() {
    ReadOptions options = sensors("name,x\nnorth_wall,0.2\n7,0.8\n");

    for (String text :
        List.of(
            "t,North Wall,7\n0,1,2\n0.1,,3\n",
            "t,sensor,value,component\n0,north_wall.,1,\n0,7.0,2,Value.\n0.1,\uFF17,3,\n")) {
      assertThat(Contents.of(Contents.read(folder, text, options))).isEqualTo(EXPECTED);
    }
  }

  @Test
  void aCodeMarksAMissingValueButNoTimeOrPosition() {
    String text =
        """
        t;x;value;sd
        0;0;1;-9999
        0;0,1;-9999,0;
        0;0,2;mm;
        0;0,3;-9,999e3;
        0;0,4;0;
        0;0,5;-99,9000015258789;
        0;0,6;;
        0;1;-9998;
        """;
    Readings readings =
        Contents.read(
            folder, text, ReadOptions.none().withMissing("-9999", "MM").withMissing("0", "-99.9"));

    assertThat(Contents.of(readings)).containsExactly("0 0 1", "0 1 -9998");
    assertThat(readings.warnings())
        .singleElement()
        .asString()
        .endsWith("skipped 1 row without a value");
  }

  @Test
  void aCodeInTheInputsChangesNothing() {
    ModelFile model = Samples.model(folder, "inputs={oven: {shape: 1}}");
    Path file = Samples.write(folder, "inputs.csv", "t,oven\n0,5\n1,-9999.0\n");
    ReadOptions options = ReadOptions.none().withMissing("-9999");
    Inputs inputs = InputsFile.read(file, model, options, model.timeFormat(), 0, warnings -> {});

    assertThat(inputs.mean(1, 2)).containsExactly(5);
  }

  @Test
  void aSensorMayBeCalledAsARenamedColumnIs() {
    ReadOptions options = sensors("name,x\nT,0.2\n").withColumn("t", "Time");

    assertThat(Contents.of(Contents.read(folder, "Time,T\n0,1\n", options)))
        .containsExactly("0 0.2 1");
  }

  @Test
  void aRepeatedPositionIsOneSensorAndTimesOffTheGridAreFramesOfTheirOwn() {
    String text = "t,x,value\n0.15,0.5,1\n0,0.50,2\n0.15000000000000002,0.1,3\n";
    List<Frame> frames = Contents.read(folder, text, ReadOptions.none()).series().frames();

    assertThat(frames).map(Frame::time).containsExactly(0.0, 0.15);
    assertThat(frames.get(1).readings()).map(Reading::value).containsExactly(1.0, 3.0);
    assertThat(frames.get(1).readings().get(0).sensor())
        .isSameAs(frames.get(0).readings().get(0).sensor());
    assertThat(frames.get(1).readings().get(1).toString()).contains("readings.csv:4:");
  }

  @Test
  void movingSensorsKeepTheirPositionsPastThoseThatAreShared() {
    int count = SensorIndex.MOST_SHARED + 5000;
    String rows =
        IntStream.range(0, count)
            .mapToObj(i -> i % 7 + "," + i + "e-6," + i + "e-6\n")
            .collect(Collectors.joining());
    Readings readings = Contents.read(folder, "t,x,value\n" + rows, ReadOptions.none());

    assertThat(readings.series().frames().stream().flatMap(frame -> frame.readings().stream()))
        .hasSize(count)
        .allMatch(reading -> reading.sensor().position()[0] == reading.value());
  }
}
