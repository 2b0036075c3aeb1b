package org.dynamicgp.analysis.score;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.jspecify.annotations.Nullable;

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
    final Model model;
    final Method method;
    final Series series;
    double from;
    List<Frame> holdout = List.of();
    @Nullable Folds folds;
    boolean smooth;
    Set<PlainMethod> baselines = EnumSet.allOf(PlainMethod.class);
    @Nullable Consumer<Prediction> listener;
    @Nullable Consumer<Prediction> transformedListener;
    DoubleConsumer clock = time -> {};
    DoubleConsumer foldProgress = share -> {};
    @Nullable Consumer<Warning> warnings;
    final Map<Integer, Consumer<Score>> horizons = new LinkedHashMap<>();

    private Builder(Model model, Method method, Series series) {
      this.method = method;
      this.model = model;
      this.series = series;
      from = series.start();
    }

    /**
     * Leaves readings before this time out of the one-step, forecast and cross-validation scores.
     * The filter still uses them.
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
      horizons.merge(Require.atLeast("the horizon", steps, 1), receiver, Consumer::andThen);
      return this;
    }

    /** Does the same for {@link #runDetailed}, whose result holds the score. */
    public Builder horizon(int steps) {
      return horizon(steps, score -> {});
    }

    /**
     * Has {@link #runDetailed} cross-validate: each fold is predicted from the other folds'
     * readings up to and including its time. Readings that the series rejects are in no fold.
     */
    public Builder folds(Folds folds) {
      this.folds = folds;
      return this;
    }

    /** Predicts the folds and the held-out readings from the others' later readings too. */
    public Builder smooth() {
      if (!method.canSmooth()) {
        throw new InputException(
            "the " + method.name() + " method cannot smooth; the dense method can");
      }
      smooth = true;
      return this;
    }

    /** Limits the plain methods that {@link #runDetailed} scores. By default it scores all. */
    public Builder baselines(PlainMethod... methods) {
      baselines = Set.copyOf(List.of(methods));
      return this;
    }

    /** Shows a listener each prediction that enters the one-step score. */
    public Builder onPrediction(Consumer<Prediction> listener) {
      this.listener = listener;
      return this;
    }

    /**
     * Does the same with the reading's value, the mean and the sd on the scale of the model's
     * transform, where the errors of a right model are Gaussian.
     */
    public Builder onTransformedPrediction(Consumer<Prediction> listener) {
      transformedListener = listener;
      return this;
    }

    /** Tells a listener, from any thread, what share of the cross-validation is done. */
    public Builder onFoldProgress(DoubleConsumer listener) {
      foldProgress = listener;
      return this;
    }

    /** Tells a listener the time of each step, as it is done. */
    public Builder onStep(DoubleConsumer clock) {
      this.clock = clock;
      return this;
    }

    /** Has the model and the readings checked, and tells a listener each warning once. */
    public Builder onWarning(Consumer<Warning> listener) {
      warnings = listener;
      return this;
    }

    /**
     * Runs the estimator. It keeps no history but the readings within a horizon. It leaves out the
     * folds, the plain methods and the scores by sensor, which {@link #runDetailed} adds.
     */
    public Evaluation run() {
      return new EvaluationRun(this, false).run().summary();
    }

    /**
     * Does the same, and also scores each sensor, the plain methods and any folds. The listener of
     * {@link #onWarning} also hears where the model loses to a plain method.
     */
    public DetailedEvaluation runDetailed() {
      DetailedEvaluation result = new EvaluationRun(this, true).run();
      if (warnings != null) {
        result.diagnostics().forEach(warnings);
      }
      return result;
    }
  }
}
