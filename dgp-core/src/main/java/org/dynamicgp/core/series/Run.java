package org.dynamicgp.core.series;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.StateCodec;
import org.jspecify.annotations.Nullable;

/**
 * A filter that takes frames as they arrive. It stops at each time of the grid and at each frame,
 * keeps no history, and can be saved and resumed. Not safe for use by several threads.
 */
public final class Run {
  private final Estimator filter;
  private final List<Watch> watches;
  private final Walk walk;

  /** A digest of each reading that the last step has used, if that was before the run was saved. */
  private List<Long> used = List.of();

  private boolean resuming;
  private long skipped;
  private @Nullable StateCodec codec;

  /** Starts a run of a new filter, whose prior describes the start. */
  public Run(Estimator filter, double start, Inputs inputs, List<Watch> watches) {
    this(filter, start, Event.before(new TimeGrid(start, filter.model().dt())), inputs, watches);
  }

  private Run(Estimator filter, double start, Event last, Inputs inputs, List<Watch> watches) {
    this.filter = filter;
    this.watches = List.copyOf(watches);
    walk =
        new Walk(
            new Clock(filter.model(), start, last.time()),
            new Cursor.Filtering(filter, inputs),
            last,
            watches);
  }

  /** Continues a saved run, with the same numbers as if it had never stopped. */
  public static Run resume(SavedRun saved, Inputs inputs, List<Watch> watches) {
    Run run = new Run(saved.filter(), saved.start(), saved.last, inputs, watches);
    run.used = saved.used;
    run.resuming = true;
    return run;
  }

  /**
   * Filters up to and including a frame, which is later than those before it. A resumed run may be
   * given its old frames again: it skips those, but for readings of its last time that are new.
   */
  public void advance(Frame frame) {
    Event last = walk.last();
    boolean again =
        resuming && last.position() >= 0 && walk.clock.grid.same(frame.time(), last.time());
    if (again) {
      complete(frame.readings());
    } else if (resuming && frame.time() < last.time() && last.position() >= 0) {
      skipped += frame.readings().size();
    } else {
      walk.advance(frame);
      resuming = false;
    }
  }

  /** Uses those readings of the last time that came after the run was saved. */
  private void complete(List<Reading> readings) {
    Map<Long, Integer> seen = new HashMap<>();
    used.forEach(digest -> seen.merge(digest, 1, Integer::sum));
    List<Reading> fresh = new ArrayList<>();
    for (Reading reading : readings) {
      if (seen.merge(SavedRun.digest(reading), -1, Integer::sum) < 0) {
        fresh.add(reading);
      }
    }
    skipped += readings.size() - fresh.size();
    if (!fresh.isEmpty()) {
      walk.visit(new Event(walk.last().time(), walk.last().position(), fresh), watches);
      used = Stream.concat(used.stream(), fresh.stream().map(SavedRun::digest)).toList();
    }
  }

  /** Reports what the watches ask for after the last frame. The run itself stays at that frame. */
  public void forecast() {
    walk.forecast();
  }

  /** Returns the time of the last step, or the start before the first. */
  public double time() {
    return walk.last().time();
  }

  /** Returns the number of readings that were skipped since the saved run had passed them. */
  public long skipped() {
    return skipped;
  }

  /** Returns the log density of all readings so far. */
  public double logLikelihood() {
    return filter.logLikelihood();
  }

  /**
   * Returns the state, for {@link SavedRun#read}.
   *
   * @param label any text to keep with it
   * @throws InputException if the run's estimator is not a {@link Filter}
   */
  public byte[] save(String label) {
    if (!(filter instanceof Filter projected)) {
      throw new InputException("only a run of the projected filter can be saved");
    }
    if (codec == null) {
      codec = StateCodec.of(projected);
    }
    List<Long> digests =
        resuming ? used : walk.last().readings().stream().map(SavedRun::digest).toList();
    return codec.encode(
        projected, SavedRun.note(walk.clock.grid.start(), walk.last(), digests, label));
  }
}
