package org.dynamicgp.core.series;

/** The values u of a model's known inputs, as time goes by. */
@FunctionalInterface
public interface Inputs {
  /** The values for a model that has no inputs. */
  Inputs NONE = (from, to) -> new double[0];

  /**
   * Returns inputs whose values hold from each time until the next, and after the last. Before the
   * first they are zero.
   *
   * @param times in rising order
   * @param values for each time, the value of each input
   */
  static Inputs held(double[] times, double[][] values) {
    return new HeldInputs(times, values);
  }

  /** Returns each input's mean over a step, in the model's order. */
  double[] mean(double from, double to);
}
