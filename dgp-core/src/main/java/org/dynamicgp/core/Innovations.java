package org.dynamicgp.core;

/**
 * Hears the terms that a filter sums into its log-likelihood. Each is a reading's error of
 * prediction from all readings before it, those of its own step included. The filter may first
 * replace a step's readings by combinations of them, so a term need not belong to one reading.
 *
 * <p>Users need it only to write a new method of estimation, which reports these terms so that its
 * models can be fitted, or to examine the likelihood term by term.
 */
@FunctionalInterface
public interface Innovations {
  /** Hears nothing. */
  Innovations IGNORE = (standardised, variance, count) -> {};

  /**
   * Reports the term −(standardised² + count · log(2π · variance)) / 2.
   *
   * @param standardised the error in standard deviations; for several, the root of their squares'
   *     sum
   * @param variance the error's variance; for several, the geometric mean
   * @param count the number of errors in the term
   */
  void accept(double standardised, double variance, int count);
}
