package org.dynamicgp.core.internal.tiled;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.Erfc;
import org.dynamicgp.core.operator.Boundary;

/**
 * What diffusion along one axis, and the projection after it, take from each cell for a value that
 * comes from between the cells. It is the exact row of a uniform flow.
 *
 * <p>It is summed over elements, which are the bins or the intervals between nodes, since the hat
 * at an end has only one of its two. A bin has one shape function, and an interval a falling and a
 * rising one.
 */
final class SmoothingStencil {
  /** The table has this many entries for each cell, and is linear between them. */
  private static final int SAMPLES = 64;

  private static final double DEVIATIONS = 5;

  /**
   * The entries of the inverse Gram matrix of hats fall by this factor from one node to the next.
   */
  private static final double FALL = Math.sqrt(3) - 2;

  /** Beyond this many elements from its node, a row of that inverse is negligible. */
  private static final int INVERSE_REACH = 10;

  private final CellAxis axis;
  private final Boundary boundary;
  private final double spread;
  private final int shapes;

  /** An element takes nothing from those that are this many elements from its departure. */
  private final int reach;

  /** The overlap of a target's shape and a source's, for lags from −reach on. */
  private final double[][][] overlaps;

  /** For hats, a row of the inverse Gram matrix on a ring of twice the axis's length. */
  private final double[] ringInverse;

  /** The entries of one row. A cell may occur more than once. One thread may reuse it. */
  final class Row {
    private final int elements = 2 * reach + (axis.hasHats() ? 2 * INVERSE_REACH - 1 : 0);

    /** For each shape and source element, its weight before the boundary has acted. */
    private final double[][] sources = new double[shapes][elements];

    final int[] cells = new int[shapes * elements];
    final double[] weights = new double[cells.length];
    int length;

    /** Becomes the row of a cell whose value comes from a position. */
    void moveTo(int cell, double departure) {
      int firstTarget = axis.hasHats() ? Math.max(0, cell - INVERSE_REACH) : cell;
      int targets = axis.hasHats() ? Math.min(axis.span(), cell + INVERSE_REACH) - firstTarget : 1;
      int whole = (int) Math.floor(departure);
      double at = (departure - whole) * SAMPLES;
      int below = Math.min(SAMPLES - 1, (int) at);
      double sum = 0;
      for (int source = 0; source < shapes; source++) {
        Arrays.fill(sources[source], 0);
        for (int target = 0; target < shapes; target++) {
          double[] table = overlaps[target][source];
          for (int e = 0; e < targets; e++) {
            double dual = dual(cell, firstTarget + e + target);
            for (int k = 0, i = below + (2 * reach - 1) * SAMPLES; i >= 0; k++, i -= SAMPLES) {
              double weight = dual * (table[i] + (at - below) * (table[i + 1] - table[i]));
              sources[source][e + k] += weight;
              sum += weight;
            }
          }
        }
      }
      length = 0;
      int firstSource = whole + firstTarget - cell - reach + 1;
      for (int k = 0; k < targets - 1 + 2 * reach; k++) {
        for (int shape = 0; shape < shapes; shape++) {
          // Dividing by the sum keeps a constant field constant, though the tails are cut off.
          addImage(firstSource + k, shape, sources[shape][k] / sum);
        }
      }
    }

    /** Adds a shape of an element, or of its image if it is beyond an end. */
    private void addImage(int element, int shape, double weight) {
      int span = axis.span();
      if (element >= 0 && element < span) {
        add(element + shape, weight);
      } else if (boundary == Boundary.PERIODIC) {
        add(Math.floorMod(element, span) + shape, weight);
      } else if (boundary != Boundary.OPEN) {
        int folded = Math.floorMod(element, 2 * span);
        if (folded < span) {
          add(folded + shape, weight);
        } else {
          add(
              2 * span - 1 - folded + (shapes - 1 - shape),
              boundary == Boundary.DIRICHLET ? -weight : weight);
        }
      }
    }

    private void add(int cell, double weight) {
      if (length > 0 && cells[length - 1] == cell) {
        weights[length - 1] += weight;
      } else {
        cells[length] = cell;
        weights[length++] = weight;
      }
    }
  }

  /** Takes the standard deviation of one step's diffusion, in cells. */
  SmoothingStencil(CellAxis axis, Boundary boundary, double spread) {
    this.axis = axis;
    this.boundary = boundary;
    this.spread = spread;
    shapes = axis.hasHats() ? 2 : 1;
    reach = (int) Math.ceil(DEVIATIONS * spread) + 1;
    overlaps = new double[shapes][shapes][2 * reach * SAMPLES + 1];
    for (int target = 0; target < shapes; target++) {
      for (int source = 0; source < shapes; source++) {
        // At negative lags the differences of powers cancel least. The rest is a mirror image.
        for (int k = 0; k <= reach * SAMPLES; k++) {
          double overlap = overlap(target, source, (double) k / SAMPLES - reach);
          overlaps[target][source][k] = overlap;
          overlaps[shapes - 1 - target][shapes - 1 - source][2 * reach * SAMPLES - k] = overlap;
        }
      }
    }
    int ring = 2 * axis.span();
    ringInverse = new double[ring + 1];
    Arrays.setAll(
        ringInverse,
        k ->
            Math.sqrt(3)
                * (Math.pow(FALL, k) + Math.pow(FALL, ring - k))
                / (1 - Math.pow(FALL, ring)));
  }

  /** Returns an entry of the inverse Gram matrix, which the ends fold out of that on the ring. */
  private double dual(int cell, int other) {
    return axis.hasHats() ? ringInverse[Math.abs(cell - other)] + ringInverse[cell + other] : 1;
  }

  /** Returns ∫ Nₜ(u) (g ∗ Nₛ)(u + lag) du over one element, for the Gaussian g of the diffusion. */
  private double overlap(int target, int source, double lag) {
    double constant = integral(source, 1, lag + 1) - integral(source, 1, lag);
    double rising =
        integral(source, 1, lag + 1) - integral(source, 2, lag + 1) + integral(source, 2, lag);
    return shape(target, constant, rising);
  }

  /** Returns the first or the second antiderivative of a smoothed shape. */
  private double integral(int source, int times, double x) {
    double constant = power(times, x) - power(times, x - 1);
    double rising = power(times + 1, x) - power(times + 1, x - 1) - power(times, x - 1);
    return shape(source, constant, rising);
  }

  /** Returns what is linear in a shape, from its values for the functions 1 and u. */
  private double shape(int index, double constant, double rising) {
    return !axis.hasHats() ? constant : index == 0 ? constant - rising : rising;
  }

  /** Returns the truncated power x₊ⁿ / n!, smoothed by the Gaussian, for n from 1 to 3. */
  private double power(int n, double x) {
    double variance = spread * spread;
    double below = spread == 0 ? (x > 0 ? 1 : 0) : 0.5 * Erfc.value(-x / spread / Math.sqrt(2));
    double density =
        spread == 0 ? 0 : spread * Math.exp(-0.5 * x * x / variance) / Math.sqrt(2 * Math.PI);
    return switch (n) {
      case 1 -> x * below + density;
      case 2 -> ((x * x + variance) * below + x * density) / 2;
      default -> ((x * x + 3 * variance) * x * below + (x * x + 2 * variance) * density) / 6;
    };
  }
}
