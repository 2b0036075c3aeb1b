package org.dynamicgp.experiments;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.time.TimeStep;

/**
 * A model that is prepared for drawing random histories on a fine grid, on any number of threads.
 */
interface HistorySource {
  /** Returns the basis of the coefficients, which may have more functions than was asked for. */
  Basis basis();

  /** Returns the prior mean's coefficients, if the start is those plus a draw and nothing else. */
  default Optional<double[]> priorMean() {
    return Optional.empty();
  }

  /** Draws the start, given the first step with its known signals. */
  History start(TimeStep first, RandomGenerator random);

  /** Returns what the user should know about the steps so far. */
  List<Warning> diagnostics();

  /** One draw as it evolves. */
  interface History {
    void advance(TimeStep step);

    /** Returns the field's present coefficients, which the caller must not change. */
    double[] coefficients();

    /** Returns what a sensor now reads of the baseline's effects. */
    default double effects(Sensor sensor) {
      return 0;
    }

    /** Returns what each sensor now adds to its readings. */
    default double[] offsets(List<Sensor> sensors) {
      return new double[sensors.size()];
    }

    /** Returns the present unknown signals and offsets by name. */
    default Map<String, Double> signals() {
      return Map.of();
    }
  }
}
