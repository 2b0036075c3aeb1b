package org.dynamicgp.experiments.start;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Equal pixels along one axis, of which the lowest has its centre at {@code first}. */
record PixelAxis(double first, double spacing, int count) {
  /** Rounded coordinates may be this share of a pixel away from its centre. */
  private static final double ROUNDING = 0.1;

  private static final int FEWEST = 8;

  /** Returns the pixels whose centres some distinct coordinates are, if there are such. */
  static Optional<PixelAxis> through(double[] coordinates) {
    double[] x = Arrays.stream(coordinates).sorted().toArray();
    if (x.length < FEWEST) {
      return Optional.empty();
    }
    double[] gaps = IntStream.range(1, x.length).mapToDouble(i -> x[i] - x[i - 1]).toArray();
    double usual = Arrays.stream(gaps).sorted().toArray()[gaps.length / 2];
    double steps = Arrays.stream(gaps).map(gap -> Math.rint(gap / usual)).sum();
    double spacing = (x[x.length - 1] - x[0]) / steps;
    boolean regular =
        steps < 2 * x.length
            && Arrays.stream(x)
                .allMatch(
                    each -> Math.abs(Math.IEEEremainder((each - x[0]) / spacing, 1)) < ROUNDING);
    return regular ? Optional.of(new PixelAxis(x[0], spacing, (int) steps + 1)) : Optional.empty();
  }

  /** Returns the index of the pixel that holds a coordinate. It may be beyond either end. */
  int index(double x) {
    return (int) Math.round((x - first) / spacing);
  }

  /** Returns where the pixel with an index begins. */
  double edge(int index) {
    return first + (index - 0.5) * spacing;
  }
}
