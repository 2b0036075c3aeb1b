package org.dynamicgp.analysis.score;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.Text;

/**
 * All that {@code dgp evaluate} reports, from {@link Evaluation.Builder#runDetailed}.
 *
 * @param summary what {@link Evaluation.Builder#run} returns
 * @param forecasts the score of each horizon, by its number of steps
 * @param holdout empty if no readings were held out
 * @param crossValidation empty without {@link Evaluation.Builder#folds}
 */
public record DetailedEvaluation(
    Evaluation summary,
    DetailedScore oneStep,
    Map<Integer, DetailedScore> forecasts,
    Optional<DetailedScore> holdout,
    Optional<DetailedScore> crossValidation) {
  /** Copies the map, in order of the horizons. */
  public DetailedEvaluation {
    forecasts = Collections.unmodifiableMap(new TreeMap<>(forecasts));
  }

  /** Returns a warning for each score in which the model loses to a plain method. */
  public List<Warning> diagnostics() {
    List<Warning> warnings = new ArrayList<>();
    loss("one step ahead", oneStep).ifPresent(warnings::add);
    forecasts.forEach(
        (steps, score) ->
            loss("in forecasts " + Text.count(steps, "step") + " ahead", score)
                .ifPresent(warnings::add));
    holdout.flatMap(score -> loss("on the held-out readings", score)).ifPresent(warnings::add);
    crossValidation.flatMap(score -> loss("in cross-validation", score)).ifPresent(warnings::add);
    return List.copyOf(warnings);
  }

  /** Names the method that wins by most, and then any others that win. */
  private static Optional<Warning> loss(String where, DetailedScore score) {
    List<BaselineScore> winners =
        score.baselines().stream()
            .filter(BaselineScore::beatsModel)
            .sorted(Comparator.comparingDouble(each -> each.rmse() / each.modelRmse()))
            .toList();
    if (winners.isEmpty()) {
      return Optional.empty();
    }
    BaselineScore best = winners.get(0);
    String others =
        winners.stream()
            .skip(1)
            .map(
                each ->
                    ", and it also loses to " + name(each) + " (" + figure(each.rmse(), each) + ")")
            .collect(Collectors.joining());
    return Optional.of(
        Warning.Kind.LOSES_TO_BASELINE.with(
            (where + ", the model loses to " + name(best) + ", which " + habit(best.method()))
                + (": the model's RMSE is " + figure(best.modelRmse(), best))
                + (" against " + figure(best.rmse(), best) + excess(best) + others + "; ")
                + (best.method().isSpatial()
                    ? "check the length scales, the basis, the baseline and the offsets"
                    : "check the dynamics, the baseline and the variances")));
  }

  private static String excess(BaselineScore score) {
    double ratio = score.modelRmse() / score.rmse();
    if (!Double.isFinite(ratio)) {
      return "";
    }
    return ratio < 2
        ? ", or " + Text.number(100 * (ratio - 1), 2) + "% worse"
        : ", or " + Text.number(ratio, 2) + " times as large";
  }

  /** Shows enough digits to tell the two RMSEs of a score apart. */
  private static String figure(double rmse, BaselineScore score) {
    return Text.number(rmse, score.modelRmse() < 1.02 * score.rmse() ? 4 : 3);
  }

  private static String name(BaselineScore score) {
    return score.method().toString().replace('_', ' ');
  }

  private static String habit(PlainMethod method) {
    return switch (method) {
      case PERSISTENCE -> "repeats each sensor's last reading";
      case CLIMATOLOGY -> "predicts each sensor's usual value";
      case INVERSE_DISTANCE -> "averages the nearby readings of the same time";
      case KRIGING -> "interpolates each time alone";
    };
  }
}
