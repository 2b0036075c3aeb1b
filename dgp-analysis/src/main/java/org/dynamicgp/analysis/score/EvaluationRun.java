package org.dynamicgp.analysis.score;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.dynamicgp.analysis.internal.baseline.RecordCycles;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.PredictedFrame;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Transform;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.series.Watch;
import org.jspecify.annotations.Nullable;

/** The passes through the readings that one evaluation takes. */
final class EvaluationRun {
  private final Evaluation.Builder options;
  private final Model model;
  private final Series series;
  private final TimeGrid grid;
  private final boolean detailed;
  private @Nullable Series screened;
  private double @Nullable [] periods;
  private long used;

  EvaluationRun(Evaluation.Builder options, boolean detailed) {
    this.options = options;
    this.detailed = detailed;
    model = options.model;
    series = options.series;
    grid = new TimeGrid(series.start(), model.dt());
  }

  DetailedEvaluation run() {
    // Faulty folds are refused before any long work.
    List<Predicate<Sensor>> folds =
        detailed && options.folds != null ? options.folds.divide(series.frames()) : List.of();
    Estimator estimator = options.method.start(model);
    Scorer oneStep = scorer(1);
    Rivals rivals = fromThePast();
    Map<Integer, LaggedForecasts> lagged = new LinkedHashMap<>();
    for (int steps : options.horizons.keySet()) {
      lagged.put(
          steps,
          new LaggedForecasts(
              estimator.copy(), series, steps, this::isScored, scorer(steps), fromThePast()));
    }
    List<Watch> watches = new ArrayList<>();
    watches.add(
        Watch.predictedFrames(
            frame -> {
              used += frame.size();
              lagged.values().forEach(each -> each.uses(frame.readings()));
              if (isScored(frame.time())) {
                oneStep.add(frame, rivals.predictors());
                show(frame);
              }
              rivals.learn(new Frame(frame.time(), frame.readings()));
            }));
    Scorer heldOut = holdOut(watches);
    watches.add(Watch.clock(time -> lagged.values().forEach(each -> each.stepped(time))));
    watches.add(Watch.clock(options.clock));
    if (options.warnings != null) {
      watches.add(Watch.warnings(options.warnings));
    }
    series.filter(estimator, watches.toArray(Watch[]::new));

    Map<Integer, DetailedScore> forecasts = new LinkedHashMap<>();
    lagged.forEach((steps, each) -> forecasts.put(steps, each.score()));
    options.horizons.forEach(
        (steps, receiver) ->
            receiver.accept(Objects.requireNonNull(forecasts.get(steps)).overall()));
    DetailedScore ahead = oneStep.score();
    DetailedScore unseen = heldOut.score();
    return new DetailedEvaluation(
        new Evaluation(used, estimator.logLikelihood(), ahead.overall(), unseen.overall()),
        ahead,
        forecasts,
        Optional.of(unseen).filter(score -> score.overall().readings() > 0),
        folds.isEmpty() ? Optional.empty() : Optional.of(crossValidate(folds, estimator)));
  }

  /** Scores the held-out readings with the smoother now, or else adds the filter's watch. */
  private Scorer holdOut(List<Watch> watches) {
    List<Frame> frames =
        options.holdout.stream().sorted(Comparator.comparingDouble(Frame::time)).toList();
    if (frames.isEmpty()) {
      return scorer(1);
    }
    Scorer scorer =
        new Scorer(model, frames.get(0).time(), frames.get(frames.size() - 1).time(), 1, detailed);
    Series training = detailed || options.smooth ? screened() : series;
    Watch watch =
        new HeldOutReadings(model, frames, training, scorer, forHoldout(training.frames())).watch();
    if (options.smooth) {
      training.smooth(model, options.method, watch);
    } else {
      watches.add(watch);
    }
    return scorer;
  }

  private DetailedScore crossValidate(List<Predicate<Sensor>> folds, Estimator earlier) {
    return new CrossValidation(model, options.method.reusing(earlier), screened(), options.smooth)
        .run(folds, this::isScored, () -> scorer(1), this::fromOtherSensors, options.foldProgress);
  }

  private void show(PredictedFrame frame) {
    Transform transform = model.transform();
    for (int i = 0; i < frame.size(); i++) {
      if (options.listener != null) {
        options.listener.accept(Scorer.prediction(frame, i, transform));
      }
      if (options.transformedListener != null) {
        Reading given = frame.readings().get(i);
        Reading scaled = given.sensor().reads(transform.apply(given.value()));
        options.transformedListener.accept(
            new Prediction(frame.time(), scaled, frame.mean(i), frame.sd(i)));
      }
    }
  }

  private boolean isScored(double time) {
    return time >= options.from || grid.same(time, options.from);
  }

  private Scorer scorer(int steps) {
    return new Scorer(model, Math.max(options.from, series.start()), series.end(), steps, detailed);
  }

  /** Returns the series without the readings that it rejects, which takes a pass if it does. */
  private Series screened() {
    if (screened == null) {
      screened = series.screened(model, options.method);
    }
    return screened;
  }

  private Rivals fromThePast() {
    return new Rivals(detailed ? options.baselines : Set.of()).fromThePast(this::periods);
  }

  private Rivals fromOtherSensors(List<Frame> training) {
    return new Rivals(options.baselines).fromOtherSensors(model, grid, training);
  }

  /** A held-out reading may be at a new sensor or at a new time, so all methods may apply. */
  private Rivals forHoldout(List<Frame> training) {
    return fromThePast().fromOtherSensors(model, grid, training);
  }

  private double[] periods() {
    if (periods == null) {
      periods = RecordCycles.periods(screened().frames());
    }
    return periods;
  }
}
