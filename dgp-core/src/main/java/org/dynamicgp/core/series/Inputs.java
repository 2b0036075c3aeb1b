package org.dynamicgp.core.series;

/** The values u of a model's known inputs, as time goes by. */
@FunctionalInterface
public interface Inputs {
  /** The values for a model that has no inputs. */
  Inputs NONE = (from, to) -> new double[0];

  /** Returns each input's mean over a step, in the model's order. */
  double[] mean(double from, double to);
}
