package org.dynamicgp.core.model;

import java.util.function.ToDoubleFunction;

/**
 * The part of a baseline that depends on the time, on covariates or on signals, such as a level, a
 * slope in altitude or a season. It must be linear in the unknown signals, which are estimated
 * together with the field. Like the fixed baseline, it is added to the first component.
 *
 * <p>Users need it, usually as a lambda, to give such a baseline to a model's builder.
 */
@FunctionalInterface
public interface Effects {
  /**
   * Returns its value. It is called from several threads.
   *
   * @param x a point. Do not keep or change the array.
   * @param t the time since the start
   * @param values gives, by name, each of the sensor's covariates and each signal at that time
   */
  double at(double[] x, double t, ToDoubleFunction<String> values);

  /** Returns whether it uses t or a known signal. If not, it is evaluated once for each sensor. */
  default boolean changesInTime() {
    return true;
  }

  /** Returns whether it asks for one of the model's covariates, so that a query must have that. */
  default boolean uses(String covariate) {
    return true;
  }
}
