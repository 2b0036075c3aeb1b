package org.dynamicgp.cli;

import java.io.PrintStream;
import java.time.Duration;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.dynamicgp.io.Progress;
import org.jspecify.annotations.Nullable;

/** A progress bar that appears once a task has run for long enough to need one. */
final class TerminalProgress implements Progress {
  private static final long DELAY_NANOS = 400_000_000;
  private static final int WIDTH = 78;

  private final PrintStream err;
  private String current = "";
  private long started;
  private @Nullable ProgressBar bar;

  TerminalProgress(PrintStream err) {
    this.err = err;
  }

  @Override
  public synchronized void report(String task, long done, long total) {
    if (!task.equals(current)) {
      finish();
      current = task;
      started = System.nanoTime();
    }
    long elapsed = System.nanoTime() - started;
    if (bar == null && done < total && elapsed > DELAY_NANOS) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(total)
              .startsFrom(done, Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(100)
              .setConsumer(new ConsoleProgressBarConsumer(err, WIDTH))
              .build();
    }
    if (bar != null) {
      bar.stepTo(done);
    }
    if (done == total) {
      finish();
    }
  }

  synchronized void finish() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }
}
