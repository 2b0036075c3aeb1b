package org.dynamicgp.core.filter;

import java.util.List;

/**
 * The distribution of the field at one time, as far as it concerns one sensor after another.
 *
 * <p>Users need it to read means and variances in code that should work with every method of
 * estimation.
 */
public interface Posterior {
  /** Returns the mean of what each sensor measures, baseline included. */
  double[] means(List<Sensor> sensors);

  /** Returns the variance of what each sensor measures, without its noise. */
  double[] variances(List<Sensor> sensors);

  /**
   * Returns the distribution of what sensors would read without their noise, which includes their
   * offsets.
   */
  default Posterior withOffsets() {
    return this;
  }

  /**
   * Returns the model's unknown signals, followed by the offset of each sensor that has been read.
   */
  default List<SignalEstimate> signals() {
    return List.of();
  }
}
