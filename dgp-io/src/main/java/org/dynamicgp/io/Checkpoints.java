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

  /** Whether the table is a file that is in place already, and grows at each checkpoint. */
  private boolean growing;

  private long due = System.nanoTime() + INTERVAL_NANOS;

  Checkpoints(Run run, TimeFormat format, Output table, @Nullable StateFile state) {
    this.run = run;
    this.format = format;
    this.table = table;
    this.state = state;
  }

  /**
   * Notes that the run is about to do a frame. Before the first, a file is put in place and named
   * in the state, so that it never holds rows of which the state knows nothing.
   */
  void advancing() {
    if (!growing && state != null && !table.isStream()) {
      checkpoint();
      growing = true;
    }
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
      checkpoint();
      pending = false;
      // Large states are saved less often, so that saving takes a tenth of the time at most.
      due = began + Math.max(INTERVAL_NANOS, 10 * (System.nanoTime() - began));
    }
  }

  private void checkpoint() {
    if (state == null) {
      table.flush();
    } else {
      state.save(run, format.describe(run.time()), table.written(), growing, table::commit);
    }
  }

  /** Puts all results in place, and saves the state of a run that has finished. */
  void finish(Outputs outputs) {
    if (state == null) {
      outputs.commit();
    } else {
      state.save(run, format.describe(run.time()), null, growing, outputs::commit);
    }
  }
}
