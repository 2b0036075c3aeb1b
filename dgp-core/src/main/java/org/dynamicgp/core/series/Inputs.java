package org.dynamicgp.core.series;

import java.util.HashMap;
import java.util.Map;
import org.dynamicgp.core.time.KnownSignal;

/**
 * What is known to act on the field as time goes by: the values u of a model's inputs, and any
 * signals that its dynamics use.
 */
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

  /** Returns the known signals by name. */
  default Map<String, KnownSignal> signals() {
    return Map.of();
  }

  /** Returns these inputs together with a known signal. */
  default Inputs withSignal(String name, KnownSignal signal) {
    Map<String, KnownSignal> more = new HashMap<>(signals());
    more.put(name, signal);
    Map<String, KnownSignal> all = Map.copyOf(more);
    Inputs values = this;
    return new Inputs() {
      @Override
      public double[] mean(double from, double to) {
        return values.mean(from, to);
      }

      @Override
      public Map<String, KnownSignal> signals() {
        return all;
      }
    };
  }
}
