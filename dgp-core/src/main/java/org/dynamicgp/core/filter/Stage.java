package org.dynamicgp.core.filter;

import java.util.List;
import java.util.function.Consumer;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.time.TimeStep;

/**
 * A prediction and the update that follows it. Every run, whether it filters, smooths, scores or
 * fits, takes its estimator through one stage after another.
 *
 * <p>Users do not need it unless they drive a {@link Smoother} themselves, because a {@code Series}
 * makes the stages from the times of its readings.
 */
public final class Stage {
  private final Consumer<Estimator> prediction;
  private final List<Reading> readings;

  /**
   * States a stage whose prediction has no signals.
   *
   * @param share the length of the prediction, as a share of dt; 0 for none, as at the start
   * @param inputs the values of the model's known inputs during the prediction
   */
  public Stage(double share, List<Reading> readings, double... inputs) {
    double[] values = inputs.clone();
    prediction =
        Require.nonNegative("share", share) == 0
            ? estimator -> {}
            : estimator -> estimator.predict(share, values);
    this.readings = readings;
  }

  private Stage(Consumer<Estimator> prediction, List<Reading> readings) {
    this.prediction = prediction;
    this.readings = readings;
  }

  /** Returns the stage that predicts over a step, and then uses some readings. */
  public static Stage of(TimeStep step, List<Reading> readings) {
    return new Stage(estimator -> estimator.predict(step), readings);
  }

  /**
   * Returns the stage of the start, which {@linkplain Estimator#begin begins} and predicts nothing.
   */
  public static Stage first(TimeStep first, List<Reading> readings) {
    return new Stage(estimator -> estimator.begin(first), readings);
  }

  /** Takes an estimator through the stage. */
  public void advance(Estimator filter) {
    predict(filter);
    update(filter);
  }

  /** Takes an estimator through the prediction alone. */
  public void predict(Estimator filter) {
    prediction.accept(filter);
  }

  /** Conditions an estimator that has been through the prediction on the readings. */
  public void update(Estimator filter) {
    filter.update(readings);
  }

  List<Reading> readings() {
    return readings;
  }
}
