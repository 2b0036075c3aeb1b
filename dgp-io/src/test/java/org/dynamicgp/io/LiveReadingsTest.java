package org.dynamicgp.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.series.Frame;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LiveReadingsTest {
  private final InputStream original = System.in;
  private final Deque<Byte> sent = new ArrayDeque<>();
  private boolean closed;

  @TempDir Path folder;

  @AfterEach
  void restoreStandardInput() {
    System.setIn(original);
  }

  private void send(String text) {
    for (byte b : text.getBytes(UTF_8)) {
      sent.add(b);
    }
  }

  /** Opens a standard input that fails the test where a real one would wait. */
  private LiveReadings open(String text, String... overrides) {
    send(text);
    System.setIn(
        new InputStream() {
          @Override
          public int read() {
            assertThat(closed || !sent.isEmpty()).as("there is input to read").isTrue();
            return sent.isEmpty() ? -1 : sent.remove() & 0xff;
          }

          @Override
          public int read(byte[] buffer, int offset, int length) {
            int next = read();
            buffer[offset] = (byte) next;
            return next < 0 ? -1 : 1;
          }

          @Override
          public int available() {
            return sent.size();
          }
        });
    return LiveReadings.open(Path.of("-"), Samples.model(folder, overrides), ReadOptions.none());
  }

  private static List<Double> values(Frame frame) {
    return frame.readings().stream().map(Reading::value).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s,%s,%s\n", "%s;%s;%s\r", "%s %s  %s\r\n", "\"%s\"\t\"%s\"\t\"%s\"\n"})
  void aFrameComesAsSoonAsALaterRowDoes(String form) {
    String first = form.formatted("t", "x", "value") + form.formatted("1", "0.5", "1");
    try (LiveReadings live = open("A title\n" + first)) {
      assertThat(live.start()).isEqualTo(1);
      send(form.formatted("1", "0.25", "2") + form.formatted("1.15", "0.5", "3"));
      Frame early = live.next();
      assertThat(values(early)).containsExactly(1.0, 2.0);
      send(form.formatted("2", "0.5", "NA"));
      Frame late = live.next();
      assertThat(late.time()).isEqualTo(1.15);
      assertThat(late.readings().get(0).sensor()).isSameAs(early.readings().get(0).sensor());
      send(form.formatted("2", "0.25", "4"));
      closed = true;
      assertThat(values(live.next())).containsExactly(4.0);
      assertThat(live.hasNext()).isFalse();
      assertThat(live.warnings()).containsExactly("standard input: skipped 1 row without a value");
    }
  }

  @Test
  void theCallerHearsBeforeEachWait() {
    try (LiveReadings live = open("t,x,value\n0,0.5,1\n")) {
      live.whenWaiting(() -> send("1,0.5,2\n"));

      assertThat(values(live.next())).containsExactly(1.0);
    }
  }

  @Test
  void aRowThatGoesBackInTimeIsRefusedWithItsLine() {
    try (LiveReadings live = open("t,x,value\n0,0.5,1\n2,0.5,1\n1,0.5,1\n")) {
      live.next();

      assertThatThrownBy(live::next)
          .hasMessageStartingWith("standard input:4: t = 1 goes back in time from 2");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Time,x,Temp~0,0.5,1~           | 1: there is no column 't'
          Time,x,Temp~2024-01-31,0.5,1~  | 1: there is no column 't'
          t,x,value~01/02/2024,0.5,1~    | 2: '01/02/2024' could be
          t,x,value,n~0,1,1,"a~1,1,1,b~  | 2: a quote is not closed
          """)
  void aFaultIsReportedWithoutWaitingForMore(String text, String message) {
    assertThatThrownBy(() -> open(text.replace('~', '\n'), "dt=1d"))
        .hasMessageStartingWith("standard input:" + message);
  }
}
