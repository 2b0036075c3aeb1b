package org.dynamicgp.cli;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.dynamicgp.io.Progress;

/**
 * Gives a log a line at regular times while a command works. It has a thread of its own, so work
 * that reports nothing gets its lines too. Waiting for standard input is not work.
 */
final class Heartbeat implements Progress {
  private final PrintStream err;
  private final LongSupplier nanoTime;
  private final long started;
  private String command = "dgp";
  private volatile Supplier<String> state = this::working;
  private long silentSince;
  private boolean waiting;

  Heartbeat(PrintStream err, LongSupplier nanoTime) {
    this.err = err;
    this.nanoTime = nanoTime;
    started = nanoTime.getAsLong();
    silentSince = started;
  }

  void start(Duration interval) {
    Thread thread =
        new Thread(
            () -> {
              while (true) {
                LockSupport.parkNanos(beat(interval).toNanos());
              }
            },
            "heartbeat");
    thread.setDaemon(true);
    thread.start();
  }

  /** Prints a line if one is due, and returns how long it is at least until the next. */
  synchronized Duration beat(Duration interval) {
    long now = nanoTime.getAsLong();
    Duration left = waiting ? interval : interval.minusNanos(now - silentSince);
    if (left.compareTo(Duration.ZERO) > 0) {
      return left;
    }
    err.println(state.get() + " (" + Duration.ofNanos(now - started).toSeconds() + " s)");
    silentSince = now;
    return interval;
  }

  synchronized void begin(String name) {
    command = name;
  }

  private synchronized String working() {
    return command + ": working";
  }

  /** Sets what the next lines say. */
  void show(String text) {
    state = () -> text;
  }

  @Override
  public void report(String task, long done, long total) {
    state = done < total ? () -> task + ": " + done + " of " + total : this::working;
  }

  /** Returns the same input, of which each wait stops the lines and starts their interval anew. */
  InputStream pausedBy(InputStream input) {
    return new FilterInputStream(input) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        if (in.available() > 0) {
          return in.read(buffer, offset, length);
        }
        setWaiting(true);
        try {
          return in.read(buffer, offset, length);
        } finally {
          setWaiting(false);
        }
      }
    };
  }

  private synchronized void setWaiting(boolean now) {
    waiting = now;
    silentSince = nanoTime.getAsLong();
  }
}
