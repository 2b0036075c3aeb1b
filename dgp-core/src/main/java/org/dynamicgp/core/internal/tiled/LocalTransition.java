package org.dynamicgp.core.internal.tiled;

import java.util.List;
import java.util.function.Supplier;
import org.dynamicgp.core.operator.Transition;

/** A step under which each cell depends only on some cells that lie close together. */
interface LocalTransition {
  /** Returns all coefficients after the step. */
  double[] apply(double[] coefficients);

  /** Returns by how many cells along each axis the step has moved what arrives in one. */
  double[] drift(int[] cell);

  /** Returns whether that is the same for all cells. */
  boolean isUniform();

  /** Returns the standard deviation, in cells, by which the step spreads a field along an axis. */
  double spread(int axis);

  /** Returns the step from each window to the one that follows it. Equal ones are computed once. */
  List<Supplier<Transition>> between(WindowGrid grid, List<Window> from, List<Window> to);

  /** Rounds a drift, so that tiles whose drifts differ by round-off move together. */
  static double rounded(double drift) {
    return Math.rint(1024 * drift) / 1024;
  }
}
