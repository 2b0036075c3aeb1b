package org.dynamicgp.analysis.score;

import org.dynamicgp.core.filter.Sensor;

/**
 * How well the readings of one sensor were predicted.
 *
 * <p>Users need it to find the stations at which a model fails.
 *
 * @param label the sensor's name, or else its position; no two sensors of a score share a label
 * @param sensor the sensor as it was at its first scored reading, without covariates
 * @param bias the mean of reading less predicted mean
 */
public record SensorScore(String label, Sensor sensor, Score score, double bias) {}
