package org.dynamicgp.analysis.score;

import org.dynamicgp.core.filter.Reading;

/**
 * A reading beside what was predicted for it. The mean and sd are in the reading's unit, also under
 * a transform.
 *
 * <p>Users need it to examine the errors of single readings, which {@link
 * Evaluation.Builder#onPrediction} hands over one by one.
 *
 * @param sd the standard deviation of the prediction, with the sensor's noise
 */
public record Prediction(double time, Reading reading, double mean, double sd) {
  /** Returns the reading less the predicted mean. */
  public double error() {
    return reading.value() - mean;
  }
}
