package org.dynamicgp.experiments.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.analysis.score.BaselineScore;
import org.dynamicgp.analysis.score.DetailedEvaluation;
import org.dynamicgp.analysis.score.DetailedScore;
import org.dynamicgp.analysis.score.Evaluation;
import org.dynamicgp.analysis.score.Score;
import org.dynamicgp.analysis.score.SensorScore;
import org.dynamicgp.io.Json;
import org.dynamicgp.io.Output;

/**
 * An evaluation as JSON.
 *
 * <p>Users do not need it unless they want the JSON of {@code dgp evaluate} from Java, because a
 * {@link DetailedEvaluation} holds the same numbers.
 */
public final class EvaluationReport {
  /** Of more sensors than this, only the worst are listed. */
  private static final int MOST_SENSORS = 2000;

  private static final int WORST_SENSORS = 100;

  private EvaluationReport() {}

  /** Writes the figures; {@code holdout} is left out if no readings were held out. */
  public static void write(Output output, Evaluation evaluation) {
    Map<String, Object> document = head(evaluation);
    document.put("one_step", of(evaluation.oneStep()));
    if (evaluation.holdout().readings() > 0) {
      document.put("holdout", of(evaluation.holdout()));
    }
    Json.write(output, document);
  }

  /**
   * Writes all that {@code dgp evaluate} prints. The shortest horizon is {@code forecast}, and any
   * further one has its steps in its key, as in {@code forecast_6}.
   */
  public static void write(Output output, DetailedEvaluation evaluation) {
    Map<String, Object> document = head(evaluation.summary());
    document.put("one_step", of(evaluation.oneStep()));
    evaluation
        .forecasts()
        .forEach(
            (steps, score) ->
                document.put(
                    document.containsKey("forecast") ? "forecast_" + steps : "forecast",
                    of(score)));
    evaluation.holdout().ifPresent(score -> document.put("holdout", of(score)));
    evaluation.crossValidation().ifPresent(score -> document.put("cross_validation", of(score)));
    Json.write(output, document);
  }

  private static Map<String, Object> head(Evaluation evaluation) {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("readings", evaluation.readings());
    document.put("log_likelihood", evaluation.logLikelihood());
    return document;
  }

  private static Map<String, Object> of(DetailedScore score) {
    Map<String, Object> baselines = new LinkedHashMap<>();
    Map<String, Object> beside = new LinkedHashMap<>();
    for (BaselineScore baseline : score.baselines()) {
      baselines.put(baseline.method().toString(), baseline.rmse());
      if (baseline.readings() < score.overall().readings()) {
        beside.put(baseline.method().toString(), baseline.modelRmse());
      }
    }
    List<SensorScore> listed =
        score.bySensor().size() > MOST_SENSORS ? score.worst(WORST_SENSORS) : score.bySensor();
    Map<String, Object> bySensor = new LinkedHashMap<>();
    for (SensorScore sensor : listed) {
      Map<String, Object> own = of(sensor.score());
      own.put("bias", sensor.bias());
      bySensor.put(sensor.label(), own);
    }
    Map<String, Object> figures = of(score.overall());
    figures.put("baselines", baselines);
    if (!beside.isEmpty()) {
      figures.put("model_on_same_readings", beside);
    }
    if (listed.size() < score.bySensor().size()) {
      figures.put("sensors_left_out", score.bySensor().size() - listed.size());
    }
    figures.put("by_sensor", bySensor);
    return figures;
  }

  private static Map<String, Object> of(Score score) {
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("readings", score.readings());
    figures.put("rmse", score.rmse());
    figures.put("coverage95", score.coverage95());
    figures.put("crps", score.crps());
    return figures;
  }
}
