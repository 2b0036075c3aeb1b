package org.dynamicgp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.series.TimeGrid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingsTest {
  private static final String CLEAN = "t,x,value\n0,0.2,1\n0,0.8,0.3\n0.3,0.5,-2\n";

  @TempDir Path folder;

  private Readings read(String text, String... overrides) {
    return Readings.read(
        Samples.write(folder, "readings.csv", text), Samples.model(folder, overrides));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "\uFEFFt,x,value\r\n0,0.2,1\r\n\r\n0,0.8,0.3\r\n,,\r\n0.3,0.5,-2",
        " Value , note, X ,T\n-2,\"a, b\",0.5,0.30000000000000004\n1,,\"0.2\",0\n3e-1,,.8,0,\n"
      })
  void readsTheSameWhateverTheLayout(String text) {
    assertThat(Contents.of(read(text))).containsExactly("0 0.2 1", "0 0.8 0.3", "0.3 0.5 -2");
  }

  @Test
  void readsUtf16() throws IOException {
    Path file =
        Files.writeString(folder.resolve("wide.csv"), "\uFEFF" + CLEAN, StandardCharsets.UTF_16LE);

    assertThat(Contents.of(Readings.read(file, Samples.model(folder))))
        .isEqualTo(Contents.of(read(CLEAN)));
  }

  @Test
  void rowsWithoutAValueAreTheSameAsNoRows() {
    Readings gaps = read(CLEAN + "0,0.5,\n0.1,0.2,NA\n0.1,0.5,NaN\n0.9,0.8,#N/A\n-1,0.8,\n");
    ProjectedModel model = Samples.model(folder).project();

    assertThat(Contents.of(gaps)).isEqualTo(Contents.of(read(CLEAN)));
    assertThat(gaps.series().end()).isEqualTo(0.3);
    assertThat(gaps.warnings()).singleElement().asString().contains("skipped 5 rows");
    assertThat(gaps.series().logLikelihood(model))
        .isEqualTo(read(CLEAN).series().logLikelihood(model));
  }

  @Test
  void componentAndSdAreOptionalInEachRow() {
    List<Reading> readings =
        read(
                "t,x,value,component,sd\n0,0.1,1,Velocity,\n0,0.1,1,,0.5\n",
                "dynamics={type: wave, speed: 1}")
            .series()
            .frames()
            .get(0)
            .readings();

    assertThat(readings).map(reading -> reading.sensor().component()).containsExactly(1, 0);
    assertThat(readings)
        .map(Reading::sd)
        .containsExactly(OptionalDouble.empty(), OptionalDouble.of(0.5));
  }

  @Test
  void theGridOfTimesWorksAtAnyOrigin() {
    Readings late =
        read(
            "t,x,value\n1700000000.003,0.5,1\n1700000000.010,0.5,1\n",
            "dt=0.001",
            "start=1700000000");

    assertThat(late.series().frames())
        .map(frame -> late.times().position(frame.time()))
        .containsExactly(3.0, 10.0);
    assertThat(late.times().time(3)).isEqualTo(1700000000.003);
    assertThat(new TimeGrid(0, 0.1).time(3)).isEqualTo(0.3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          0,1.5,1,, | the position 1.5 is outside the domain, x in [0, 1]
          0,0.5,Infinity,, | value is 'Infinity', but must be a finite number
          0,0.5,1d,, | value is '1d'
          0,,1,, | x is empty
          0,0.5,1,-1, | sd is -1
          0,0.5,1,,speed | unknown component 'speed'
          0,0.5 | the row has 2 cells
          0,0,5,1,2,value | the row has 6 cells
          -0.1,0.5,1,, | t = -0.1 is before the model's start
          1e12,0.5,1,, | t = 1000000000000 is 10000000 or more steps
          """)
  void aBadRowIsReportedWithItsLine(String row, String cause) {
    assertThatThrownBy(() -> read("t,x,value,sd,component\n\n0,0.5,1,,\n" + row + "\n", "start=0"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("readings.csv:4: " + cause);
  }

  @Test
  void aFileWithoutUsableColumnsOrRowsIsRefused() {
    assertThatThrownBy(() -> read("t,y,value\n"))
        .hasMessageContaining("readings.csv:1: there is no column 'x'");
    assertThatThrownBy(() -> read("t,x,value,VALUE\n")).hasMessageContaining("two columns 'value'");
    assertThatThrownBy(() -> read("t,x,value\n")).hasMessageContaining("no reading");
    assertThatThrownBy(() -> read("")).hasMessageContaining("empty");
  }

  @Test
  void anUnclosedQuoteDoesNotSwallowTheRowsBelowIt() {
    assertThatThrownBy(() -> read("t,x,value,note\n0,0.5,1,\"open\n0.1,0.5,2,\n0.2,0.5,3,\n"))
        .hasMessageContaining("readings.csv:2:");
  }
}
