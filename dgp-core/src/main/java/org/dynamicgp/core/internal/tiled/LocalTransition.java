package org.dynamicgp.core.internal.tiled;

import java.util.List;
import org.ejml.data.DMatrixRMaj;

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

  /**
   * Returns whether a wall across an axis piles the field up, or draws it out, by more than tiles
   * that pass with the flow can learn.
   */
  boolean distortsAtWall(int axis);

  /** The step from one window to another. Those that are equal have to be taken only once. */
  @FunctionalInterface
  interface WindowStep {
    /**
     * Returns A Ψ Aᵀ, of which the lower triangle counts. It may use the memory of both matrices.
     */
    DMatrixRMaj propagate(DMatrixRMaj covariance, DMatrixRMaj spare);
  }

  /** Returns the step from each window to the one that follows it. */
  List<WindowStep> between(WindowGrid grid, List<Window> from, List<Window> to);

  /** Rounds a drift, so that tiles whose drifts differ by round-off move together. */
  static double rounded(double drift) {
    return Math.rint(1024 * drift) / 1024;
  }
}
