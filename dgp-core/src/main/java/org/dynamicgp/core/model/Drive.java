package org.dynamicgp.core.model;

import java.util.function.ToDoubleFunction;
import org.dynamicgp.core.Require;

/**
 * The value, flux or ambient value at an {@link End}. It may depend on the position, the time and
 * any signals, and must be linear in the unknown ones. Within a step it is taken as linear in time.
 */
@FunctionalInterface
public interface Drive {
  /**
   * Returns its value. It is called from several threads.
   *
   * @param x a point of the end. Do not keep or change the array.
   * @param t the time since the start
   * @param signals gives the value of each known or unknown signal at that time, by name
   */
  double at(double[] x, double t, ToDoubleFunction<String> signals);

  /** Returns one value for all places and times. */
  static Drive constant(double value) {
    Require.finite("the value at an end", value);
    return (x, t, signals) -> value;
  }

  /** Returns the value of a signal. */
  static Drive signal(String name) {
    return (x, t, signals) -> signals.applyAsDouble(name);
  }
}
