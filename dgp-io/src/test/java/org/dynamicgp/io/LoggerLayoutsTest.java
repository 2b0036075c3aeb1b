package org.dynamicgp.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.series.Frame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Columns by number, times in several columns, and times without a name. A tilde ends a line. */
class LoggerLayoutsTest {
  @TempDir Path folder;

  private ReadOptions options(String columns) {
    ReadOptions options =
        ReadOptions.none()
            .withSensors(Samples.write(folder, "sensors.csv", "sensor,x\nA,0.2\nB,0.8\n"))
            .withMissing("MM");
    for (String entry : columns == null ? new String[0] : columns.split(",", -1)) {
      options = options.withColumn(entry.split("=", 2)[0], entry.split("=", 2)[1]);
    }
    return options;
  }

  private Readings read(String columns, String text) {
    return Contents.read(folder, text.replace('~', '\n'), options(columns), "dt=1h");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          t=2,A=4,B=5          | 2;2022.06.05 06:00;4;20,5;5~3;2022.06.05 07:00;4;21;
          t=1+2,A=3,B=4        | Log of the two probes today~2022-06-05 06:00 20.5 5~2022-06-05 07:00 21 MM
          t=1,sensor=2,value=3 | 2022-06-05 06:00,A,20.5~2022-06-05 06:00,B,5~2022-06-05 07:00,A,21
          t=1                  | Channels,2~X,A,X,B,Comment~s,K,s,K~2022-06-05 06:00,20.5,0,5~2022-06-05 07:00,21,0,
          t=1,A=2,B=3          | Time,1,2~2022-06-05 06:00,20.5,5~2022-06-05 07:00,21,
          t=Time,A=2,B=3       | Time,Temp,Temp~2022-06-05 06:00,20.5,5~2022-06-05 07:00,21,
          t=Time,A=3,B=2       | Time,3,2~2022-06-05 06:00,20.5,5~2022-06-05 07:00,21,
          t=0,A=1,B=2          | 0,1,2~2022-06-05 06:00,20.5,5~2022-06-05 07:00,21,
                               | ,A,B~2022-06-05 06:00:00,20.5,5~2022-06-05 07:00:00,21,
                               | Unnamed: 0;A;B~time;;~2022-06-05 06:00;20,5;5~2022-06-05 07:00;21;
          t=YY+MM+DD+hh+mm     | '#YY MM DD hh mm A B~#yr mo dy hr mn degC degC~2022 06 05 06 00 20.5 5~2022 06 05 07 00 21 MM'
          t=1+2+3+4+5          | '#YY MM DD hh mm A B~#yr mo dy hr mn degC degC~2022 06 05 06 00 20.5 5~2022 06 05 07 00 21 MM'
          t=y+m+d+h+n+s        | d,m,y,h,n,s,A,B~5,6,22,6,0,0.0,20.5,5~5.0,6,22,7,0,0,21,
          t=y+m+d+4            | y,m,d,clock,A,B~2022,Jun,5,6:00,20.5,5~2022,Jun,5,7:00,21,
          t=Date+Hour          | Date,Hour,A,B~2022-06-05,6,20.5,5~2022-06-05,7,21,
          t=Date+Time          | Date,Time,A,B~20220605,0600,20.5,5~20220605,0700,21,
          t=Year+DOY+hhmm      | Year,DOY,hhmm,A,B~2022,156,600,20.5,5~2022,156,700,21,
          t=Year+Day+Hour      | Year,Day,Hour,A,B~2022,156,6,20.5,5~2022,156,7,21,
          t=datetime           | agency,datetime,A,B~5s,20d,14n,14n~XX,2022-06-05 06:00,20.5,5~XX,2022-06-05 07:00,21,
          """)
  void everyLayoutGivesTheSameReadingsAsAFileAndAsAStream(String columns, String text) {
    List<Frame> whole = read(columns, text).series().frames();
    List<Frame> streamed = new ArrayList<>();
    try (LiveReadings live =
        LiveReadings.open(
            folder.resolve("readings.csv"), Samples.model(folder, "dt=1h"), options(columns))) {
      live.forEachRemaining(streamed::add);
    }
    TimeFormat iso = read(null, "t,A~2022-06-05 06:00,1").timeFormat();

    assertThat(Contents.of(whole, iso))
        .containsExactly(
            "2022-06-05 06:00 0.2 20.5", "2022-06-05 06:00 0.8 5", "2022-06-05 07:00 0.2 21")
        .isEqualTo(Contents.of(streamed, iso));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          t=S         | S,A,S,B~0,1,0,2         | :1: there are two columns 'S'; choose one by its number, as in --columns t=1 or
                      | ,A,B~0,1,2~1,1,2        | :1: there is no column 't'; the header has '', 'A', 'B'; if the unnamed first
          t=1,A=2     | a,1~b,2                 | :2: no row at the top has a time in column 1
          t=1,A=2     | 0,1~3600,x              | :2: column 2 is 'x'
          t=1,A=2,B=5 | 0,1,2                   | :1: the row has 3 cells, but the table has 5
          t=DD+MM+YY  | DD,MM,YY,A~05,06,22,1   | :2: the columns of the time start with 'DD'
          t=y+m+d     | y,m,d,A~2022,2,30,1     | :2: t = '2022-02-30' is not a date
          t=y+m+d+h   | y,m,d,h,A~2022,2,3,,1   | :2: t = '2022+2+3+' is neither
          t=1+2+3+4+5+6+7,A=8 | 1,1,1,1,1,1,1,1 | :1: a time has at most six columns
          """)
  void whatIsUnclearIsRefusedWithItsLine(String columns, String text, String message) {
    assertThatThrownBy(() -> read(columns, text)).hasMessageContaining("readings.csv" + message);
  }

  @Test
  void aHeaderAboveNumberedColumnsStillNamesTheOthers() {
    Readings readings = read("t=1,A=2", "Site,Old,Mill~Time,Temp,sd~2022-06-05 06:00,20.5,0.5");

    assertThat(readings.series().frames().get(0).readings().get(0).sd()).hasValue(0.5);
  }

  @Test
  void heldOutReadingsHaveTheSameLayoutOrTheUsualNames() {
    Readings readings = read("t=2,A=3", "7,2022-06-05 06:00,20.5");

    for (String text : List.of("8,2022-06-05 07:00,21\n", "A,t,n\n21,2022-06-05 07:00,8\n")) {
      assertThat(Contents.of(readings.readBeside(Samples.write(folder, "held.csv", text))))
          .containsExactly("2022-06-05 07:00 0.2 21");
    }
  }
}
