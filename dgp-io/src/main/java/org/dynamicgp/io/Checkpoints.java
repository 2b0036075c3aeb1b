package org.dynamicgp.io;

import org.dynamicgp.core.series.Run;
import org.dynamicgp.io.internal.output.StateFile;
import org.jspecify.annotations.Nullable;

/** Delivers a run's rows and saves its state while it goes on, and at its end. */
final class Checkpoints {
  private static final long INTERVAL_NANOS = 1_000_000_000;

  private final Run run;
  private final TimeFormat format;
  private final Output table;
  private final @Nullable StateFile state;
  private boolean pending;
  private long due = System.nanoTime() + INTERVAL_NANOS;

  Checkpoints(Run run, TimeFormat format, Output table, @Nullable StateFile state) {
    this.run = run;
    this.format = format;
    this.table = table;
    this.state = state;
  }

  /** Notes that the run has done a frame, and makes a checkpoint if the last one is long ago. */
  void advanced() {
    pending = true;
    if (System.nanoTime() - due > 0) {
      catchUp();
    }
  }

  /** Makes a checkpoint unless the last one is of this frame. */
  void catchUp() {
    if (pending) {
      long began = System.nanoTime();
      save(table::flush);
      pending = false;
      // Large states are saved less often, so that saving takes a tenth of the time at most.
      due = began + Math.max(INTERVAL_NANOS, 10 * (System.nanoTime() - began));
    }
  }

  void save(Runnable deliverResults) {
    if (state == null) {
      deliverResults.run();
    } else {
      state.save(run.save(format.describe(run.time())), deliverResults);
    }
  }
}
