package org.dynamicgp.analysis.score;

/**
 * A plain method beside the model, on those readings of a score that the method can predict.
 *
 * <p>Users need it to see whether a model does better than what they would use without one.
 *
 * @param readings the number of those readings
 * @param rmse the root mean square error of the plain method
 * @param modelRmse that of the model on the same readings
 * @param beatsModel whether the plain method is better by more than chance explains
 */
public record BaselineScore(
    PlainMethod method, long readings, double rmse, double modelRmse, boolean beatsModel) {}
