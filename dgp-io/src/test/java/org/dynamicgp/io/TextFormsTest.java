package org.dynamicgp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.dynamicgp.core.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The same three readings, as different people and programs save them. */
class TextFormsTest {
  private static final String CLEAN = "t,x,value\n0,0.2,1\n0,0.8,0.3\n0.3,0.5,-2\n";
  private static final List<String> EXPECTED = List.of("0 0.2 1", "0 0.8 0.3", "0.3 0.5 -2");

  @TempDir Path folder;

  private Readings read(String text) {
    return Contents.read(folder, text, ReadOptions.none());
  }

  private Readings read(String text, String encoding, ReadOptions options) throws IOException {
    Path file = Files.writeString(folder.resolve("coded.csv"), text, Charset.forName(encoding));
    return Readings.read(file, Samples.model(folder), options);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,x,value\r0,0.2,1\r0,0.8,0.3\r0.3,0.5,-2\r",
        "t,x,value\r\n0,0.2,1\n0,0.8,0.3\r0.3,0.5,-2\r\n\u001a",
        "t;x;value\n0;0,2;1\n0;0,8;0,3\n0,3;0,5;-2,000\n",
        "sep=;\nt;x;value\n0;0.2;1\n0;0.8;0.3\n0.3;0.5;-2.000\n",
        "t\tx\tvalue\n0\t0,2\t1\n0\t0,8\t3,0E-01\n0,3\t0,5\t\u22122\n",
        "note\tt\tx\tvalue\n\t\"0\"\t0.2\t1\n\"a\tb\"\t0\t\"0.8\"\t0.3\n\t0.3\t0.5\t-2\n",
        "t|x|value\n0|0.2|1\n0|0.8|0.3\n0.3|0.5|-2\n",
        "  t    x  value\n  0  0.2\t  1\n  0  0.8    0.3 \n0.3  0.5     -2\n",
        "\"t\" \"x\" \"a note\" \"value\"\n0 0.2 \"b c\" 1\n0 \"0.8\" \"\" 0.3\n0.3 0.5 d -2\n",
        "\"t\", \"x\" ,\"value\"\n\"0\",\"0,2\",\"1\"\n0, \"0,8\" ,\"0,3\"\n\"0,3\",\"0,5\",-2\n",
        "t,x,value,note\n0,0.2,1,\"two\nlines, \"\"quoted\"\"\"\n0,0.8,0.3,5\" pipe\n0.3,0.5,-2\n",
        """
        Rod "A,,
        Range,0,100
        ,,
        T (s),X\u00a0,Value [°C]
        s,m,°C
        0,0.2,1
        0,0.8,0.3
        0.3,0.5,-2\
        """,
        "The value at each x and t\nBy: me\nt;x;value\n0;0.2;1\n0;0.8;0.3\n0.3;0.5;-2\n",
        "# x,t,value\nt,x,value\n0,0.2,1\n# a \"remark\n  \n0,0.8,0.3\n####\n0.3,0.5,-2\n",
        "# t x value\n# more words\n0 0.2 1\n0 0.8 0.3\n0.3 0.5 -2\n",
        "```csv\nt,x,value\n0,0.2,1\n0,0.8,0.3\n0.3,0.5,-2\n```\n",
        "t,x,value\n\uFF10,\uFF10\uFF0E\uFF12,\uFF11\n0,0.8,0.3\n0.3,0.5,2-\n",
        "t,x (m),value [°C]\n0,0.2 m,1°C\n0,0.8,0.3 °C\n0.3,0.5m,-2 °C\n",
        """
        # USGS
        t\tx\tvalue
        20d\t14n\t14n
        0\t0.2\t1
        t\tx\tvalue
        20d\t14n\t14n
        0\t0.8\t0.3
        0.3\t0.5\t-2
        """,
        "t,\"x\r\n(m)\",\"value\n\n(K)\"\n0,0.2,1\n0,0.8,0.3\n0.3,0.5,-2\n",
        "\"Open title\nt,x,value\n0,0.2,1\n0,0.8,0.3\n0.3,0.5,\"-2\"\n",
        "t,x,value,n\n0,0.2,1,\"checked\r\nprobes 1, 2, 3, 4 and 5\"\n0,0.8,0.3,\n0.3,0.5,-2,\n",
        ",x,value\n0.0,0.2,1\n0.0,0.8,0.3\n0.3,0.5,-2\n",
        "#,t,x,value\n1,0,0.2,1\n2,0,0.8,0.3\n3,0.3,0.5,-2\n",
        "\uFEFFt,x,value\n0,0.2,1\n\uFEFFt,x,value\n0,0.8,0.3\n0.3,0.5,-2\n"
      })
  void everyFormGivesTheSameReadings(String text) {
    Readings readings = read(text);

    assertThat(Contents.of(readings)).isEqualTo(EXPECTED);
    assertThat(readings.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          0.3,0.5,(2),                | :4: numbers in brackets were read as negative
          0.3,0.5,-2,~Total,1.5,-0.7, | :5: skipped 1 row of totals
          0.3,0.5,-2,"was~1,0.5,7,b"  | :4: a quoted cell runs on over lines that look like rows
          """)
  void anAssumptionIsNamedWithItsLine(String rows, String warning) {
    Readings readings = read("t,x,value,n\n0,0.2,1,\n0,0.8,0.3,\n" + rows.replace('~', '\n'));

    assertThat(Contents.of(readings)).isEqualTo(EXPECTED);
    assertThat(readings.warnings()).singleElement().asString().contains("readings.csv" + warning);
  }

  @Test
  void aQuoteThatHidesManyRowsWasLeftOpen() {
    assertThatThrownBy(
            () -> read("t,x,value,n\n0,0,1,\"a\n" + "1,0,1,b\n".repeat(30) + "2,0,1,c\""))
        .hasMessageContaining("readings.csv:2: a quote is not closed");
  }

  @Test
  void aModelFileMayKeepItsMarkdownFence() {
    Path file = Samples.write(folder, "fenced.yaml", "```yaml\n" + Samples.MODEL + "```\n");

    assertThat(ModelFile.read(file).model().dt()).isEqualTo(0.1);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-8, false",
    "UTF-16LE, true",
    "UTF-16LE, false",
    "UTF-16BE, true",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void namesAreFoundInEveryEncoding(String encoding, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + CLEAN.replace("value", "Wärme €");

    assertThat(Contents.of(read(text, encoding, ReadOptions.none().withColumn("value", "WÄRME €"))))
        .isEqualTo(EXPECTED);
  }

  @Test
  void anotherCodePageMattersOnlyInNamesAndThenMustBeNamed() throws IOException {
    String text = CLEAN.replace("value", "Тепло");
    ReadOptions options = ReadOptions.none().withColumn("value", "Тепло");

    assertThat(Contents.of(read("Тепло\n" + CLEAN, "windows-1251", ReadOptions.none())))
        .isEqualTo(EXPECTED);
    assertThatThrownBy(() -> read(text, "windows-1251", options))
        .hasMessageContaining("--encoding");
    assertThat(Contents.of(read(text, "windows-1251", options.withEncoding("cp1251"))))
        .isEqualTo(EXPECTED);
  }

  @Test
  void aModelFileIsReadInAnyEncodingToo() throws IOException {
    for (String encoding : List.of("UTF-16", "UTF-16LE", "windows-1252")) {
      String text = "# 20 °C\n" + Samples.MODEL.replace("{x: ", "{höhe:\u00A0");
      Path file =
          Files.writeString(
              folder.resolve("m.yaml"), text.replace('\n', '\r'), Charset.forName(encoding));

      assertThat(ModelFile.read(file).domain().names()).containsExactly("höhe");
    }
  }

  @Test
  void missingValuesAndRowsThatAreCommentedOutAreCounted() {
    Readings readings =
        read("value,t,x\n#N/A,0,0.1\n1,0,0.2\nn/a,0,0.3\n#7,0,0.4\nNULL,0,0.5\nnan,,\n");

    assertThat(Contents.of(readings)).containsExactly("0 0.2 1");
    assertThat(readings.warnings())
        .map(warning -> warning.substring(warning.indexOf(": ") + 2))
        .containsExactly("skipped 4 rows without a value", "skipped 1 row marked with '#'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ; | 1,234        | 7      |       | 1.234
          ; | 1.234        | 7      |       | 1.234
          ; | 1.234,5      | 7      |       | 1234.5
          ; | -1 234 567,5 | 7      |       | -1234567.5
          ; | 1'234.5      | 7      |       | 1234.5
          ; | 1.234        | 7,5    |       |
          ; | 1.234        | 7,5    | comma | 1234
          ; | 1,234        | 7.5    |       |
          , | "1,234.5"    | 7      |       | 1234.5
          , | "1,234"      | 7      |       |
          , | "1,234"      | "7,5"  |       | 1.234
          , | "0,234"      | 7      |       | 0.234
          , | "1,234"      | 7.5    |       |
          , | "1,234"      | 7.5    | point | 1234
          , | "1,234"      | 7      | comma | 1.234
          """)
  void aMarkThatCouldGroupThousandsIsNotGuessed(
      char delimiter, String value, String other, String mark, Double expected) {
    String text = "t~x~value\n0~0~" + value + "\n1~1~" + other + "\n";
    ReadOptions options =
        mark == null ? ReadOptions.none() : ReadOptions.none().withDecimalMark(mark);
    Supplier<Readings> read = () -> Contents.read(folder, text.replace('~', delimiter), options);

    if (expected == null) {
      assertThatThrownBy(read::get).hasMessageContainingAll("csv:2:", "1.234 or 1234", "--decimal");
    } else {
      assertThat(read.get().series().frames().get(0).readings().get(0).value()).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          t x value note~0 0.5 a              | :2: the row has 3 cells, but the header has 4
          0,0.5,1~t,x,value~1,0.5,1           | :1: there is no column 't'
          0,1,1,a~t,x,value,n~1,1,1,b         | :2: there is data above the header
          Title~Time;x;Temp~0;1;1             | :2: there is no column 't'; the header has 'Time', 'x', 'Temp'
          t,x,value~0,0.5,1~Oops,,1           | :3: t = 'Oops' is neither a number nor a time
          value,t,x~#DIV/0!,0,0.5             | :2: value is '#DIV/0!'
          t,x,value~0,0.5,(-2)                | :2: value is '(-2)'
          t,x,value (K)~0,0.5,2 mK            | :2: value (K) is '2 mK'
          t,x,value~0,0.5,10²                 | :2: value is '10²'
          t;x;value~0;0,5;1,2,3               | :2: value is '1,2,3'
          t,x,value~0,0.5,1e999               | :2: value is '1e999'
          t,x,value~0,0.5,"1                  | :2: a quote is not closed
          t,x,value~0,0.5,"1"2                | :2: a quote is not closed, or text follows it
          t,x,value,n~0,1,1,"a~b"~1,1,oops,   | :4: value is 'oops'
          """)
  void whatCannotBeReadForCertainIsRefusedWithItsLine(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("readings.csv" + message);
  }

  @Test
  void aSingleColumnOfPointsMayHaveDecimalCommasAndAUnit() {
    Path file = Samples.write(folder, "points.csv", "Where to look\nx (m)\n0,25\n1\n");

    assertThat(Points.read(file, Samples.model(folder))).map(x -> x[0]).containsExactly(0.25, 1.0);
  }
}
