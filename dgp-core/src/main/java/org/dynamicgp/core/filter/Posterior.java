package org.dynamicgp.core.filter;

import java.util.List;

/** The distribution of the field at one time, as far as it concerns one sensor after another. */
public interface Posterior {
  /** Returns the mean of what each sensor measures, baseline included. */
  double[] means(List<Sensor> sensors);

  /** Returns the variance of what each sensor measures, without its noise. */
  double[] variances(List<Sensor> sensors);
}
