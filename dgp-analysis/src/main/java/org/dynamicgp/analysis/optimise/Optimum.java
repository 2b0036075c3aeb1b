package org.dynamicgp.analysis.optimise;

import java.util.List;
import org.dynamicgp.core.filter.Sensor;

/**
 * What is known of a field's maximum or minimum, from joint draws of the field.
 *
 * @param value the median of the optimum's value, in the readings' unit
 * @param interval the central 95% interval of that value
 * @param peaks the separate places in which the optimum may lie, the most probable first. For a
 *     minimum they are troughs.
 * @param draws where the optimum of each draw lies
 */
public record Optimum(double value, Interval interval, List<Peak> peaks, List<Sensor> draws) {
  /** The probability of each interval. */
  static final double LEVEL = 0.95;

  /** Copies the lists. */
  public Optimum {
    peaks = List.copyOf(peaks);
    draws = List.copyOf(draws);
  }

  /**
   * A place in which the optimum may lie.
   *
   * @param probability that it lies on this peak
   * @param site the peak's best predicted point, or its candidate
   * @param intervals for each axis, the shortest interval that holds the optimum with a probability
   *     of 95% if it lies on this peak; none for a candidate
   */
  public record Peak(double probability, Sensor site, List<Interval> intervals) {
    /** Copies the list. */
    public Peak {
      intervals = List.copyOf(intervals);
    }
  }

  /**
   * The numbers from lower to upper. On a periodic axis, lower is the greater of the two if the
   * interval passes through the axis's ends.
   */
  public record Interval(double lower, double upper) {
    /** Returns whether a number lies in it. */
    public boolean contains(double x) {
      return lower <= upper ? lower <= x && x <= upper : lower <= x || x <= upper;
    }
  }
}
