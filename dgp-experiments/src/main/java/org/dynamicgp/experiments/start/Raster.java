package org.dynamicgp.experiments.start;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A picture of equal pixels, with NaN for those that are missing. The first index is slowest. */
final class Raster {
  final int width;
  final int height;
  final double[] values;

  /** Starts with every pixel missing. */
  Raster(int width, int height) {
    this.width = width;
    this.height = height;
    values = new double[width * height];
    Arrays.fill(values, Double.NaN);
  }

  /** Returns a pixel, or NaN outside the picture. */
  double get(int i, int j) {
    return i < 0 || i >= width || j < 0 || j >= height ? Double.NaN : values[i * height + j];
  }

  void set(int i, int j, double value) {
    values[i * height + j] = value;
  }

  /** Applies a function to the pixels that are present. */
  Raster map(DoubleUnaryOperator function) {
    Raster mapped = new Raster(width, height);
    Arrays.setAll(
        mapped.values,
        k -> Double.isNaN(values[k]) ? Double.NaN : function.applyAsDouble(values[k]));
    return mapped;
  }

  /** Returns the means of the pixels that are present in each block of two by two. */
  Raster halved() {
    Raster half = new Raster((width + 1) / 2, (height + 1) / 2);
    for (int i = 0; i < half.width; i++) {
      for (int j = 0; j < half.height; j++) {
        double sum = 0;
        int count = 0;
        for (int corner = 0; corner < 4; corner++) {
          double value = get(2 * i + corner / 2, 2 * j + corner % 2);
          sum += Double.isNaN(value) ? 0 : value;
          count += Double.isNaN(value) ? 0 : 1;
        }
        half.set(i, j, sum / count);
      }
    }
    return half;
  }

  /** A picture, and the one that follows it a step later. */
  record Pair(Raster before, Raster after) {
    Pair map(DoubleUnaryOperator function) {
      return new Pair(before.map(function), after.map(function));
    }

    Pair halved() {
      return new Pair(before.halved(), after.halved());
    }
  }
}
