package org.dynamicgp.experiments.paper;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.space.Axis;

/**
 * One simulated field on an interval, with its readings. The true field is kept at the same points
 * at every step.
 */
record SimulatedRun(List<double[]> truth, List<List<Reading>> readings) {
  /** Both examples run from step 0 to this one. */
  static final int LAST_STEP = 20;

  SimulatedRun() {
    this(new ArrayList<>(), new ArrayList<>());
  }

  /** Returns the L2 norm of a function, given its values at the centres of equal cells. */
  static double norm(Axis axis, double[] values) {
    return Math.sqrt(
        Dense.dot(values, 0, values, 0, values.length) * axis.length() / values.length);
  }
}
