package org.dynamicgp.core.series;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.model.ProjectedModel;

/**
 * Readings at any times from a start on. The filter stops at each time of the model's grid and at
 * each frame. The list of frames is not copied, so it may build them on demand; it must allow that
 * on several threads if the series is shared by them.
 */
public final class Series {
  private final double start;
  private final List<Frame> frames;

  private Series(double start, List<Frame> frames) {
    this.start = Require.finite("start", start);
    this.frames = frames;
  }

  /** Returns the series of frames in order of time, for a prior that describes the start. */
  public static Series of(double start, List<Frame> frames) {
    return new Series(start, frames);
  }

  /** Returns the time that the prior describes. */
  public double start() {
    return start;
  }

  /** Returns the frames. */
  public List<Frame> frames() {
    return Collections.unmodifiableList(frames);
  }

  /** Returns the log density of all readings under a model. It keeps no history. */
  public double logLikelihood(ProjectedModel model) {
    return Arrays.stream(logLikelihoods(model)).sum();
  }

  /** Returns for each frame the log density of its readings, given those of the frames before. */
  public double[] logLikelihoods(ProjectedModel model) {
    Filter filter = new Filter(model);
    DoubleStream.Builder terms = DoubleStream.builder();
    Clock clock = new Clock(new TimeGrid(start, model.model().dt()), model.model().dynamics(), -1);
    for (Frame frame : frames) {
      double before = filter.logLikelihood();
      clock.advance(
          frame,
          event ->
              (event.share() > 0 ? filter.predict(event.share()) : filter)
                  .update(event.readings()));
      terms.add(filter.logLikelihood() - before);
    }
    return terms.build().toArray();
  }
}
