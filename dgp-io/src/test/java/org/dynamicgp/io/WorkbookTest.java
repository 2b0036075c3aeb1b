package org.dynamicgp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dynamicgp.io.Workbooks.HEADER;
import static org.dynamicgp.io.Workbooks.parts;
import static org.dynamicgp.io.Workbooks.row;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.dynamicgp.core.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
  private static final String ONE = "<c><v>1</v></c>";

  @TempDir Path folder;

  private List<String> read(Map<String, String> parts, ReadOptions options, String... overrides)
      throws IOException {
    Path file = Files.write(folder.resolve("book.xlsx"), Workbooks.zip(parts));
    return Contents.of(Readings.read(file, Samples.model(folder, overrides), options));
  }

  @Test
  void numericCellsMayBeCompactTimestamps() throws IOException {
    Map<String, String> parts =
        parts(HEADER + row(0, "202205312330", ONE) + row(0, "2.0220601E+11", ONE));

    assertThat(read(parts, ReadOptions.none(), "dt=30min"))
        .containsExactly("202205312330 0.5 1", "202206010000 0.5 1");
  }

  @Test
  void cellsOfEveryKindAreRead() throws IOException {
    Map<String, String> parts =
        parts(
            "<row><c t='inlineStr'><is><t>Notes</t></is></c></row>",
            "<row/>"
                + HEADER
                + row(0, "0", "<c s='4'><f>1+0.234</f><v>1.234</v></c><c r='F3'><v>9</v></c>")
                + row(0, "0.1", "<c t='e'><v>#N/A</v></c>")
                + row(0, "0.2", "")
                + row(0, "0.30000000000000004", "<c t='inlineStr'><is><t> 2,5</t></is></c>"));

    assertThat(read(parts, ReadOptions.none())).containsExactly("0 0.5 1.234", "0.3 0.5 2.5");
    parts.remove("xl/styles.xml");
    assertThat(read(parts, ReadOptions.none())).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 45322.4375, false, 2024-01-31T10:30:00",
    "1, 45322.4374999999, false, 2024-01-31T10:30:00",
    "1, 43860.4375, true, 2024-01-31T10:30:00",
    "2, 45322, false, 2024-01-31",
    "2, 59, false, 1900-02-28",
    "3, 0.4375, false, 10:30:00",
    "3, 45322.4375, false, 2024-01-31T10:30:00"
  })
  void datesAreDaysFromTheWorkbooksOwnOrigin(int style, String days, boolean from1904, String time)
      throws IOException {
    Map<String, String> parts = parts(HEADER + row(style, days, ONE));
    parts.computeIfPresent(
        "xl/workbook.xml",
        (name, xml) ->
            xml.replace("<sheets>", "<workbookPr date1904='" + from1904 + "'/><sheets>"));

    assertThat(read(parts, ReadOptions.none(), "dt=1d")).containsExactly(time + " 0.5 1");
  }

  @Test
  void ofTwoSheetsWithReadingsOneMustBeNamed() throws IOException {
    Map<String, String> parts = parts(HEADER + row(0, "1", ONE), HEADER + row(0, "2", ONE));

    assertThatThrownBy(() -> read(parts, ReadOptions.none())).hasMessageContaining("--sheet");
    assertThat(read(parts, ReadOptions.none().withSheet("s2"))).containsExactly("2 0.5 1");
    assertThatThrownBy(() -> read(parts, ReadOptions.none().withSheet("S3")))
        .hasMessageContaining("unknown sheet 'S3'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          <c t='e'><v>#DIV/0!</v></c> | book.xlsx[S1]:2: value is '#DIV/0!'
          <c><f>A1*2</f></c>          | value is '=A1*2'
          <c t='b'><v>1</v></c>       | value is 'TRUE'
          <c s='2'><v>45322</v></c>   | value is '2024-01-31'
          <c t='s'><v>99</v></c>      | damaged
          <c r='ZZZZ1'><v>1</v></c>   | damaged
          """)
  void aCellThatIsNoValueIsRefused(String cell, String message) {
    assertThatThrownBy(() -> read(parts(HEADER + row(0, "0", cell)), ReadOptions.none()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private Readings sample(String name, String... overrides) throws IOException {
    try (InputStream bytes = getClass().getResourceAsStream("/workbooks/" + name + ".xlsx")) {
      Path file = Files.write(folder.resolve(name + ".xlsx"), bytes.readAllBytes());
      return Readings.read(file, Samples.model(folder, overrides));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"pd-xlsxwriter", "backslash", "case", "root", "thai77", "utf16"})
  void partsAreFoundWhereverAndHoweverTheyAreStored(String name) throws IOException {
    assertThat(Contents.of(sample(name, "dt=10min")))
        .containsExactly(
            "2024-01-31T23:50:00 0.15 27.6",
            "2024-01-31T23:50:00 0.4 33.8",
            "2024-02-01T00:00:00 0.15 27.1",
            "2024-02-01T00:00:00 0.4 33");
  }

  @Test
  void anEscapedLineBreakDoesNotHideAColumn() throws IOException {
    OptionalDouble sd = sample("lf").series().frames().get(0).readings().get(0).sd();

    assertThat(sd).isPresent();
    assertThat(sample("cr").series().frames().get(0).readings().get(0).sd()).isEqualTo(sd);
  }

  @ParameterizedTest
  @ValueSource(strings = {"op-formula", "xw-formula"})
  void aFormulaThatWasNeverCalculatedIsRefused(String name) {
    assertThatThrownBy(() -> sample(name))
        .hasMessageContainingAll(":2: value is '=C2-273.15'", "never calculated");
  }

  @Test
  void aZeroAmongCalculatedFormulasIsAValue() throws IOException {
    Map<String, String> parts =
        parts(
            HEADER
                + row(0, "0", "<c><f>A2</f><v>0</v></c>")
                + row(0, "1", "<c><f>A3</f><v>1</v></c>"));
    parts.computeIfPresent(
        "xl/workbook.xml",
        (name, xml) -> xml.replace("</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>"));

    assertThat(read(parts, ReadOptions.none())).containsExactly("0 0.5 0", "1 0.5 1");
  }

  @Test
  void aMergedComponentCountsForEachOfItsRows() throws IOException {
    Readings readings = sample("merged", "domain={x: [0, 100]}", "dynamics={type: wave, speed: 1}");

    assertThat(readings.series().frames().stream().flatMap(frame -> frame.readings().stream()))
        .map(reading -> reading.sensor().component())
        .containsExactly(0, 1, 1);
  }

  @Test
  void aMergedTimeFillsItsRangeAndARecordOfTwoRowsCountsOnce() throws IOException {
    String rest = "<row><c/><c><v>0.7</v></c><c><v>2</v></c></row>";
    Map<String, String> parts =
        parts(HEADER + row(1, "45322.5", ONE) + rest + "<row/>" + row(1, "45323.5", ""));
    parts.computeIfPresent(
        "xl/worksheets/1.xml",
        (name, xml) ->
            xml.replace(
                "</sheetData>",
                "</sheetData><mergeCells><mergeCell ref='A2:A4'/><mergeCell ref='B3:B4'/>"
                    + "<mergeCell ref='C3:C4'/></mergeCells>"));

    assertThat(read(parts, ReadOptions.none(), "dt=1d"))
        .containsExactly("2024-01-31T12:00:00 0.5 1", "2024-01-31T12:00:00 0.7 2");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 2009-01-01T11:00:00.00000020954757600, 2009-01-01T11:00:00",
    "1, 2009-01-01T10:59:59.99999979045242400, 2009-01-01T11:00:00",
    "0, 2009-01-01T11:00:00.2504Z, 2009-01-01T11:00:00.25Z",
    "2, 2009-01-01, 2009-01-01T00:00",
    "3, 10:59:59.99999979045242400, 11:00:00",
    "3, 1899-12-30T11:00:00, 11:00:00",
    "3, PT0H11M0.000S, 00:11:00",
    "3, P1DT13H29M59.99999999999S, 37:30:00"
  })
  void strictTimesAreReadToTheMillisecond(int style, String stored, String time)
      throws IOException {
    String row = row(style, stored, ONE).replace("<c s=", "<c t='d' s=");

    assertThat(read(parts(HEADER + row), ReadOptions.none(), "dt=1min"))
        .containsExactly(time + " 0.5 1");
  }

  @Test
  void aSheetMayHaveMoreEntitiesThanNewerJdksAllowByDefault() throws IOException {
    String formula = "<c><f>" + "1&lt;".repeat(1100) + "2</f><v>1</v></c>";

    assertThat(read(parts(HEADER + row(0, "0", formula).repeat(100)), ReadOptions.none()))
        .hasSize(100);
  }

  @Test
  void aSheetWithoutAHeaderTakesNumbersAndCodes() throws IOException {
    Map<String, String> parts = parts(row(0, "0", ONE) + row(0, "1", "<c><v>-9999.0</v></c>"));
    ReadOptions options =
        ReadOptions.none().withColumn("t", "1").withColumn("x", "2").withColumn("value", "3");

    assertThat(read(parts, options.withMissing("-9999"))).containsExactly("0 0.5 1");
  }

  @Test
  void aWorkbookCanNeitherReadAnotherFileNorUnpackWithoutEnd() {
    Path other = Samples.write(folder, "other.txt", "7");
    Map<String, String> entity = parts(HEADER + row(0, "0", "<c><v>&e;</v></c>"));
    entity.computeIfPresent(
        "xl/worksheets/1.xml",
        (name, xml) -> "<!DOCTYPE worksheet [<!ENTITY e SYSTEM '" + other.toUri() + "'>]>" + xml);
    Map<String, String> huge = parts(HEADER + " ".repeat(17_000_000));

    assertThatThrownBy(() -> read(entity, ReadOptions.none())).hasMessageContaining("damaged");
    assertThatThrownBy(() -> read(huge, ReadOptions.none())).hasMessageContaining("16 MB");
  }
}
