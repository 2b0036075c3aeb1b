package org.dynamicgp.cli;

import java.io.PrintStream;

/**
 * The state of work whose length is unknown. A terminal shows it on one line that is redrawn; a log
 * gets a line now and then.
 */
final class StatusLine {
  private static final long REDRAW_NANOS = 200_000_000;
  private static final long LOG_NANOS = 10_000_000_000L;

  private final PrintStream err;
  private final boolean redraw;
  private long shown = System.nanoTime();
  private int width;

  StatusLine(PrintStream err, boolean redraw) {
    this.err = err;
    this.redraw = redraw;
  }

  synchronized void show(String text) {
    if (System.nanoTime() - shown < (redraw ? REDRAW_NANOS : LOG_NANOS)) {
      return;
    }
    shown = System.nanoTime();
    if (redraw) {
      width = Math.max(width, text.length());
      err.print("\r" + text + " ".repeat(width - text.length()));
      err.flush();
    } else {
      err.println(text);
    }
  }

  synchronized void clear() {
    if (width > 0) {
      err.print("\r" + " ".repeat(width) + "\r");
      width = 0;
    }
  }
}
