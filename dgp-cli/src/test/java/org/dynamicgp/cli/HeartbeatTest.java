package org.dynamicgp.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class HeartbeatTest {
  private final ByteArrayOutputStream log = new ByteArrayOutputStream();
  private final AtomicLong clock = new AtomicLong();
  private final Heartbeat heartbeat = new Heartbeat(new PrintStream(log, true, UTF_8), clock::get);

  /** Lets some seconds pass, and returns those until the next beat. */
  private long after(int seconds) {
    clock.addAndGet(Duration.ofSeconds(seconds).toNanos());
    return heartbeat.beat(Duration.ofSeconds(10)).toSeconds();
  }

  @Test
  void everyTenSecondsALineSaysWhatIsKnown() {
    heartbeat.begin("place");
    assertThat(after(9)).isEqualTo(1);
    assertThat(log.size()).isZero();
    assertThat(after(1)).isEqualTo(10);
    heartbeat.report("place", 40, 100);
    after(10);
    heartbeat.report("place", 100, 100);
    after(10);
    heartbeat.show("fitting: 7 evaluations");
    after(10);

    assertThat(log.toString(UTF_8).lines())
        .containsExactly(
            "place: working (10 s)",
            "place: 40 of 100 (20 s)",
            "place: working (30 s)",
            "fitting: 7 evaluations (40 s)");
  }

  @Test
  void waitingForInputIsQuiet() throws IOException {
    InputStream slow =
        new ByteArrayInputStream(new byte[0]) {
          @Override
          public synchronized int read(byte[] buffer, int offset, int length) {
            after(3600);
            return -1;
          }
        };
    assertThat(heartbeat.pausedBy(slow).readAllBytes()).isEmpty();
    after(9);
    assertThat(log.size()).isZero();
    after(1);
    assertThat(log.toString(UTF_8)).hasLineCount(1);
  }
}
