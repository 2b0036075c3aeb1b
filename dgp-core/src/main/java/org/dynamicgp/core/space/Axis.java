package org.dynamicgp.core.space;

import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.internal.Text;

/** A named, closed interval of one space coordinate. */
public record Axis(String name, double lower, double upper) {
  /** Checks that the interval is finite and not empty. */
  public Axis {
    if (!(lower < upper && Double.isFinite(upper - lower))) {
      throw new InputException(
          "axis "
              + name
              + " runs from "
              + Text.number(lower)
              + " to "
              + Text.number(upper)
              + ", but must run from a lower to a higher finite number");
    }
  }

  /** Returns upper − lower. */
  public double length() {
    return upper - lower;
  }

  /** Returns the coordinate at a fraction of the way: exactly an end at 0 and at 1. */
  public double at(double fraction) {
    return fraction == 1 ? upper : lower + fraction * length();
  }

  /** Returns the error that a few operations on a coordinate of this axis can make. */
  public double roundOff() {
    return 4 * Math.ulp(Math.max(Math.abs(lower), Math.abs(upper)));
  }

  /** Returns whether x is in the interval, give or take round-off. */
  public boolean contains(double x) {
    return x >= lower - roundOff() && x <= upper + roundOff();
  }

  /** Returns equally spaced coordinates, both ends included; one coordinate is the midpoint. */
  public double[] grid(int count) {
    Require.atLeast("the number of grid points", count, 1);
    if (count == 1) {
      return new double[] {at(0.5)};
    }
    int last = count - 1;
    // One division, so that whole-number ends give the nearest double to each decimal.
    return IntStream.range(0, count)
        .mapToDouble(
            i -> i == 0 ? lower : i == last ? upper : (lower * (last - i) + upper * i) / last)
        .toArray();
  }

  /** Returns the centres of this many equal cells. */
  public double[] centres(int count) {
    return IntStream.range(0, count).mapToDouble(i -> at((i + 0.5) / count)).toArray();
  }

  @Override
  public String toString() {
    return name + " in [" + Text.number(lower) + ", " + Text.number(upper) + "]";
  }
}
