package org.dynamicgp.cli;

import java.io.PrintStream;

/** The state of work whose length is unknown, on one line of a terminal that is redrawn. */
final class StatusLine {
  private static final long REDRAW_NANOS = 200_000_000;

  private final PrintStream err;
  private long shown = System.nanoTime();
  private int width;

  StatusLine(PrintStream err) {
    this.err = err;
  }

  synchronized void show(String text) {
    if (System.nanoTime() - shown >= REDRAW_NANOS) {
      shown = System.nanoTime();
      width = Math.max(width, text.length());
      err.print("\r" + text + " ".repeat(width - text.length()));
      err.flush();
    }
  }

  synchronized void clear() {
    if (width > 0) {
      err.print("\r" + " ".repeat(width) + "\r");
      width = 0;
    }
  }
}
