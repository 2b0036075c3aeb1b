package org.dynamicgp.analysis.score;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.DoublePredicate;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.PredictedFrame;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Inputs;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.time.TimeStep;
import org.jspecify.annotations.Nullable;

/**
 * Scores the readings of a run as forecasts from those that are some steps older. A second
 * estimator follows the run at that distance, so only the readings in between are kept, and no
 * earlier states.
 */
final class LaggedForecasts {
  private final Estimator lagging;
  private final int horizon;
  private final TimeGrid grid;
  private final Inputs inputs;
  private final PredictedFrame.Predictor predictor;
  private final DoublePredicate scored;
  private final Scorer scorer;
  private final Rivals rivals;

  /** The readings of the step that the run is taking. */
  private List<Reading> used = List.of();

  /** The run's steps that the lagging estimator has not yet taken. */
  private final Deque<Frame> waiting = new ArrayDeque<>();

  private double laggingTime;

  /** The forecast so far, which serves later readings too until a further reading is old enough. */
  private @Nullable Estimator ahead;

  private double aheadTime;

  /** Takes an estimator that stands at its prior, and the test of which times are scored. */
  LaggedForecasts(
      Estimator prior,
      Series series,
      int horizon,
      DoublePredicate scored,
      Scorer scorer,
      Rivals rivals) {
    this.scorer = scorer;
    this.rivals = rivals;
    this.scored = scored;
    this.horizon = horizon;
    lagging = prior;
    grid = new TimeGrid(series.start(), prior.model().dt());
    inputs = series.inputs();
    predictor = new PredictedFrame.Predictor(prior.model());
    laggingTime = series.start();
    prior.begin(TimeStep.of(0, 1, grid.dt()).withSignals(inputs.signals(), grid.start()));
  }

  /** Notes the readings that the run uses in its present step. */
  void uses(List<Reading> readings) {
    used = readings;
  }

  /** Notes that the run has finished a step, and scores its readings. */
  void stepped(double time) {
    waiting.add(new Frame(time, used));
    catchUp(time);
    if (!used.isEmpty() && scored.test(time)) {
      scorer.add(predictor.predict(time, used, forecast(time)), rivals.predictors());
    }
    used = List.of();
  }

  DetailedScore score() {
    return scorer.score();
  }

  private void catchUp(double time) {
    while (!waiting.isEmpty() && isOldEnough(waiting.element().time(), time)) {
      Frame frame = waiting.remove();
      predict(lagging, laggingTime, frame.time());
      lagging.update(frame.readings());
      rivals.learn(frame);
      laggingTime = frame.time();
      if (!frame.readings().isEmpty() || grid.position(laggingTime) % 1 != 0) {
        ahead = null;
      }
    }
  }

  private boolean isOldEnough(double earlier, double now) {
    double due = earlier + horizon * grid.dt();
    return due <= now || grid.same(due, now);
  }

  private Posterior forecast(double time) {
    if (ahead == null || aheadTime < laggingTime) {
      ahead = lagging.copy();
      aheadTime = laggingTime;
    }
    // The newer readings are unknown to a forecast, so their times do not cut its steps.
    double position = grid.position(time);
    for (long step = (long) grid.position(aheadTime) + 1; step <= position; step++) {
      predict(ahead, aheadTime, grid.time(step));
      aheadTime = grid.time(step);
    }
    Estimator there = grid.same(aheadTime, time) ? ahead : ahead.copy();
    predict(there, aheadTime, time);
    return there.estimate();
  }

  private void predict(Estimator estimator, double from, double to) {
    if (!grid.same(from, to)) {
      estimator.predict(grid.step(from, to, inputs));
    }
  }
}
