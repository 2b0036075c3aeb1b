package org.dynamicgp.core.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collections of points. */
public final class Grids {
  private Grids() {}

  /** Returns a point as a key for a map. */
  public static List<Double> key(double[] point) {
    // Adding zero turns -0.0 into 0.0.
    return Arrays.stream(point).map(x -> x + 0.0).boxed().toList();
  }

  /** Returns every combination of one value from each list; the first varies slowest. */
  public static List<double[]> product(List<double[]> axes) {
    List<double[]> points = List.of(new double[0]);
    for (double[] values : axes) {
      List<double[]> longer = new ArrayList<>();
      for (double[] point : points) {
        for (double value : values) {
          double[] extended = Arrays.copyOf(point, point.length + 1);
          extended[point.length] = value;
          longer.add(extended);
        }
      }
      points = longer;
    }
    return points;
  }
}
