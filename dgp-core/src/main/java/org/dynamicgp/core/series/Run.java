package org.dynamicgp.core.series;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.internal.check.Rejection;
import org.dynamicgp.core.model.PartException;

/**
 * Takes an estimator through frames as they arrive. It stops at each time of the grid and at each
 * frame, keeps no history, and can be saved and resumed. Not safe for use by several threads.
 */
public final class Run {
  private final Pass pass;
  private final Clock clock;
  private final List<Watch> watches;
  private final Screening screening;
  private Stop last;
  private List<Reading> lastReadings = List.of();

  /** Whether the run is resumed, and has not yet gone beyond the time at which it was saved. */
  private boolean resuming;

  /** While it is resuming, a digest of each reading that the last step has used. */
  private List<Long> used = List.of();

  private long skipped;

  /** Starts a run of a new estimator, whose prior describes the start. */
  public Run(Estimator filter, double start, Inputs inputs, List<Watch> watches) {
    this(new Pass.Filtering(filter), new Clock(filter.model(), start, start, inputs), watches);
  }

  Run(Pass pass, Clock clock, List<Watch> watches) {
    this(pass, clock, Stop.before(clock.grid), new Rejection(), watches);
  }

  private Run(Pass pass, Clock clock, Stop last, Rejection rejection, List<Watch> watches) {
    this(
        pass,
        clock,
        last,
        new Screening(pass.estimator(), clock.grid, last, rejection, watches),
        watches);
    watches.forEach(watch -> watch.check(clock));
    warn(pass.estimator());
  }

  private Run(Pass pass, Clock clock, Stop last, Screening screening, List<Watch> watches) {
    this.pass = pass;
    this.clock = clock;
    this.last = last;
    this.screening = screening;
    this.watches = List.copyOf(watches);
  }

  /** Continues a saved run, with the same numbers as if it had never stopped. */
  public static Run resume(SavedRun saved, Inputs inputs, List<Watch> watches) {
    Estimator estimator = saved.estimator();
    Clock clock = new Clock(estimator.model(), saved.start(), saved.time(), inputs);
    Run run =
        new Run(new Pass.Filtering(estimator), clock, saved.last, saved.rejection.copy(), watches);
    run.used = saved.used;
    run.resuming = true;
    return run;
  }

  /**
   * Has the run skip readings that are further than this many standard deviations from their
   * predictions, and returns it. A sensor that is that far off three times in a row is believed
   * from then on, so that the estimate follows a true jump of the field.
   */
  public Run rejecting(double sds) {
    screening.limit = Require.positive("the limit for rejecting readings", sds);
    return this;
  }

  /**
   * Shows the checks all frames that are to come, and returns this run. They can then tell a gap
   * from a wide but regular spacing, and report it before any step is taken.
   */
  public Run expecting(List<Frame> frames) {
    if (screening.checks != null) {
      screening.checks.expect(frames);
    }
    return this;
  }

  /**
   * Filters up to and including a frame, which is later than those before it. A resumed run may be
   * given its old frames again: it skips those, but for readings of its last time that are new.
   */
  public void advance(Frame frame) {
    boolean mayBeOld = resuming && last.position() >= 0;
    if (mayBeOld && clock.grid.same(frame.time(), last.time())) {
      complete(frame.readings());
    } else if (mayBeOld && frame.time() < last.time()) {
      skipped += frame.readings().size();
    } else {
      if (screening.checks != null) {
        clock.requireReachable(frame.time());
        screening.checks.approach(frame);
      }
      reach(frame);
      resuming = false;
    }
  }

  private void reach(Frame frame) {
    // A smoother takes all steps before its first frame, so its findings belong to none.
    boolean located =
        pass instanceof Pass.Filtering && clock.dynamics.nonlinearEquation().isPresent();
    List<Reading> ahead = located ? frame.readings() : List.of();
    try {
      Stop target = clock.approach(last, frame.time(), stop -> goTo(stop, List.of(), ahead));
      goTo(target, frame.readings(), ahead);
    } catch (PartException e) {
      if (located && e.part().equals("dynamics") && e.getCause() instanceof InputException fault) {
        throw new PartException(
            e.part(), new InputException(fault.getMessage() + RunChecks.onTheWayTo(ahead), fault));
      }
      throw e;
    }
  }

  /** Goes to the next stop, on the way to some readings whose place a warning may name. */
  private void goTo(Stop stop, List<Reading> readings, List<Reading> ahead) {
    try {
      reportBetween(stop, readings);
      visit(stop, readings, watches);
    } finally {
      // Such a step has a transition of its own, whose warning may also explain a failure.
      if (screening.checks != null && !pass.estimator().model().hasOneTransition()) {
        screening.checks.afterStep(pass.estimator().diagnostics(), ahead);
      }
    }
  }

  /** Reports the times before the next stop that the watches ask for. */
  private void reportBetween(Stop next, List<Reading> readings) {
    for (Watch watch : watches) {
      watch.between(
          clock.grid,
          last,
          next,
          there ->
              pass.between(
                  clock.stage(last, there, List.of()), () -> clock.stage(there, next, readings)));
    }
  }

  /** Goes to a stop, which may also be the present one with further readings, and reports it. */
  private void visit(Stop stop, List<Reading> readings, List<Watch> active) {
    pass.advance(
        clock.stage(last, stop, readings),
        estimate -> {
          active.forEach(watch -> watch.predicted(stop, readings, estimate));
          return screening.screen(pass, stop.time(), readings, estimate);
        });
    if (screening.checks != null) {
      screening.checks.stepped(last, stop, readings);
    }
    last = stop;
    lastReadings = readings;
    List<Posterior> once = new ArrayList<>(1);
    Supplier<Posterior> estimate =
        () -> {
          if (once.isEmpty()) {
            once.add(pass.estimate());
          }
          return once.get(0);
        };
    active.forEach(watch -> watch.updated(clock.grid, stop, estimate));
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
      visit(last, fresh, watches);
      used = Stream.concat(used.stream(), fresh.stream().map(SavedRun::digest)).toList();
    }
  }

  /**
   * Reports what the watches ask for after the last frame, and then any new warnings. The run
   * itself stays at that frame.
   */
  public void forecast() {
    double end = Math.max(0, last.position());
    ToDoubleFunction<Watch> horizon = watch -> watch.horizon(clock.grid, end);
    double furthest = watches.stream().mapToDouble(horizon).max().orElse(end);
    if (furthest - end > TimeGrid.MOST_STEPS) {
      throw new InputException("a forecast can be at most " + TimeGrid.MOST_STEPS + " steps long");
    }
    Estimator estimator = last.position() < furthest ? pass.estimator().copy() : pass.estimator();
    Run ahead = new Run(new Pass.Filtering(estimator), clock, last, screening, watches);
    while (ahead.last.position() < furthest) {
      Stop next = ahead.last.next(clock.grid);
      ahead.reportBetween(next, List.of());
      if (next.position() > furthest) {
        break;
      }
      ahead.visit(
          next,
          List.of(),
          watches.stream().filter(w -> horizon.applyAsDouble(w) >= next.position()).toList());
    }
    warn(estimator);
    if (screening.checks != null) {
      diagnostics().forEach(screening.checks::say);
    }
  }

  private void warn(Estimator estimator) {
    if (screening.checks != null) {
      estimator.diagnostics().forEach(screening.checks::say);
    }
  }

  /**
   * Returns what the checks say about the readings so far, the most serious first. Use it in a run
   * that never ends, or that has failed. It is empty unless there is a {@link Watch#warnings}.
   */
  public List<Warning> diagnostics() {
    return screening.checks == null
        ? List.of()
        : screening.checks.aboutReadings(screening.rejection);
  }

  /** Returns the time of the last step, or the start before the first. */
  public double time() {
    return last.time();
  }

  /** Returns the number of readings that were skipped since the saved run had passed them. */
  public long skipped() {
    return skipped;
  }

  /** Returns the log density of all readings so far. */
  public double logLikelihood() {
    return pass.estimator().logLikelihood();
  }

  /**
   * Returns the state, for {@link SavedRun#read}.
   *
   * @param label any text to keep with it
   * @throws InputException if the run's estimator cannot be saved
   */
  public byte[] save(String label) {
    List<Long> digests = resuming ? used : lastReadings.stream().map(SavedRun::digest).toList();
    return pass.estimator()
        .save(SavedRun.note(clock.grid.start(), last, digests, label, screening.rejection));
  }
}
