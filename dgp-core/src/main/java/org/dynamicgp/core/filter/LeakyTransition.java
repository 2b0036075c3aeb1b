package org.dynamicgp.core.filter;

import java.util.stream.IntStream;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.operator.Transport;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Field;

/**
 * Recognises the dynamics in a state of format version 1 if the diffusivity changes sharply. The
 * release that wrote those let the field leak across such a change, so its transition is not
 * today's for the same model.
 */
final class LeakyTransition {
  /** The leak was up to 0.35 of what a step changes, with thin walls that the mesh had missed. */
  private static final double LEAK = 0.5;

  /** Neighbouring diffusivities that differ by less than this factor had no leak. */
  private static final double SHARP = 10;

  /** The samples on each axis that find a steep change, and by dimension those that find a wall. */
  private static final int COARSE = 16;

  private static final int[] FINE = {8192, 512, 64};

  private LeakyTransition() {}

  /** Returns whether the leak explains why a step took z to one result then and to another now. */
  static boolean explains(Model model, double[] z, double[] then, double[] now) {
    return model.dynamics().step(model.domain(), model.dt()) instanceof Transport flow
        && distance(then, now, z.length) <= LEAK * distance(z, now, z.length)
        && (changesSharply(flow, COARSE)
            || changesSharply(flow, FINE[flow.domain().dimension() - 1]));
  }

  private static double distance(double[] x, double[] y, int size) {
    return Math.sqrt(IntStream.range(0, size).mapToDouble(i -> Math.pow(x[i] - y[i], 2)).sum());
  }

  private static boolean changesSharply(Transport flow, int samples) {
    Box box = flow.domain();
    for (double[] x : box.centres(samples)) {
      for (int k = 0; k < x.length; k++) {
        double[] next = x.clone();
        next[k] += box.axis(k).length() / samples;
        Field diffusivity = flow.diffusivity().get(k);
        if (box.contains(next) && differSharply(diffusivity.value(x), diffusivity.value(next))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean differSharply(double a, double b) {
    return Math.max(a, b) > SHARP * Math.min(a, b);
  }
}
