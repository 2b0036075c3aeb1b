package org.dynamicgp.io;

import java.util.List;
import java.util.stream.Stream;
import org.dynamicgp.core.series.Run;
import org.dynamicgp.io.internal.output.StateFile;
import org.dynamicgp.io.internal.output.TablePrefix;
import org.jspecify.annotations.Nullable;

/** Delivers a run's rows and saves its state while it goes on, and at its end. */
final class Checkpoints {
  private static final long INTERVAL_NANOS = 1_000_000_000;

  private final Run run;
  private final TimeFormat format;
  private final List<Output> tables;
  private final @Nullable StateFile state;
  private boolean pending;

  /** Whether the tables that are files are in place already, and grow at each checkpoint. */
  private boolean growing;

  /** The state from before the first frame, until the first checkpoint puts it in place. */
  private byte @Nullable [] opening;

  private long due = System.nanoTime() + INTERVAL_NANOS;

  Checkpoints(Run run, TimeFormat format, List<Output> tables, @Nullable StateFile state) {
    this.run = run;
    this.format = format;
    this.tables = tables;
    this.state = state;
  }

  /**
   * Notes that the run is about to do a frame. A file must never hold rows of which the state knows
   * nothing, so it first appears without new rows, together with the state from before them. Both
   * wait for the first checkpoint, so a run that fails before then replaces nothing.
   */
  void advancing() {
    if (!growing
        && opening == null
        && state != null
        && !tables.stream().allMatch(Output::isStream)) {
      opening = state.encode(run, label(), written());
      tables.forEach(Output::seal);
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
      tables.forEach(Output::flush);
      return;
    }
    if (opening != null) {
      state.save(opening, false, this::deliver);
      opening = null;
      growing = true;
    }
    state.save(state.encode(run, label(), written()), growing, this::deliver);
  }

  private List<TablePrefix> written() {
    return tables.stream().flatMap(table -> Stream.ofNullable(table.written())).toList();
  }

  private void deliver() {
    tables.forEach(Output::commit);
  }

  private String label() {
    return format.describe(run.time());
  }

  /** Puts all results in place, and saves the state of a run that has finished. */
  void finish(Outputs outputs) {
    if (state == null) {
      outputs.commit();
    } else {
      state.save(state.encode(run, label(), List.of()), growing, outputs::commit);
    }
  }
}
