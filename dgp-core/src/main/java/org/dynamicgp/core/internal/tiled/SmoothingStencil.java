package org.dynamicgp.core.internal.tiled;

import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.dynamicgp.core.operator.Boundary;

/**
 * What diffusion along one axis, and the projection after it, take from each cell for a value that
 * comes from between the cells. It is the exact row of a uniform flow: a B-spline that is smoothed
 * by a Gaussian, and for hats also multiplied by the inverse of their Gram matrix.
 */
final class SmoothingStencil {
  /** The table has this many entries for each cell, and is linear between them. */
  private static final int SAMPLES = 64;

  private static final double DEVIATIONS = 5;

  /**
   * The entries of the inverse Gram matrix of hats fall by this factor from one node to the next.
   */
  private static final double FALL = Math.sqrt(3) - 2;

  private static final int INVERSE_REACH = 9;

  /** The number of cells in a row. */
  final int length;

  private final CellAxis axis;
  private final Boundary boundary;
  private final double[] table;

  /** Takes the standard deviation of one step's diffusion, in cells. */
  SmoothingStencil(CellAxis axis, Boundary boundary, double spread) {
    this.axis = axis;
    this.boundary = boundary;
    int reach = (int) Math.ceil(DEVIATIONS * spread) + (axis.hasHats() ? 2 + INVERSE_REACH : 1);
    length = 2 * reach;
    table = new double[reach * SAMPLES + 2];
    for (int k = 0; k < reach * SAMPLES; k++) {
      double lag = (double) k / SAMPLES;
      table[k] =
          axis.hasHats()
              ? IntStream.rangeClosed(-INVERSE_REACH, INVERSE_REACH)
                  .mapToDouble(
                      j -> Math.sqrt(3) * Math.pow(FALL, Math.abs(j)) * spline(4, lag - j, spread))
                  .sum()
              : spline(2, lag, spread);
    }
  }

  /**
   * Returns a smoothed B-spline of order 2 or 4, as that difference of a smoothed truncated power.
   */
  private static double spline(int order, double lag, double spread) {
    double sum = 0;
    double weight = 1;
    for (int k = 0; k <= order; k++) {
      // On the side where the powers vanish, the differences cancel least.
      double x = order / 2.0 - k - Math.abs(lag);
      double below = spread == 0 ? (x > 0 ? 1 : 0) : 0.5 * Erfc.value(-x / spread / Math.sqrt(2));
      double density =
          spread == 0
              ? 0
              : spread * Math.exp(-0.5 * x * x / (spread * spread)) / Math.sqrt(2 * Math.PI);
      double variance = spread * spread;
      sum +=
          weight
              * (order == 2
                  ? x * below + density
                  : ((x * x + 3 * variance) * x * below + (x * x + 2 * variance) * density) / 6);
      weight *= (k - order) / (k + 1.0);
    }
    return sum;
  }

  /**
   * Writes the cells and the weights of the row for a position. A cell may occur more than once.
   */
  void row(double position, int[] cells, double[] weights) {
    int first = (int) Math.floor(position) - length / 2 + 1;
    double sum = 0;
    for (int k = 0; k < length; k++) {
      double at = Math.abs(first + k - position) * SAMPLES;
      int below = (int) at;
      weights[k] = table[below] + (at - below) * (table[below + 1] - table[below]);
      sum += weights[k];
    }
    for (int k = 0; k < length; k++) {
      cells[k] = first + k;
      weights[k] /= sum;
      if (cells[k] <= 0 || cells[k] >= axis.size() - 1) {
        bringInside(k, cells, weights);
      }
    }
  }

  /** Replaces a cell at or beyond an end by its image. */
  private void bringInside(int k, int[] cells, double[] weights) {
    int span = axis.span();
    int last = axis.size() - 1;
    int cell = cells[k];
    if (boundary == Boundary.PERIODIC) {
      cells[k] = Math.floorMod(cell, span);
    } else if (boundary == Boundary.OPEN) {
      cells[k] = Math.max(0, Math.min(last, cell));
      weights[k] = cells[k] == cell ? weights[k] : 0;
    } else {
      int folded = Math.floorMod(cell, 2 * span);
      cells[k] = folded <= last ? folded : span + last - folded;
      weights[k] *= folded > last && boundary == Boundary.DIRICHLET ? -1 : 1;
    }
  }
}
