package org.dynamicgp.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.dynamicgp.core.Warning;
import org.dynamicgp.io.Output;
import org.dynamicgp.io.Outputs;
import org.dynamicgp.io.Progress;
import org.jspecify.annotations.Nullable;

/** The process's streams: results on one; warnings, errors and progress on the other. */
final class Terminal {
  private final OutputStream out;
  private final PrintStream err;
  private final @Nullable TerminalProgress bar;
  private final StatusLine status;
  private final Heartbeat heartbeat;

  final WarningQueue warnings =
      new WarningQueue(
          this::say,
          (delay, task) ->
              CompletableFuture.delayedExecutor(
                      delay.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
                  .execute(task));

  Terminal(OutputStream out, PrintStream err) {
    this.out = out;
    this.err = err;
    // Java cannot tell which single stream is a terminal, so the launcher does.
    bar = Boolean.getBoolean("dgp.terminal.err") ? new TerminalProgress(err) : null;
    status = new StatusLine(err);
    heartbeat = new Heartbeat(err, System::nanoTime);
  }

  /** Starts the lines that a log gets during long work. They go on until the process ends. */
  void keepLogInformed() {
    long seconds = Long.getLong("dgp.progress.seconds", 10);
    if (bar == null && seconds > 0) {
      System.setIn(heartbeat.pausedBy(System.in));
      heartbeat.start(Duration.ofSeconds(seconds));
    }
  }

  /** Names the command that is at work. */
  void begin(String command) {
    heartbeat.begin(command);
  }

  /** Starts the main result: in a file if one is named, and otherwise on standard output. */
  Output result(Outputs outputs, @Nullable Path file) {
    return isStandardOutput(file)
        ? outputs.open(out, "standard output")
        : outputs.open(Objects.requireNonNull(file));
  }

  /** Returns the progress bar of a terminal, or else what keeps a log informed. */
  Progress progress() {
    return bar == null ? heartbeat : bar;
  }

  /** Returns the progress bar, unless it would be drawn in between the rows of the result. */
  Progress progressBeside(@Nullable Path result) {
    return bar != null && isStandardOutput(result) && Boolean.getBoolean("dgp.terminal.out")
        ? Progress.NONE
        : progress();
  }

  private static boolean isStandardOutput(@Nullable Path file) {
    return file == null || file.toString().equals("-");
  }

  /** Shows how work of unknown length is going, until something else is said. */
  synchronized void status(String text) {
    if (bar == null) {
      heartbeat.show(text);
    } else {
      status.show(text);
    }
  }

  void warn(List<Warning> found) {
    found.forEach(warnings::add);
  }

  void warn(Warning.Kind kind, List<String> messages) {
    warn(messages.stream().map(kind::with).toList());
  }

  void error(String message) {
    warnings.end();
    say("error: " + message);
  }

  void unexpected(Throwable failure) {
    error("unexpected failure: " + failure + " (DGP_OPTS=-Ddgp.debug=true shows where)");
    if (Boolean.getBoolean("dgp.debug")) {
      failure.printStackTrace(err);
    }
  }

  synchronized void say(String line) {
    status.clear();
    if (bar != null) {
      bar.finish();
    }
    err.println(line);
  }
}
