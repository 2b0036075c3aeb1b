package org.dynamicgp.core.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Tensor grids. */
public final class Grids {
  private Grids() {}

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
