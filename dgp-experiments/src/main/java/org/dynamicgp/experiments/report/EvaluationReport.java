package org.dynamicgp.experiments.report;

import java.util.LinkedHashMap;
import java.util.Map;
import org.dynamicgp.analysis.score.Evaluation;
import org.dynamicgp.analysis.score.Score;
import org.dynamicgp.io.Json;
import org.dynamicgp.io.Output;
import org.jspecify.annotations.Nullable;

/**
 * An evaluation as JSON.
 *
 * <p>Users do not need it unless they want the JSON of {@code dgp evaluate} from Java, because an
 * {@link Evaluation} holds the same numbers.
 */
public final class EvaluationReport {
  private EvaluationReport() {}

  /** Writes the figures; {@code holdout} is left out if no readings were held out. */
  public static void write(Output output, Evaluation evaluation) {
    write(output, evaluation, null);
  }

  /**
   * Writes the same, with the score of a {@linkplain Evaluation.Builder#horizon horizon}, if any.
   */
  public static void write(Output output, Evaluation evaluation, @Nullable Score forecast) {
    Map<String, Object> document = new LinkedHashMap<>();
    document.put("readings", evaluation.readings());
    document.put("log_likelihood", evaluation.logLikelihood());
    document.put("one_step", of(evaluation.oneStep()));
    if (forecast != null) {
      document.put("forecast", of(forecast));
    }
    if (evaluation.holdout().readings() > 0) {
      document.put("holdout", of(evaluation.holdout()));
    }
    Json.write(output, document);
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
