package org.dynamicgp.core.series;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.PredictedFrame;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.internal.check.CutSteps;
import org.dynamicgp.core.internal.check.EstimatorChecks;
import org.dynamicgp.core.internal.check.Gaps;
import org.dynamicgp.core.internal.check.ReadingChecks;
import org.dynamicgp.core.internal.check.Rejection;
import org.dynamicgp.core.model.ModelChecks;

/** Feeds a run's frames to the checks, and hands each warning over once. */
final class RunChecks {
  private final TimeGrid grid;
  private final Consumer<Warning> listener;
  private final Set<Warning> said = new HashSet<>();
  private final List<Warning> ofModel;
  private final ReadingChecks readings;
  private final CutSteps cutSteps;
  private final Gaps gaps;

  /** Whether all frames were seen in advance, or a gap has been reported. */
  private boolean gapsDone;

  RunChecks(Estimator estimator, TimeGrid grid, Stop last, Consumer<Warning> listener) {
    this.grid = grid;
    this.listener = listener;
    ModelChecks model = EstimatorChecks.of(estimator);
    ofModel = model.warnings();
    readings = new ReadingChecks(estimator, grid.start(), last.position() < 0);
    cutSteps = new CutSteps(model::retention);
    gaps = new Gaps(Math.max(0, last.position()));
    ofModel.forEach(this::say);
  }

  /** Looks at the times of all frames before the first is filtered. */
  void expect(List<Frame> frames) {
    for (Frame frame : frames) {
      gaps.add(grid.position(frame.time()), frame::readings);
    }
    gaps.warning().ifPresent(this::say);
    gapsDone = true;
  }

  /** Looks at the time of a frame before the run steps towards it. */
  void approach(Frame frame) {
    if (!gapsDone && gaps.add(grid.position(frame.time()), frame::readings)) {
      Optional<Warning> gap = gaps.warning();
      gap.ifPresent(this::say);
      gapsDone = gap.isPresent();
    }
  }

  void stepped(Stop from, Stop to, List<Reading> read) {
    double share = to.share(from);
    if (share > 0 && share < 1) {
      boolean onGrid = to.position() == Math.rint(to.position());
      cutSteps.add(share, onGrid || read.isEmpty() ? null : read.get(0));
    }
  }

  void predicted(PredictedFrame all, PredictedFrame used, Supplier<Posterior> estimate) {
    readings.add(all, used, estimate);
  }

  /** Returns the warnings about the readings so far, which later readings may change. */
  List<Warning> aboutReadings(Rejection rejection) {
    boolean explained =
        ofModel.stream()
            .map(Warning::kind)
            .anyMatch(Set.of(Warning.Kind.RATES, Warning.Kind.BOUNDARY)::contains);
    List<Warning> warnings = new ArrayList<>(readings.warnings(explained));
    if (rejection.hasBelieved()) {
      // The warning about the rejected readings tells of these.
      warnings.removeIf(warning -> warning.kind().equals(Warning.Kind.OUTLIER));
    }
    cutSteps.warning().ifPresent(warnings::add);
    rejection.warning().ifPresent(warnings::add);
    return Warning.mostSeriousFirst(warnings);
  }

  /** Hands over what an estimator has found in a step on the way to some readings. */
  void afterStep(List<Warning> warnings, List<Reading> ahead) {
    for (Warning warning : warnings) {
      if (!warning.kind().equals(Warning.Kind.SHARP_FRONT)) {
        say(warning);
      } else if (said.add(warning)) {
        listener.accept(warning.kind().with(warning.message() + onTheWayTo(ahead)));
      }
    }
  }

  /**
   * Returns the end of a message that names the file and line of some readings. Dynamics count time
   * from the start, and that line has the time as the user wrote it.
   */
  static String onTheWayTo(List<Reading> ahead) {
    return ahead.stream()
        .findFirst()
        .flatMap(Reading::source)
        .map(place -> " (the next reading is at " + place + ")")
        .orElse("");
  }

  void say(Warning warning) {
    if (said.add(warning)) {
      listener.accept(warning);
    }
  }
}
