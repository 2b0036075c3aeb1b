package org.dynamicgp.analysis.score;

import java.util.List;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.PredictedFrame;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.series.Watch;

/** Scores readings that a run never uses, from the estimates of that run. */
final class HeldOutReadings {
  private final List<Frame> frames;
  private final List<Frame> training;
  private final TimeGrid grid;
  private final PredictedFrame.Predictor predictor;
  private final Scorer scorer;
  private final Rivals rivals;
  private int scored;
  private int learnt;

  /** Takes the frames to score in order of time, and the series that the run goes through. */
  HeldOutReadings(Model model, List<Frame> frames, Series training, Scorer scorer, Rivals rivals) {
    this.frames = frames;
    this.training = rivals.predictors().isEmpty() ? List.of() : training.frames();
    this.scorer = scorer;
    this.rivals = rivals;
    grid = new TimeGrid(training.start(), model.dt());
    predictor = new PredictedFrame.Predictor(model);
  }

  /** Returns the watch that one run must have. */
  Watch watch() {
    return Watch.at(frames.stream().mapToDouble(Frame::time).toArray(), this::score);
  }

  private void score(double time, Posterior estimate) {
    for (; learnt < training.size(); learnt++) {
      Frame frame = training.get(learnt);
      if (frame.time() > time && !grid.same(frame.time(), time)) {
        break;
      }
      rivals.learn(frame);
    }
    for (; scored < frames.size(); scored++) {
      Frame frame = frames.get(scored);
      if (frame.time() > time) {
        break;
      }
      List<Reading> present = Reading.present(frame.readings());
      if (!present.isEmpty()) {
        scorer.add(predictor.predict(time, present, estimate), rivals.predictors());
      }
    }
  }
}
