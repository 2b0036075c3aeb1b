package org.dynamicgp.analysis.score;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.PredictedFrame;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.series.Watch;

/**
 * The evidence for a model from one pass of an estimator through readings.
 *
 * @param readings the number of readings that the filter used
 * @param logLikelihood the log density of all of them
 * @param oneStep the score of readings predicted from the earlier steps
 * @param holdout the score of readings that the filter never saw, predicted from the others up to
 *     and including their time
 */
public record Evaluation(long readings, double logLikelihood, Score oneStep, Score holdout) {
  /** Evaluates a model on all readings of a series, with the dense method. */
  public static Evaluation of(ProjectedModel model, Series series) {
    return on(model, series).run();
  }

  /** Starts an evaluation of the dense method that has options. */
  public static Builder on(ProjectedModel model, Series series) {
    return on(model.model(), Method.dense(model), series);
  }

  /** Starts an evaluation of a model with any method. */
  public static Builder on(Model model, Method method, Series series) {
    return new Builder(model, method, series);
  }

  /** Collects the options of an evaluation. */
  public static final class Builder {
    private final Model model;
    private final Method method;
    private final Series series;
    private double from;
    private List<Frame> holdout = List.of();
    private Consumer<Prediction> listener = prediction -> {};
    private DoubleConsumer clock = time -> {};
    private Watch warnings = Watch.clock(time -> {});
    private final List<Horizon> horizons = new ArrayList<>();

    private record Horizon(int steps, Consumer<Score> receiver) {}

    private Builder(Model model, Method method, Series series) {
      this.method = method;
      this.model = model;
      this.series = series;
      from = series.start();
    }

    /**
     * Leaves readings before this time out of the one-step and forecast scores. The filter still
     * uses them.
     */
    public Builder from(double time) {
      from = Require.finite("from", time);
      return this;
    }

    /** Sets readings to predict but never to use, at any times from the start on. */
    public Builder holdout(List<Frame> frames) {
      holdout = frames;
      return this;
    }

    /**
     * Also scores forecasts: each reading of the one-step score is predicted from those that are
     * this many steps of dt older, or more, and from the prior if there are none. Call it again for
     * a further horizon.
     *
     * @param receiver gets the score at the end of {@link #run}
     */
    public Builder horizon(int steps, Consumer<Score> receiver) {
      horizons.add(new Horizon(Require.atLeast("the horizon", steps, 1), receiver));
      return this;
    }

    /** Shows a listener each prediction that enters the one-step score. */
    public Builder onPrediction(Consumer<Prediction> listener) {
      this.listener = listener;
      return this;
    }

    /** Tells a listener the time of each step, as it is done. */
    public Builder onStep(DoubleConsumer clock) {
      this.clock = clock;
      return this;
    }

    /** Has the model and the readings checked, and tells a listener each warning once. */
    public Builder onWarning(Consumer<Warning> listener) {
      warnings = Watch.warnings(listener);
      return this;
    }

    /** Runs the estimator. It keeps no history but the readings within a horizon. */
    public Evaluation run() {
      TimeGrid grid = new TimeGrid(series.start(), model.dt());
      Scorer oneStep = new Scorer(listener);
      Scorer heldOut = new Scorer(prediction -> {});
      PredictedFrame.Predictor unseen = new PredictedFrame.Predictor(model);
      Map<Double, List<Integer>> byTime =
          IntStream.range(0, holdout.size())
              .boxed()
              .collect(Collectors.groupingBy(i -> holdout.get(i).time()));
      long[] count = {0};
      DoublePredicate scored = time -> time >= from || grid.same(time, from);
      Estimator estimator = method.start(model);
      List<LaggedForecasts> forecasts =
          horizons.stream()
              .map(each -> new LaggedForecasts(estimator.copy(), series, each.steps, scored))
              .toList();
      series.filter(
          estimator,
          Watch.predictedFrames(
              frame -> {
                count[0] += frame.size();
                forecasts.forEach(each -> each.uses(frame.readings()));
                if (scored.test(frame.time())) {
                  oneStep.add(frame);
                }
              }),
          Watch.at(
              byTime.keySet().stream().mapToDouble(time -> time).toArray(),
              (time, estimate) ->
                  byTime
                      .getOrDefault(time, List.of())
                      .forEach(
                          i ->
                              heldOut.add(
                                  unseen.predict(
                                      time,
                                      Reading.present(holdout.get(i).readings()),
                                      estimate)))),
          Watch.clock(time -> forecasts.forEach(each -> each.stepped(time))),
          Watch.clock(clock),
          warnings);
      for (int i = 0; i < forecasts.size(); i++) {
        horizons.get(i).receiver.accept(forecasts.get(i).score());
      }
      return new Evaluation(count[0], estimator.logLikelihood(), oneStep.score(), heldOut.score());
    }
  }
}
