package org.dynamicgp.core.filter;

/**
 * What is known of an unknown signal, or of a sensor's offset, at one time.
 *
 * <p>Users need it to read those estimates from {@link Posterior#signals}.
 */
public record SignalEstimate(String name, double mean, double sd) {}
