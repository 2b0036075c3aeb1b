package org.dynamicgp.analysis.optimise;

import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.series.Inputs;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.TimeGrid;

/** Takes an estimator to the times that follow a series, one dt apart, as each is needed. */
final class StepSequence {
  private final Estimator estimator;
  private final Inputs inputs;

  /** The model's whole steps, and the steps from the last reading on, which may lie between. */
  private final TimeGrid whole;

  private final TimeGrid own;
  private long step;

  /** The time at which the estimator stands. */
  private double reached;

  private boolean begun;

  /** Takes an estimator that has been through the series. */
  StepSequence(Estimator estimator, Series past) {
    this.estimator = estimator;
    inputs = past.inputs();
    reached = past.end();
    whole = new TimeGrid(past.start(), estimator.model().dt());
    own = new TimeGrid(reached, whole.dt());
    begun = !past.frames().isEmpty();
    step = begun ? 1 : 0;
  }

  boolean hasBegun() {
    return begun;
  }

  double time() {
    return own.time(step);
  }

  /** Returns the estimator at the present step. Like a run, it stops at each whole step before. */
  Estimator arrive() {
    if (!begun) {
      estimator.begin(whole.step(reached, whole.time(1), inputs));
      begun = true;
    }
    while (!whole.same(reached, time())) {
      double stop = whole.time((long) Math.floor(whole.position(reached)) + 1);
      double next = Math.min(stop, time());
      estimator.predict(whole.step(reached, next, inputs));
      reached = next;
    }
    return estimator;
  }

  void end() {
    step++;
  }
}
