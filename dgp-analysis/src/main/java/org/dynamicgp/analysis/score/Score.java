package org.dynamicgp.analysis.score;

import java.util.OptionalDouble;

/**
 * How well some readings were predicted. The predictions include the sensors' noise.
 *
 * <p>Users need it to read the one-step and held-out results of an {@link Evaluation}, for example
 * to compare two models.
 *
 * @param readings their number; with none, the other figures are empty
 * @param rmse the root mean square of reading less predicted mean
 * @param coverage95 the share that fell within their central 95% interval
 * @param crps the mean continuous ranked probability score, in the unit of the values
 */
public record Score(
    long readings, OptionalDouble rmse, OptionalDouble coverage95, OptionalDouble crps) {}
